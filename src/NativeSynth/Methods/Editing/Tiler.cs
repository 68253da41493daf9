using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Layouts;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;
using NativeSynth.Tone;
using NativeSynth.Units;

namespace NativeSynth.Methods.Editing;

/// <summary>Makes a picture tile: on a torus its edges are one more scratch, and patches from the picture itself cover them.</summary>
internal static class Tiler
{
    private const int SmallestSide = 8, SmallestPatch = 40;

    /// <summary>How far a patch's two edges together may be out of step, in pixels.</summary>
    private const float MostMiss = 10;

    private const double Overlap = 0.45;

    /// <summary>A cut may leave so many pixels between a patch and the middle. That is too few to blend in, so they are kept too.</summary>
    private const int Sliver = 3;

    public static Draft Run(Sample sample, TileOptions options, Job job)
    {
        Limits.CheckDefined(options.Axis, nameof(options.Axis));
        var extent = Growth.OutputExtent(sample.Width, sample.Height, options.Axis, sample);
        if (options.Axis == Tiling.None || (extent.WrapsX && extent.Width < SmallestSide) || (extent.WrapsY && extent.Height < SmallestSide))
        {
            throw new InputException(options.Axis == Tiling.None ? "`Axis` must name at least one axis"
                : $"{sample.Image.Called("the picture")} is {extent.Width}x{extent.Height}; a side needs {SmallestSide} pixels to be made to tile");
        }

        var evened = options.EvenLighting ? options.Axis : Tiling.None;
        sample = (sample with { Seen = NoData.Mask(sample.Image) is { } gaps ? Masks.Invert(gaps) : null }).Evened(evened, options, job);
        sample = Unevenness.MayRemove(options) ? Unevenness.Remove(sample, options.Blend, ToneLimits.Wide, job) : sample;
        bool isExact = Sample.AreExact([sample], options);
        var plan = new Plan(new SourceSet([sample], options.GuideWeight, job), Overrides.Of(options), job);
        var layer = sample is { Flattening.Grid: var own, IsEvened: false } ? BroadLayer.Closed(own, extent) : null;
        Draft Drafted(TexelGrid map) => new([sample], map) { Plan = plan, EvenedAxes = evened, KeptLayer = layer };
        var bands = new Bands(extent, plan.Repeat?.Basis, plan.Drifts.GetValueOrDefault(0));
        var tones = new ToneMatcher(sample.Image);
        var findVariant = plan.Units is { } units && plan.MayTint(options) ? tones.Within(default, () => units.DrawParts(0, extent.Width, extent.Height)) : null;
        if (plan.Units is Masonry masonry && bands.Lattice is not { Basis.IsCourses: false } && options.Patch is null
            && CourseTiler.Run(masonry, plan.Plain.Guides[0], extent, bands.MiddleMask(), findVariant, job) is { } laid)
        {
            return Drafted(laid) with { Kept = bands.Middle, Tones = tones.Tones };
        }

        var large = plan.ChoosePatch(options.Patch, [default], job);

        // A patch is not stretched, so over a stretched band it must be small enough for a warp to make its edges meet.
        int meeting = options.Patch ?? (plan.KeepsElementsRigid ? int.MaxValue : (int)Math.Clamp(MostMiss / bands.Strain, SmallestPatch, Limits.MaxSide));
        int WithinBands(int side, int length) => Math.Min(Math.Min(side, meeting), Math.Max(1, length / 4 * 2));
        var patch = large with { Width = WithinBands(large.Width, extent.Width), Height = WithinBands(large.Height, extent.Height) };
        var settings = new MatchSettings((isExact ? plan.Effort.Unbent() : plan.Effort).ForEdit()) { IsEdit = true, Lattice = bands.Lattice };
        var matcher = new FeatureMatcher(plan.Sources, new ViewRequest(patch) { Lattice = plan }, settings, job);
        var canvas = new Canvas(extent, new TexelGrid(extent, plan.Sources.Sizes) { IsEdit = true }, default) { Locked = bands.MiddleMask() };
        if (plan.Repeat is not null && bands.Lattice is null)
        {
            job.Warnings.Add($"{sample.Image.Called("the picture")}: holds too few repeats of its pattern to close on them; synth can tile it at a larger size");
        }

        // Stretched pixel art would have rows of double width, so there the patches alone take up what is missing.
        bool moves = bands.Move && (!isExact || plan.KeepsElementsRigid);
        Show(canvas, matcher, bands, plan, moves, job);
        if (extent.WrapsX)
        {
            int core = Core(patch.Width, bands.Overhang.X);
            var boxes = PatchLayout.Cover(new Extent(patch.Width, extent.Height), patch, Overlap).Select(box => box with { X = -patch.Width / 2 });
            Cover(canvas, matcher, new Box(-core, 0, 2 * core, extent.Height), boxes, extent.WrapsY ? 0.5 : 0.9, job);
        }

        if (extent.WrapsY)
        {
            int core = Core(patch.Height, bands.Overhang.Y);
            var boxes = PatchLayout.Cover(new Extent(extent.Width, patch.Height, extent.WrapsX ? Tiling.X : Tiling.None), patch, Overlap)
                .Select(box => box with { Y = -patch.Height / 2 });
            Cover(canvas, matcher, new Box(0, -core, extent.Width, 2 * core), boxes, 0.9, job);
        }

        if (plan.Units is Paving paving && !isExact)
        {
            new Refacing(paving, plan.Plain.Guides[0], Masks.Invert(bands.MiddleMask()), canvas.Map).Apply(findVariant, job);
        }

        var kept = bands.Middle.Grown(moves ? 0 : Sliver).Intersect(new Box(0, 0, extent.Width, extent.Height));
        return Drafted(canvas.Map) with { Kept = kept, Tones = tones.Tones, Streaks = plan.Streaks };
    }

