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

    /// <summary>A wide Gaussian over the <paramref name="known"/> pixels alone. It is worked out on a coarse grid, so its width costs nothing.</summary>
    public static Plane<float> Broad(Plane<float> plane, Plane<byte> known, float sigma)
    {
        int level = int.Log2(Math.Max(1, (int)(sigma / 2))), cell = 1 << level;
        var sums = new Plane<float>(PatchGeometry.Reduced(plane.Width, level), PatchGeometry.Reduced(plane.Height, level));
        var counts = new Plane<float>(sums.Width, sums.Height);
        for (int y = 0; y < plane.Height; y++)
        {
            Span<float> values = plane.Row(y), sumRow = sums.Row(y >> level), countRow = counts.Row(y >> level);
            var isKnown = known.Row(y);
            for (int x = 0; x < values.Length; x++)
            {
                sumRow[x >> level] += isKnown[x] != 0 ? values[x] : 0;
                countRow[x >> level] += isKnown[x] & 1;
            }
        }

        (sums, counts) = (Gaussian(sums, sigma / cell), Gaussian(counts, sigma / cell));
        for (int i = 0; i < sums.Pixels.Length; i++)
        {
            sums.Data[i] /= counts.Data[i] + 1e-9f;
        }

        return Enlarged(sums, plane.Width, plane.Height, cell);
    }

    /// <summary>Bilinear: first along each coarse row, and then between whole rows.</summary>
    public static Plane<float> Enlarged(Plane<float> coarse, int width, int height, int cell)
    {
        Plane<float> wide = new(width, coarse.Height), fine = new(width, height);
        for (int y = 0; y < wide.Height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                wide[x, y] = Resampling.Bilinear(coarse, (x + 0.5f) / cell - 0.5f, y);
            }
        }

        for (int y = 0; y < height; y++)
        {
            float row = Math.Clamp((y + 0.5f) / cell - 0.5f, 0, wide.Height - 1), down = row - (int)row;
            AddScaled(fine.Row(y), wide.Row((int)row), 1 - down);
            AddScaled(fine.Row(y), wide.Row(Math.Min((int)row + 1, wide.Height - 1)), down);
        }

        return fine;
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
