using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// Where a seam has left one line too many, no local match can remove its end, only move it. Such a line is led on into its
/// neighbour, and the evolution then smooths the joint.
/// </summary>
internal static class LineJoiner
{
    /// <summary>How far, in its own widths, an end may be led on.</summary>
    private const float Reach = 9;

    public static Plane<byte> Skeleton(Plane<float> layer, Job job)
    {
        var (ink, depths) = job.Both(() => LayerTraits.Ink(layer), () => layer.Select(distance => (short)float.ConvertToIntegerNative<int>(float.MaxNative(0, -32 * distance))));
        return Thinning.Prune(Thinning.Thin(ink, depths, job));
    }

    /// <summary>Joins the ends in the unsettled parts of a layer, but for the sample's own, and marks the new strokes as unsettled too.</summary>
    public static void Join(Plane<float> layer, float thickness, Plane<float> unsettled, Func<int, int, bool> isOwnEnd, Job job)
    {
        var skeleton = Skeleton(layer, job);
        foreach (var (at, heading) in LooseEnds.Find(skeleton).Where(end => unsettled[(int)end.At.X, (int)end.At.Y] > 0 && !isOwnEnd((int)end.At.X, (int)end.At.Y)))
        {
            var behind = at - thickness * heading;
            float width = Math.Clamp(1 - 2 * Resampling.Bilinear(layer, behind.X, behind.Y), Math.Min(thickness, 3), thickness);
            if (LooseEnds.Landing(skeleton, at, heading, Reach * width) is { } landing)
            {
                var bend = at + heading * Vector2.Dot(landing - at, heading) / 2;
                for (float t = 0, step = 0.5f / Vector2.Distance(at, landing); t <= 1; t += step)
                {
                    DrawDisc(layer, unsettled, Vector2.Lerp(Vector2.Lerp(at, bend, t), Vector2.Lerp(bend, landing, t), t), width / 2);
                }
            }
        }
    }

    private static void DrawDisc(Plane<float> layer, Plane<float> unsettled, Vector2 centre, float radius)
    {
        var box = new Box((int)centre.X, (int)centre.Y, 2, 2).Grown((int)radius + 2).Intersect(new Box(0, 0, layer.Width, layer.Height));
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                (layer[x, y], unsettled[x, y]) = (Math.Min(layer[x, y], Vector2.Distance(new(x, y), centre) - radius), 1);
            }
        }
    }
}