    /// <summary>Half the width of the strip that must be replaced. It takes in what a squeeze has pulled from beyond the edge.</summary>
    private static int Core(int patch, float overhang) => Math.Min(patch / 2, Math.Max(1, patch / 24) + (int)MathF.Ceiling(overhang));

    /// <summary>Starts the canvas from the picture, with its bands moved as far as its lattice needs.</summary>
    private static void Show(Canvas canvas, FeatureMatcher matcher, Bands bands, Plan plan, bool moves, Job job)
    {
        var (view, level) = (matcher.Views[0], matcher.Geometry.WorkLevel);
        var rigid = moves && plan.KeepsElementsRigid ? new Elements(Segmentation.Ink(plan.Sources.Guides[0], null)) : null;
        var straightening = new Straightening(bands.ToPicture, rigid);
        straightening.Pin(canvas.Locked!);
        for (int y = 0; y < view.Height; y++)
        {
            job.Poll();
            canvas.Copy(0, y, view.Width, view, 0, y, level);
            for (int x = 0; x < view.Width && moves; x++)
            {
                // What is no source may stay where it is, but must not spread.
                var from = straightening.Origin(x, y);
                if (!canvas.IsLocked(x, y) && view.Usable?.Clamped(from.NearestX, from.NearestY) != 0 && view.Usable?[x, y] != 0)
                {
                    canvas.Set(x, y, GuidePixel.Sample(view.Levels[0], from.X, from.Y), view, from, 0, level);
                }
            }
        }
    }

    private static void Cover(Canvas canvas, FeatureMatcher matcher, Box strip, IEnumerable<Box> boxes, double share, Job job)
    {
        for (int y = strip.Y; y < strip.Bottom; y++)
        {
            for (int x = strip.X; x < strip.Right; x++)
            {
                canvas.Marks[canvas.Extent.Column(x), canvas.Extent.Row(y)] = Tangents.Empty;
            }
        }

        matcher.Cover(matcher.StartRun(canvas, job), [.. boxes], share);
    }
}
