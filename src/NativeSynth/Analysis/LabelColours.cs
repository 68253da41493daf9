using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Analysis;

/// <summary>Finds the colours that a picture of labels means, through anti-aliasing and JPEG noise.</summary>
internal static class LabelColours
{
    public const int MostLabels = 64;
    public const float SameLabel = 0.12f;
    private const float Flat = 0.03f, NoBlend = 0.3f;

    /// <summary>
    /// The colours of flat areas, commonest first, since blends at borders are never flat and JPEG's ripples are rare.
    /// Then those of thin lines, unless they could be a blend of the others or of <paramref name="known"/>.
    /// </summary>
    public static Vector4[] Find(LabelImage labels, Box box, Vector4[] known)
    {
        List<(Vector4 Colour, int Count)> areas = [], lines = [];
        int step = 1 + (int)Math.Sqrt((double)box.Width * box.Height) / 256, tried = 0;
        for (int y = box.Y; y < box.Bottom && areas.Count <= 4 * MostLabels; y += step)
        {
            // Shifting each row keeps an upright line from falling between the probes.
            for (int x = box.X + y / step % step; x < box.Right; x += step, tried++)
            {
                var colour = labels[x, y];
                if (IsFlat(labels, x, y, reach: 2))
                {
                    Tally(areas, colour);
                }
                else if (lines.Count <= 4 * MostLabels && CountAlike(labels, x, y, Neighbours.Ring, 1, 0) >= 2)
                {
                    Tally(lines, colour);
                }
            }
        }

        IEnumerable<Vector4> Common(List<(Vector4 Colour, int Count)> found) =>
            found.Where(entry => entry.Count > tried / 4000).OrderByDescending(entry => entry.Count).Select(entry => entry.Colour);

        List<Vector4> colours = [.. Common(areas)];
        foreach (var colour in Common(lines))
        {
            Vector4[] others = [.. colours, .. known];
            if (colours.Count is > 0 and <= MostLabels && !others.Any(from => others.Any(to => IsBlend(colour, from, to))))
            {
                colours.Add(colour);
            }
        }

        return [.. colours];
    }

    public static byte Nearest(Vector4[] colours, Vector4 colour)
    {
        int best = 0;
        for (int i = 1; i < colours.Length; i++)
        {
            best = Vector4.DistanceSquared(colour, colours[i]) < Vector4.DistanceSquared(colour, colours[best]) ? i : best;
        }

        return (byte)best;
    }

    public static bool IsFlat(LabelImage labels, int x, int y, int reach) => CountAlike(labels, x, y, Neighbours.Sides, reach, Flat) == Neighbours.Sides.Length;

    private static int CountAlike(LabelImage labels, int x, int y, ReadOnlySpan<(int X, int Y)> directions, int reach, float tolerance)
    {
        var (colour, count) = (labels[x, y], 0);
        foreach (var (dx, dy) in directions)
        {
            var other = labels[Math.Clamp(x + reach * dx, 0, labels.Width - 1), Math.Clamp(y + reach * dy, 0, labels.Height - 1)];
            count += Vector4.Distance(colour, other) <= tolerance ? 1 : 0;
        }

        return count;
    }

    private static bool IsBlend(Vector4 colour, Vector4 from, Vector4 to) =>
        Vector4.Distance(colour, Vector4.Lerp(from, to, Math.Clamp(Vector4.Dot(colour - from, to - from) / (Vector4.DistanceSquared(from, to) + 1e-9f), 0, 1))) < NoBlend;

    private static void Tally(List<(Vector4 Colour, int Count)> found, Vector4 colour)
    {
        for (int i = 0; i < found.Count; i++)
        {
            if (found[i] is var (known, count) && Vector4.Distance(known, colour) <= SameLabel)
            {
                found[i] = (known + (colour - known) / (count + 1), count + 1);
                return;
            }
        }

        found.Add((colour, 1));
    }
}
