using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Methods.FeatureMatching;
using NativeSynth.Patching;

namespace NativeSynth.Methods.Editing;

/// <summary>Section 3.3 of Lee, Chern and Wang: fills holes from the rim inward, here with feature matching to make lines meet.</summary>
internal static class Filler
{
    /// <summary>The least that is looked at around a hole.</summary>
    private const int Surroundings = 224;

    private const int SmallestPatch = 40;

    public static TexelGrid Run(Raster image, Raster mask, FillOptions options, Job job)
    {
        (Sample picture, Sample? source) = options.Source is null ? (SampleSet.Read([image], options)[0], null) : SampleSet.ReadEdit(image, options.Source, options);
        var hole = Masks.Read(mask, options.InvertMask, "the mask", image, "the picture");
        var extent = new Extent(image.Width, image.Height);
        var map = new TexelGrid(extent, SampleSet.Sizes(source is null ? [picture] : [picture, source])) { IsEdit = true };
        var groups = HoleGroups.Find(hole);
        var bounds = groups.Aggregate(default(Box), (all, group) => all.Union(group));

        // Each group analyses the source anew, which can cost more than taking all the holes as one.
        if (source is not null && (groups.Count - 1L) * source.Width * source.Height > (long)bounds.Width * bounds.Height)
        {
            groups = [bounds];
        }

        for (int i = 0; i < groups.Count; i++)
        {
            var (part, around) = Surround(picture, hole, groups[i], needsSource: source is null);
            if (source is null && !Masks.Any(part.Usable!))
            {
                throw new InputException($"{mask.Called("the mask")} ({mask.Width}x{mask.Height}) leaves no source in {image.Called("the picture")} "
                    + $"({image.Width}x{image.Height}); white marks the hole, and `Source` can name another picture to fill from");
            }

            var canvas = new Canvas(new Extent(around.Width, around.Height), map, part.Origin) { Locked = Outside(hole, groups[i], around) };
            var (exemplar, depth) = job.Both(
                () => new Exemplar(source is null ? [part] : [part, source], options.GuideWeight, job) { ContextOnly = source is null ? null : 0 },
                () => Depth(canvas.Locked, groups[i] with { X = groups[i].X - around.X, Y = groups[i].Y - around.Y }));
            Fill(canvas, exemplar, depth, options.Patch, 0.9 / (groups.Count - i), job);
        }

        return map;
    }

    /// <summary>The part of the picture around a group. It widens until it holds enough to draw from.</summary>
    private static (Sample Part, Box Around) Surround(Sample picture, Plane<byte> hole, Box group, bool needsSource)
    {
        var whole = new Box(0, 0, picture.Width, picture.Height);
        for (int margin = Math.Max(Surroundings, Math.Min(group.Width, group.Height) / 2); ; margin *= 2)
        {
            var around = group.Grown(margin).Intersect(whole);
            var part = picture.Crop(around).Without(hole.Crop(around)) with { Seen = Masks.Invert(hole.Crop(around)) };
            if (!needsSource || around == whole || part.Usable!.Pixels.Count(Masks.On) >= Surroundings * Surroundings)
            {
                return (part, around);
            }
        }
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

    /// <summary>How deep each pixel lies in the holes of a group. The managed transform need not wait for OpenCV to load.</summary>
    private static Plane<float> Depth(Plane<byte> outside, Box group)
    {
        var box = group.Grown(1).Intersect(new Box(0, 0, outside.Width, outside.Height));
        var (near, depth) = (DistanceTransform.Distance(outside.Crop(box)), new Plane<float>(outside.Width, outside.Height));
        for (int y = 0; y < box.Height; y++)
        {
            near.Row(y).CopyTo(depth.Row(box.Y + y)[box.X..]);
        }

        return depth;
    }

    private static void Fill(Canvas canvas, Exemplar exemplar, Plane<float> depth, int? givenPatch, double share, Job job)
    {
        float deepest = Math.Min(depth.Data.Max(), Math.Max(depth.Width, depth.Height));
        var patch = exemplar.ChoosePatch(givenPatch, (int)Math.Clamp(SideFor(deepest), SmallestPatch, Math.Max(96, 24 * exemplar.Scale.Grain)), 0.4);
        var (boxes, matcher) = job.Both(() => RimInward(depth, patch, givenPatch is null), () => new FeatureMatcher(exemplar, patch, new MatchSettings { IsEdit = true }, job));
        var context = exemplar.ContextOnly is { } index ? exemplar.BuildView(index, default, patch, matcher.Lines?[index]) : matcher.Views[0];
        canvas.ShowLocked(context, patch.WorkLevel);
        matcher.Synthesize(canvas, boxes, share);
    }

    /// <summary>A patch is about as wide as its hole: a thin scratch is best matched by what lies close beside it.</summary>
    private static float SideFor(float depth) => 1.7f * depth + 24;

    /// <summary>Boxes centred on the shallowest pixel that is still uncovered, so that about half of each is known.</summary>
    private static Box[] RimInward(Plane<float> depth, PatchGeometry patch, bool followThickness)
    {
        var whole = new Box(0, 0, depth.Width, depth.Height);
        var covered = new Plane<bool>(depth.Width, depth.Height);
        List<long> order = [];
        for (int i = 0; i < depth.Pixels.Length; i++)
        {
            if (depth.Data[i] > 0)
            {
                order.Add((long)Math.Min(depth.Data[i] / 4, 1e6f) << 32 | (uint)i);
            }
        }

        order.Sort();
        var boxes = new List<Box>();
        foreach (int at in order.Select(key => (int)key).Where(at => !covered.Data[at]))
        {
            var (y, x) = Math.DivRem(at, depth.Width);
            Box Centred(int width, int height) => new Box(x - width / 2, y - height / 2, width, height).Intersect(whole);
            var reach = Centred(patch.Width, patch.Height);
            int side = followThickness ? Math.Max(8 << patch.SearchLevel, (int)SideFor(Deepest(depth, reach))) : int.MaxValue;
            var box = Centred(Math.Min(side, patch.Width), Math.Min(side, patch.Height));
            boxes.Add(box);
            for (int row = box.Y; row < box.Bottom; row++)
            {
                covered.Row(row).Slice(box.X, box.Width).Fill(true);
            }
        }

        return [.. boxes];
    }

    private static float Deepest(Plane<float> depth, Box box)
    {
        float deepest = 0;
        for (int y = box.Y; y < box.Bottom; y += 2)
        {
            foreach (float value in depth.Row(y).Slice(box.X, box.Width))
            {
                deepest = Math.Max(deepest, value);
            }
        }

        return Math.Min(deepest, Limits.MaxSide);
    }
}
