using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Patching;

namespace NativeSynth.Matching;

/// <summary>
/// Finds the copies of a striking detail that are to be covered: those that a seam cuts, those near a twin, and those
/// beyond its share. The search alone cannot keep off a detail, since nearly every large patch holds the middle of its
/// sample.
/// </summary>
internal static class Weeding
{
    /// <summary>
    /// A detail comes back this share as often as the rest does, and no nearer to itself than this share of its
    /// sample's side.
    /// </summary>
    private const float Share = 0.5f, Apart = 1.1f;

    /// <summary>
    /// A copy that shows the first share of the detail is whole, and one with less than the second is not seen.
    /// </summary>
    private const float Whole = 0.85f, Unseen = 0.12f;

    private const int ProbesPerSide = 8;

    /// <summary>The boxes of the copies to cover in the run's area.</summary>
    public static List<Box> Surplus(PatchRun run, (int Sample, Box Box) detail, ulong random)
    {
        var (extent, (width, height)) = (run.Canvas.Extent, run.Canvas.Map.SampleSizes[detail.Sample]);
        float fair = Share * run.Area.Width * run.Area.Height / ((float)width * height);
        float apart = Apart * MathF.Sqrt(width * height);
        int allowed = run.IsPiece ? (int)(fair + Hash.Unit(random)) : Math.Max(1, (int)fair);
        List<Box> kept = [], surplus = [];
        foreach (var (box, shown) in Copies(run.Canvas, run.Area, detail)
            .OrderBy(copy => Hash.Of(random, copy.Box.X / 8, copy.Box.Y / 8)))
        {
            bool stays = shown >= Whole && kept.Count < allowed
                && kept.TrueForAll(other => Distance(extent, box, other) >= apart);
            (stays ? kept : surplus).AddRange(shown >= Unseen ? [box] : []);
        }

        return surplus;
    }

    private static float Distance(Extent extent, Box box, Box other)
    {
        var (dx, dy) = extent.Shortest(box.X - other.X, box.Y - other.Y);
        return float.Hypot(dx, dy);
    }

    /// <summary>
    /// Each copy's box round all of the detail, and the share of that which it shows. What lies beyond the canvas
    /// counts as shown.
    /// </summary>
    private static IEnumerable<(Box Box, float Shown)> Copies(Canvas canvas, Box area, (int Sample, Box Box) detail)
    {
        int step = Math.Max(1, Math.Min(detail.Box.Width, detail.Box.Height) / ProbesPerSide);
        int side = Math.Max(detail.Box.Width, detail.Box.Height);
        var middle = new Vector2(detail.Box.X + detail.Box.Width / 2f, detail.Box.Y + detail.Box.Height / 2f);
        List<(Box Box, int Probes)> copies = [];
        var seen = canvas.Extent.Once(area.Grown(side));
        for (int y = seen.Y; y < seen.Bottom; y += step)
        {
            for (int x = 0; x < canvas.Extent.Width; x += step)
            {
                if (canvas.Laid(x, y) is { } texel && texel.Sample == detail.Sample
                    && detail.Box.Contains(texel.Position.NearestX, texel.Position.NearestY))
                {
                    var centre = new Vector2(x, y)
                        + Step(texel, middle - new Vector2(texel.Position.NearestX, texel.Position.NearestY));
                    var (wide, high) = Math.Abs(texel.Direction.X) > Math.Abs(texel.Direction.Y)
                        ? (detail.Box.Width, detail.Box.Height)
                        : (detail.Box.Height, detail.Box.Width);
                    var box = new Box((int)centre.X - wide / 2, (int)centre.Y - high / 2, wide, high);
                    int known = copies.FindLastIndex(copy => Distance(canvas.Extent, copy.Box, box) < side / 2f);
                    copies.AddRange(known < 0 ? [(box, 0)] : []);
                    known = known < 0 ? copies.Count - 1 : known;
                    copies[known] = copies[known] with { Probes = copies[known].Probes + 1 };
                }
            }
        }

        return from copy in copies
               let inside = canvas.Extent.Clip(copy.Box)
               where !inside.Intersect(area).IsEmpty
               select (inside, copy.Probes * step * step / (float)(inside.Width * inside.Height));
    }

    /// <summary>What a step in the sample is in the output.</summary>
    private static Vector2 Step(Texel texel, Vector2 step) =>
        new(Vector2.Dot(step, texel.Direction) * (texel.Mirrored ? -1 : 1), Vector2.Cross(texel.Direction, step));
}
