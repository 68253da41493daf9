using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;
using NativeSynth.Search;

namespace NativeSynth.Methods.Editing;

/// <summary>Section 3.3 of Lee, Chern and Wang: fills holes from the rim inward, here with feature matching to make lines meet.</summary>
internal static class Filler
{
    /// <summary>The least that is looked at around a hole.</summary>
    private const int Surroundings = 224;

    private const int SmallestPatch = 40, SmallestScenePatch = 36;

    /// <summary>Even a well hidden rim measures above one, since the grain on its two sides is unrelated.</summary>
    private const double VisibleRim = 2;

    public static SynthesisResult Run(Raster image, Raster mask, FillOptions options, Job job)
    {
        (Sample picture, Sample? source) = options.Source is null
            ? (SampleReader.Read([image], options)[0], null)
            : SampleReader.ReadEdit(image, options.Source, options);
        var hole = MaskReader.Read(mask, options.InvertMask, "the mask", image, "the picture");
        var extent = new Extent(image.Width, image.Height);
        var map = new TexelGrid(extent, SampleReader.Sizes(source is null ? [picture] : [picture, source])) { IsEdit = true };
        var groups = HoleGroups.Find(hole);
        string marker = options.InvertMask ? "black" : "white";
        if (groups.Count == 0)
        {
            job.Warnings.Add($"{mask.Called("the mask")}: nothing in it is {marker}, so nothing was filled");
        }

        var bounds = groups.Aggregate(default(Box), (all, group) => all.Union(group));

        // Each group analyses the source anew, which can cost more than taking all the holes as one.
        if (source is not null && (groups.Count - 1L) * source.Width * source.Height > (long)bounds.Width * bounds.Height)
        {
            groups = [bounds];
        }

        var seen = picture with { Seen = Masks.Invert(hole) };
        Sample[] samples = source is null ? [seen] : [seen, source];
        bool isExact = Finishing.IsExact([seen], options);
        Plan? plan = null;
        for (int i = 0; i < groups.Count; i++)
        {
            var (part, around) = Surround(picture, hole, groups[i], needsSource: source is null);
            if (source is null && !Masks.Any(part.Usable!))
            {
                throw new InputException($"{mask.Called("the mask")} ({mask.Width}x{mask.Height}) leaves no source in {image.Called("the picture")} "
                    + $"({image.Width}x{image.Height}); {marker} marks the hole, and `Source` can name another picture to fill from");
            }

            var canvas = new Canvas(new Extent(around.Width, around.Height), map, part.Origin) { Locked = Outside(hole, groups[i], around) };
            (plan, var layout) = job.Both(
                () => new Plan(source is null ? new([part], options.GuideWeight, job) : new([part, source], options.GuideWeight, job, 0), options.Lattice, job),
                () => new HoleLayout(canvas.Locked, groups[i] with { X = groups[i].X - around.X, Y = groups[i].Y - around.Y }));
            Fill(canvas, plan, layout, options.Patch, isExact, 0.9 / (groups.Count - i), job);
        }

        return new Finishing(samples, options) { Plan = plan }.Render(map, job);
    }

    /// <summary>The part of the picture around a group. It widens until it holds enough to draw from.</summary>
    private static (Sample Part, Box Around) Surround(Sample picture, Plane<byte> hole, Box group, bool needsSource)
    {
        var whole = new Box(0, 0, picture.Width, picture.Height);
        Sample PartUnder(Box box) => picture.Crop(box).Without(hole.Crop(box)) with { Seen = Masks.Invert(hole.Crop(box)) };

        for (int margin = Math.Max(Surroundings, Math.Min(group.Width, group.Height) / 2); margin < Math.Max(whole.Width, whole.Height); margin *= 2)
        {
            var around = group.Grown(margin).Intersect(whole);
            var part = PartUnder(around);
            if (!needsSource || part.Usable!.Pixels.Count(Masks.On) >= Surroundings * Surroundings)
            {
                return (part, around);
            }
        }

        return (PartUnder(whole), whole);
    }

    private static Plane<byte> Outside(Plane<byte> hole, Box group, Box around)
    {
        var outside = new Plane<byte>(around.Width, around.Height).Filled(Masks.On);
        for (int y = group.Y; y < group.Bottom; y++)
        {
            for (int x = group.X; x < group.Right; x++)
            {
                outside[x - around.X, y - around.Y] = (byte)~hole[x, y];
            }
        }

        return outside;
    }

    /// <summary>
    /// Large patches keep a texture's structure. In a scene, where light and perspective change from place to place, none
    /// of them fits and the rim shows. The hole is then filled again, with small patches from close by.
    /// </summary>
    private static void Fill(Canvas canvas, Plan plan, HoleLayout layout, int? givenPatch, bool isExact, double share, Job job)
    {
        var (sources, sizing) = (plan.Sources, new PatchSizing(plan.Sources, job));
        var lattice = plan.Profile.Repeat is { } repeat ? new LatticeLock(repeat.Basis, plan.Profile.Drifts[0].ToLattice) : null;
        void Cover(PatchGeometry patch, Effort effort, int? reach)
        {
            var settings = new MatchSettings(isExact ? effort.Unbent() : effort) { IsEdit = true, Reach = reach, Lattice = lattice };
            var (boxes, matcher) = job.Both(
                () => layout.RimInward(patch, followThickness: givenPatch is null),
                () => new FeatureMatcher(sources, new ViewRequest(patch) { Lattice = plan }, settings, job));
            canvas.ShowLocked(sources.ContextOnly is { } index ? matcher.Builder.One(index) : matcher.Views[0], patch.WorkLevel);
            matcher.Synthesize(canvas, boxes, share / 2);
        }

        int side = (int)Math.Clamp(HoleLayout.SideFor(layout.Deepest), SmallestPatch, Math.Max(96, 24 * plan.Grain));
        Cover(sizing.Choose(givenPatch, side, 0.4) with { IsCoarse = !plan.HasPlainGround }, plan.Effort.ForEdit(), null);
        if (RimStep.Measure(canvas.Guide, canvas.Locked!, layout.Bounds, span: Math.Max(3, side / 40)) > VisibleRim)
        {
            side = Math.Max(SmallestScenePatch, (int)Math.Min(side, layout.Deepest) / 2);
            int? reach = sources.ContextOnly is null ? (int)layout.Deepest + 4 * (givenPatch ?? side) : null;
            Cover(sizing.Choose(givenPatch, side, 0.4), plan.Effort.ForScene(), reach);
        }
    }
}
