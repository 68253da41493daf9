using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Rendering;

/// <summary>Evens out light by a quadratic surface, as maps of versions 1 and 2 do. None of its numbers may change. Jobs use <c>Broad</c>.</summary>
internal static class Lighting
{
    private const int Terms = 5, ProbesPerSide = 256;

    /// <summary>A fit along one axis is repeated on the share of its probes that agreed best with the last.</summary>
    private const int TrimmedFits = 4, TrimmedProbes = 8192;

    private const float Trusted = 0.7f;

    /// <summary>Changes along the other axis, such as from sky to ground, are the picture's own. Only <paramref name="readable"/> pixels are measured.</summary>
    public static Raster Even(Raster picture, Tiling axes, Plane<byte>? readable, Workers workers)
    {
        if (axes == Tiling.None)
        {
            return picture;
        }

        var (mean, amounts) = Fit(picture, axes, readable);
        int[] across = [0, 3], down = [1, 4];
        Array.ForEach(axes == Tiling.X ? down : axes == Tiling.Y ? across : [], term => amounts[term] = default);

        // Light multiplies; a height map, or anything else near zero, is levelled instead.
        bool multiplies = Vector4.Sum(amounts.Aggregate(Vector4.Zero, (sum, amount) => sum + Vector4.Abs(amount))) < 0.9f * Vector4.Sum(mean);
        var even = picture.Blank(picture.Width, picture.Height);
        even.Name = picture.Name;
        workers.ForRows(picture.Width, picture.Height, y =>
        {
            for (int x = 0; x < picture.Width; x++)
            {
                Vector4 excess = Excess(amounts, picture, x, y), pixel = picture.Get(x, y);
                var level = mean + new Vector4(1e-9f);
                even.Set(x, y, multiplies ? pixel * (level / Vector4.Max(level + excess, level / 8)) : pixel - excess);
            }
        });
        return even;
    }

    /// <summary>Legendre's polynomials are orthogonal over the picture, so each amount is a plain projection.</summary>
    private static (Vector4 Mean, Vector4[] Amounts) Fit(Raster picture, Tiling axes, Plane<byte>? readable)
    {
        var colourOnly = new Vector4(1, picture.ColorChannels / 3, picture.ColorChannels / 3, 0);
        int columns = Math.Min(ProbesPerSide, picture.Width), rows = Math.Min(ProbesPerSide, picture.Height);
        var probes = Enumerable.Range(0, columns * rows)
            .Select(i => (X: (int)((i % columns + 0.5) * picture.Width / columns), Y: (int)((i / columns + 0.5) * picture.Height / rows)))
            .Select(at => (at.X, at.Y, Value: picture.Get(at.X, at.Y) * colourOnly, Weight: picture.GetRgba(at.X, at.Y).W))
            .Where(probe => float.IsFinite(Vector4.Sum(probe.Value)) && probe.Weight > 0.5f && readable?[probe.X, probe.Y] != 0).ToList();
        var mean = probes.Aggregate(Vector4.Zero, (sum, probe) => sum + probe.Value / probes.Count);
        if (axes != Tiling.Both)
        {
            return (mean, FitAlong(axes, [.. probes.Select(probe => (probe.X, probe.Y, probe.Value))], mean, picture));
        }

        if (readable is not null)
        {
            var fitted = FitOverPart([.. probes.Select(probe => (probe.X, probe.Y, probe.Value - mean))], picture);
            return (mean + fitted[Terms], fitted[..Terms]);
        }

        return (mean, [.. Enumerable.Range(0, Terms).Select(term =>
            probes.Aggregate(Vector4.Zero, (sum, probe) => sum + (probe.Value - mean) * Term(term, picture, probe.X, probe.Y))
            / Math.Max(1e-6f, probes.Sum(probe => MathF.Pow(Term(term, picture, probe.X, probe.Y), 2))))]);
    }

    /// <summary>Each line is measured against its own median, and what strays far, such as a hill that rises into the sky, is no light.</summary>
    private static Vector4[] FitAlong(Tiling axis, (int X, int Y, Vector4 Value)[] probes, Vector4 mean, Raster picture)
    {
        bool isLight = probes.All(probe => Vector4.GreaterThanOrEqualAll(probe.Value, Vector4.Zero));
        List<(int X, int Y, Vector4 Value)> excesses = [];
        foreach (var line in probes.GroupBy(probe => axis == Tiling.X ? probe.Y : probe.X))
        {
            var median = line.OrderBy(probe => Vector4.Sum(probe.Value)).ElementAt(line.Count() / 2).Value;

            // The same light makes a larger difference in a bright line than in a dark one.
            var scale = isLight ? mean / (Vector4.Max(median, mean / 8) + new Vector4(1e-9f)) : Vector4.One;
            excesses.AddRange(line.Select(probe => (probe.X, probe.Y, (probe.Value - median) * scale)));
        }

        // An odd stride cannot fall into step with the columns of a square grid.
        int stride = excesses.Count / TrimmedProbes | 1;
        (int X, int Y, Vector4 Value)[] few = [.. excesses.Where((_, i) => i % stride == 0)];
        var amounts = FitOverPart(few, picture);
        for (int round = 0; round < TrimmedFits; round++)
        {
            var byMiss = few.OrderBy(probe => Vector4.DistanceSquared(probe.Value, amounts[Terms] + Excess(amounts, picture, probe.X, probe.Y)));
            amounts = FitOverPart([.. byMiss.Take((int)(Trusted * few.Length))], picture);
        }

        return amounts[..Terms];
    }

    /// <summary>Over a part of the picture the terms are not orthogonal, so this takes least squares, with a constant as the last term.</summary>
    private static Vector4[] FitOverPart((int X, int Y, Vector4 Value)[] probes, Raster picture)
    {
        LeastSquares[] fits = [new(Terms + 1), new(Terms + 1), new(Terms + 1)];
        foreach (var (x, y, value) in probes)
        {
            float[] terms = [.. Enumerable.Range(0, Terms).Select(term => Term(term, picture, x, y)), 1];
            for (int channel = 0; channel < fits.Length; channel++)
            {
                fits[channel].Add(terms, value[channel]);
            }
        }

        float[][] amounts = [.. fits.Select(fit => fit.Solve(damping: 1e-3))];
        return [.. Enumerable.Range(0, Terms + 1).Select(term => new Vector4(amounts[0][term], amounts[1][term], amounts[2][term], 0))];
    }

    private static Vector4 Excess(Vector4[] amounts, Raster picture, int x, int y)
    {
        Vector4 excess = default;
        for (int term = 0; term < Terms; term++)
        {
            excess += amounts[term] * Term(term, picture, x, y);
        }

        return excess;
    }

    private static float Term(int term, Raster picture, int x, int y)
    {
        float u = (2 * x + 1f) / picture.Width - 1, v = (2 * y + 1f) / picture.Height - 1;
        return term switch { 0 => u, 1 => v, 2 => u * v, 3 => 1.5f * u * u - 0.5f, _ => 1.5f * v * v - 0.5f };
    }
}
