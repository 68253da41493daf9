using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

internal static class Blur
{
    /// <summary>A Gaussian. The edges repeat, except on the axes that tile.</summary>
    public static Plane<float> Gaussian(Plane<float> plane, float sigma, Tiling tiling = Tiling.None)
    {
        int radius = (int)MathF.Ceiling(2.5f * sigma);
        float[] weights = [.. Enumerable.Range(-radius, 2 * radius + 1).Select(step => MathF.Exp(-step * step / (2 * sigma * sigma)))];
        float total = weights.Sum();
        var extent = new Extent(plane.Width, plane.Height, tiling);
        var result = new Plane<float>(plane.Width, plane.Height);
        var line = new float[plane.Width + 2 * radius];
        for (int y = 0; y < plane.Height; y++)
        {
            var middle = line.AsSpan(radius, plane.Width);
            middle.Clear();
            for (int i = 0; i < weights.Length; i++)
            {
                AddScaled(middle, plane.Row(extent.NearestRow(y + i - radius)), weights[i] / total);
            }

            extent.ReadPadded<float>(middle, line);
            for (int i = 0; i < weights.Length; i++)
            {
                AddScaled(result.Row(y), line.AsSpan(i), weights[i] / total);
            }
        }

        return result;
    }

    /// <summary>Lane by lane, so that the result does not depend on the vector width.</summary>
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float scale)
    {
        var wide = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var added = MemoryMarshal.Cast<float, Vector<float>>(values)[..wide.Length];
        for (int i = 0; i < wide.Length; i++)
        {
            wide[i] += added[i] * scale;
        }

        for (int i = wide.Length * Vector<float>.Count; i < sums.Length; i++)
        {
            sums[i] += values[i] * scale;
        }
    }
}
