using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>The joints of a wall or a pavement: lines of one shade that all hang together.</summary>
/// <param name="Mask">The joints.</param>
/// <param name="Width">Of a joint.</param>
/// <param name="Spacing">The width of what lies between two.</param>
/// <param name="Start">Where its longest straight stretch begins.</param>
/// <param name="Run">From there to that stretch's end.</param>
internal sealed record JointNetwork(Plane<byte> Mask, float Width, float Spacing, Vector2 Start, Vector2 Run)
{
    /// <summary>Joints take at most this share of the picture, and this share of them is one piece.</summary>
    private const float MostCover = 0.4f, LeastJoined = 0.7f;

    /// <summary>A joint begins this far from the median tone toward the lightest or darkest twentieth.</summary>
    private const float Threshold = 0.25f;

    /// <summary>They close at least so many meshes, which mere stripes do not.</summary>
    private const int FewestMeshes = 3;

    /// <summary>Null if the picture has none.</summary>
    public static JointNetwork? Find(Plane<uint> guide, Plane<byte>? usable, Job job)
    {
        var thumbnail = Thumbnail.Of(guide, usable);
        var grey = Blur.Gaussian(thumbnail.Guide.Select(pixel => (float)GuidePixel.Brightness(pixel)), 1.2f);
        Blur.AddScaled(grey.Pixels, Blur.Broad(grey, thumbnail.Usable, Math.Max(thumbnail.Width, thumbnail.Height) / 12f).Pixels, -1);
        var (light, dark) = job.Both(() => OfShade(grey, thumbnail, 1, job), () => OfShade(grey, thumbnail, -1, job));
        return (light ?? dark)?.AtFullSize(thumbnail, guide.Width, guide.Height);
    }

    private static JointNetwork? OfShade(Plane<float> grey, Thumbnail thumbnail, int shade, Job job)
    {
        var tone = grey.Select(value => shade * value);
        float threshold = float.Lerp(Statistics.Quantile(tone, thumbnail.Usable, 0.5f), Statistics.Quantile(tone, thumbnail.Usable, 0.95f), Threshold);
        var marked = Masks.Both(tone.Select(value => value > threshold ? Masks.On : (byte)0), thumbnail.Usable);
        var network = Regions.Components(marked).MaxBy(pixels => pixels.Length) ?? [];
        if (network.Length <= LeastJoined * marked.Pixels.Count(Masks.On) || network.Length > MostCover * thumbnail.UsableArea)
        {
            return null;
        }

        var mask = new Plane<byte>(marked.Width, marked.Height);
        Array.ForEach(network, at => mask[at.X, at.Y] = Masks.On);
        var skeleton = Thinning.Prune(Thinning.Thin(mask, job));
        float length = skeleton.Pixels.Length - skeleton.Pixels.Count((byte)0) + 1, width = network.Length / length;
        int meshes = new Elements(Masks.Invert(mask), thumbnail.Usable).Whole.Count(mesh => mesh.Length > 4 * width * width);
        if (meshes < FewestMeshes)
        {
            return null;
        }

        var (start, run) = LongestStretch(skeleton, Masks.Both(Masks.Grow(skeleton, 1), Masks.Shrink(thumbnail.Usable, (int)width + 2)), mask, width);
        float spacing = 2 * Statistics.Quantile(DistanceTransform.Distance(skeleton), thumbnail.Usable, 0.95f);
        return run == default ? null : new(mask, width, spacing, start, run);
    }

    /// <summary>One that keeps to the <paramref name="middle"/> of a joint, and that no other joint leaves.</summary>
    private static (Vector2 Start, Vector2 Run) LongestStretch(Plane<byte> skeleton, Plane<byte> middle, Plane<byte> joints, float width)
    {
        const int Headings = 32;
        static bool IsOn(Plane<byte> mask, Vector2 point) => mask.Clamped((int)(point.X + 0.5f), (int)(point.Y + 0.5f)) != 0;
        int Length(Vector2 start, Vector2 heading)
        {
            var aside = (width + 1) * new Vector2(heading.Y, -heading.X);
            var inside = new Box(0, 0, middle.Width, middle.Height).Grown(-(int)width - 2);
            bool IsPlain(Vector2 at) => inside.Contains((int)at.X, (int)at.Y) && IsOn(middle, at) && !IsOn(joints, at + aside) && !IsOn(joints, at - aside);
            return Enumerable.Range(0, middle.Width + middle.Height).TakeWhile(step => IsPlain(start + step * heading)).Count();
        }

        var stretches = from at in Statistics.Probes(skeleton.Width, skeleton.Height, skeleton.Select(mark => mark == 0 ? mark : Masks.On), 20000)
                        from turn in Enumerable.Range(0, Headings)
                        let heading = new Vector2(float.CosPi((float)turn / Headings), float.SinPi((float)turn / Headings))
                        select (Start: new Vector2(at.X, at.Y), Run: Math.Max(0, Length(new(at.X, at.Y), heading) - 1) * heading);
        return stretches.DefaultIfEmpty().MaxBy(stretch => stretch.Run.LengthSquared());
    }

    private JointNetwork AtFullSize(Thumbnail thumbnail, int width, int height)
    {
        var (mask, bounds) = (new Plane<byte>(width, height), thumbnail.Bounds);
        for (int y = 0; y < bounds.Height; y++)
        {
            for (int x = 0; x < bounds.Width; x++)
            {
                mask[bounds.X + x, bounds.Y + y] = Mask[x >> thumbnail.Level, y >> thumbnail.Level];
            }
        }

        return new(mask, Width * thumbnail.Scale, Spacing * thumbnail.Scale, thumbnail.ToFullSize(Start), Run * thumbnail.Scale);
    }
}
