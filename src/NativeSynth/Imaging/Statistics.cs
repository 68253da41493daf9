using System.Numerics;
using NativeSynth.Execution;

namespace NativeSynth.Imaging;

/// <summary>Measures a plane by a few of its pixels.</summary>
internal static class Statistics
{
    /// <summary>
    /// About <paramref name="count"/> pixels spread over the mask, or all of them if there are fewer. Each lies anywhere in its own
    /// square of a grid, so that no pattern can fall between them. The grid starts at the mask's corner, so cropping to that changes nothing.
    /// </summary>
    public static List<(int X, int Y)> Probes(int width, int height, Plane<byte>? mask, int count)
    {
        var bounds = Masks.Bounds(mask, width, height);
        long area = mask?.Pixels.Count(Masks.On) ?? (long)width * height;
        int step = Math.Max(1, (int)Math.Round(Math.Sqrt((double)area / count)));
        int stepY = Math.Clamp(bounds.Height, 1, step), stepX = Math.Clamp(bounds.Width, 1, step * step / stepY);
        List<(int X, int Y)> probes = [];
        for (int top = 0; top < bounds.Height; top += stepY)
        {
            for (int left = 0; left < bounds.Width; left += stepX)
            {
                ulong hash = Hash.Of(0, left, top);
                int x = bounds.X + left + Hash.Below(hash, stepX), y = bounds.Y + top + Hash.Below(hash << 32, stepY);
                if (x < bounds.Right && y < bounds.Bottom && mask?[x, y] != 0)
                {
                    probes.Add((x, y));
                }
            }
        }

        // A mask of a few scattered pixels may escape them all.
        int first = probes.Count == 0 && mask is not null ? mask.Pixels.IndexOf(Masks.On) : -1;
        return first < 0 ? probes : [(first % width, first / width)];
    }

    /// <summary>The value below which <paramref name="share"/> of the masked pixels lie; zero if there are none.</summary>
    public static float Quantile(Plane<float> plane, Plane<byte>? mask, float share) =>
        Quantile([.. Probes(plane.Width, plane.Height, mask, 2048).Select(at => plane[at.X, at.Y])], share);

    /// <summary>Sorts the values.</summary>
    public static float Quantile(float[] values, float share)
    {
        Array.Sort(values);
        return values.Length == 0 ? 0 : values[(int)(share * (values.Length - 1))];
    }

    public static Vector4 Mean(Vector4[] values) => values.Aggregate(Vector4.Zero, (sum, value) => sum + value / values.Length);

    public static float Scatter(Vector4[] values)
    {
        var mean = Mean(values);
        return values.Sum(value => Vector4.DistanceSquared(value, mean));
    }

    /// <summary>The share of the variance that two means explain, after a few of Lloyd's rounds.</summary>
    public static float Separability(Vector4[] values)
    {
        var first = Mean(values);
        var second = values.DefaultIfEmpty().MaxBy(value => Vector4.DistanceSquared(value, first));
        Vector4[] near = values, far = [];
        for (int round = 0; round < 6; round++)
        {
            var classes = values.ToLookup(value => Vector4.DistanceSquared(value, first) <= Vector4.DistanceSquared(value, second));
            (near, far) = ([.. classes[true]], [.. classes[false]]);
            (first, second) = (Mean(near), Mean(far));
        }

        return 1 - (Scatter(near) + Scatter(far)) / (Scatter(values) + 1e-30f);
    }

    /// <summary>0 up to <paramref name="from"/>, 1 from <paramref name="to"/> on, and a straight line between.</summary>
    public static float Ramp(float value, float from, float to) => Math.Clamp((value - from) / (to - from), 0, 1);

    /// <summary>From 0 to 1 as its argument goes so, and level at both ends.</summary>
    public static float SmoothStep(float share) => share * share * (3 - 2 * share);
}
