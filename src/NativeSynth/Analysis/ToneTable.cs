using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>
/// The tone of any box of a view: its brightness, hue, contrast and detail, in units of the sample's own contrast.
/// An output whose tones add up to the sample's has the sample's proportions.
/// </summary>
internal sealed class ToneTable
{
    private readonly Plane<Vector4> sums;
    private readonly int level;

    public ToneTable(Plane<uint>[] levels, Plane<byte>? usable, uint mean)
    {
        level = levels.Length - 1;
        Plane<uint> coarse = levels[level], finer = levels[Math.Max(0, level - 1)];
        var tones = new Plane<Vector4>(coarse.Width, coarse.Height);
        Vector4 total = default;
        int count = 0;
        for (int y = 0; y < coarse.Height; y++)
        {
            for (int x = 0; x < coarse.Width; x++)
            {
                uint pixel = coarse[x, y];
                float Offset(int channel) => GuidePixel.Channel(pixel, channel) - GuidePixel.Channel(mean, channel);
                int step = level > 0 ? 2 : 1;
                float detail = MathF.Sqrt(GuidePixel.Distance(finer[x * step, y * step] << 8, finer.Clamped(x * step + 1, y * step + 1) << 8));
                tones[x, y] = new Vector4(Offset(0), Offset(1), Math.Abs(Offset(0)), detail / 2) / GuidePixel.Contrast;
                if (usable?[x << level, y << level] != 0)
                {
                    (total, count) = (total + tones[x, y], count + 1);
                }
            }
        }

        Mean = total / Math.Max(1, count);
        sums = new Plane<Vector4>(coarse.Width + 1, coarse.Height + 1);
        for (int y = 0; y < coarse.Height; y++)
        {
            Vector4 row = default;
            for (int x = 0; x < coarse.Width; x++)
            {
                // Summing differences from the mean keeps the floats small.
                sums[x + 1, y + 1] = sums[x + 1, y] + (row += tones[x, y] - Mean);
            }
        }
    }

    public Vector4 Mean { get; }

    /// <summary>The mean tone of a box of full-size pixels.</summary>
    public Vector4 Of(Box box)
    {
        int left = box.X >> level, top = box.Y >> level, right = Math.Max(left + 1, box.Right >> level), bottom = Math.Max(top + 1, box.Bottom >> level);
        return Mean + (sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top]) / ((right - left) * (bottom - top));
    }
}
