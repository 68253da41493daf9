using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Editing;

/// <summary>How plainly the rim of a filled hole shows.</summary>
internal static class RimStep
{
    /// <summary>Added to each step, so that a flat picture's rim counts as hidden.</summary>
    private const double Noise = 6;

    /// <summary>No one pixel counts for more than this.</summary>
    private const double Plainest = 16;

    /// <summary>
    /// The squared step in colour across the rim over those on either side of it, as a mean along the rim.
    /// Each step is <paramref name="span"/> pixels long, to look past the grain.
    /// </summary>
    public static double Measure(Plane<uint> guide, Plane<byte> outside, Box bounds, int span)
    {
        double sum = 0, count = 0;
        for (int y = bounds.Y; y < bounds.Bottom; y++)
        {
            for (int x = bounds.X; x < bounds.Right; x++)
            {
                foreach (var way in outside[x, y] == 0 ? Neighbours.Sides : [])
                {
                    if (outside.Clamped(x + way.X, y + way.Y) != 0)
                    {
                        (sum, count) = (sum + Math.Min(Plainest, Ratio(guide, x, y, way, span)), count + 1);
                    }
                }
            }
        }

        return sum / Math.Max(1, count);
    }

    private static double Ratio(Plane<uint> guide, int x, int y, (int X, int Y) way, int span)
    {
        // The top byte of a guide is no colour.
        uint At(int outward, int along) => guide.Clamped(x + outward * way.X + along * way.Y, y + outward * way.Y + along * way.X) << 8;
        int Step(int from, int along) => GuidePixel.Distance(At(from, along), At(from + span, along));

        double beside = 0;
        for (int along = -span; along <= span; along++)
        {
            beside += Step(1, along) + Step(-span, along);
        }

        return (Noise + Step(-span / 2, 0)) / (Noise + beside / (4 * span + 2));
    }
}
