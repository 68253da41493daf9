using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>A regular stripe in one guide channel. Its frequency is in cycles for each pixel.</summary>
internal readonly record struct Wave(Vector2 Frequency, int Channel);

/// <summary>Finds the lattice of a regular texture as sharp peaks of its spectrum: one wave for courses, two for a grid.</summary>
internal static class Waves
{
    private const int LargestSide = 160, SmallestSide = 24, Channels = 4;

    /// <summary>The spectrum has two bins for each cycle across the picture, and these are distances in bins.</summary>
    private const int Slowest = 6, PeakRadius = 4, GroundRadius = 8;

    /// <summary>How far a peak must stand above the ground around it. Irregular joints that only happen to line up reach about 100.</summary>
    private const float Prominence = 150;

    private const float LeastSine = 0.4f;

    public static Wave[] Find(Plane<uint> guide, Workers workers)
    {
        int width = Math.Min(guide.Width, LargestSide), height = Math.Min(guide.Height, LargestSide);
        if (Math.Min(width, height) < SmallestSide)
        {
            return [];
        }

        var middle = guide.Crop(new Box((guide.Width - width) / 2, (guide.Height - height) / 2, width, height));
        var across = Basis.For(width);
        var down = height == width ? across : Basis.For(height);
        var peaks = new List<(float Strength, Wave Wave)>[Channels];
        workers.For(Channels, channel => peaks[channel] =
            [.. Peaks(Power(middle, channel, across, down)).Select(peak => (peak.Strength, new Wave(peak.Bin / new Vector2(2 * width, 2 * height), channel)))]);
        Wave[] ranked = [.. peaks.SelectMany(list => list).OrderByDescending(peak => peak.Strength).Select(peak => peak.Wave)];
        return [.. ranked.Take(1), .. ranked.Where(wave => Crosses(wave.Frequency, ranked[0].Frequency)).Take(1)];
    }

    /// <summary>Looks at the whole of a full-size guide, where <see cref="Find"/> sees only its middle.</summary>
    public static bool HasLattice(Plane<uint> guide, Workers workers) =>
        Find(GuidePixel.Pyramid(guide, BitOperations.Log2((uint)(2 * Math.Min(guide.Width, guide.Height) / LargestSide)))[^1], workers).Length > 0;

    private static bool Crosses(Vector2 a, Vector2 b) => Math.Abs(a.X * b.Y - a.Y * b.X) > LeastSine * a.Length() * b.Length();

    /// <summary>The power under a Hann window, with frequency zero in the middle.</summary>
    private static Plane<float> Power(Plane<uint> guide, int channel, Basis across, Basis down)
    {
        var values = guide.Select(pixel => (float)GuidePixel.Channel(pixel, channel));
        float mean = values.Data.Sum() / values.Pixels.Length;
        foreach (ref float value in values.Pixels)
        {
            value -= mean;
        }

        var power = new Plane<float>(across.Cos.Width, down.Cos.Width);
        float[] cos = new float[guide.Width], sin = new float[guide.Width], real = new float[power.Width], imaginary = new float[power.Width];
        for (int row = power.Height / 2; row < power.Height; row++)
        {
            Array.ForEach([cos, sin, real, imaginary], Array.Clear);
            for (int y = 0; y < guide.Height; y++)
            {
                Blur.AddScaled(cos, values.Row(y), down.Cos[row, y]);
                Blur.AddScaled(sin, values.Row(y), down.Sin[row, y]);
            }

            for (int x = 0; x < guide.Width; x++)
            {
                Blur.AddScaled(real, across.Cos.Row(x), cos[x]);
                Blur.AddScaled(real, across.Sin.Row(x), -sin[x]);
                Blur.AddScaled(imaginary, across.Sin.Row(x), cos[x]);
                Blur.AddScaled(imaginary, across.Cos.Row(x), sin[x]);
            }

            for (int column = 0; column < power.Width; column++)
            {
                power[column, row] = power[power.Width - 1 - column, power.Height - 1 - row] = 1 + real[column] * real[column] + imaginary[column] * imaginary[column];
            }
        }

        return power;
    }

    /// <summary>A slow wave counts for more, since a thin joint has harmonics as strong as its fundamental.</summary>
    private static IEnumerable<(float Strength, Vector2 Bin)> Peaks(Plane<float> power)
    {
        for (int y = power.Height / 2; y < power.Height - GroundRadius; y++)
        {
            for (int x = GroundRadius; x < power.Width - GroundRadius; x++)
            {
                var bin = new Vector2(x - power.Width / 2, y - power.Height / 2);
                if (bin.Length() >= Slowest && IsPeak(power, x, y))
                {
                    var offset = new Vector2(Summit(power[x - 1, y], power[x, y], power[x + 1, y]), Summit(power[x, y - 1], power[x, y], power[x, y + 1]));
                    yield return (power[x, y] / bin.Length(), bin + offset);
                }
            }
        }
    }

    private static bool IsPeak(Plane<float> power, int x, int y)
    {
        foreach (var (dx, dy) in Neighbours.Ring)
        {
            if (power[x + dx, y + dy] > power[x, y])
            {
                return false;
            }
        }

        float ground = 0, count = 0;
        for (int dy = -GroundRadius; dy <= GroundRadius; dy += 2)
        {
            for (int dx = -GroundRadius; dx <= GroundRadius; dx += 2)
            {
                (ground, count) = Math.Max(Math.Abs(dx), Math.Abs(dy)) < PeakRadius ? (ground, count) : (ground + power[x + dx, y + dy], count + 1);
            }
        }

        return power[x, y] > Prominence * ground / count;
    }

    /// <summary>Where a Gaussian through three neighbours has its top.</summary>
    private static float Summit(float before, float here, float after) => MathF.Log(after / before) / (2 * MathF.Log(here / before * (here / after)) + 1e-6f);

    /// <summary>For each pixel of a line, a row of its weights in every bin, down to a period of about five pixels.</summary>
    private sealed record Basis(Plane<float> Cos, Plane<float> Sin)
    {
        public static Basis For(int length)
        {
            int fastest = 2 * length / 5 + GroundRadius;
            (float Sin, float Cos)[] circle = [.. Enumerable.Range(0, 2 * length).Select(step => float.SinCosPi((float)step / length))];
            Plane<float> cos = new(2 * fastest + 1, length), sin = new(2 * fastest + 1, length);
            for (int at = 0; at < length; at++)
            {
                float window = 1 - circle[2 * at + 1].Cos;
                for (int bin = 0; bin < cos.Width; bin++)
                {
                    var turned = circle[Extent.Wrap((bin - fastest) * at, circle.Length)];
                    (cos[bin, at], sin[bin, at]) = (window * turned.Cos, window * turned.Sin);
                }
            }

            return new(cos, sin);
        }
    }
}
