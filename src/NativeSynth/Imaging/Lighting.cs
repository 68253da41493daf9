using System.Numerics;
using NativeSynth.Execution;

namespace NativeSynth.Imaging;

/// <summary>Evens out light by a quadratic surface, which can follow a gradient or a vignette but not the texture itself.</summary>
internal static class Lighting
{
    private const int Terms = 5, ProbesPerSide = 256;

    public static Raster Even(Raster picture, Workers workers)
    {
        var (mean, amounts) = Fit(picture);

        // Light multiplies; a height map, or anything else near zero, is levelled instead.
        bool multiplies = Vector4.Sum(amounts.Aggregate(Vector4.Zero, (sum, amount) => sum + Vector4.Abs(amount))) < 0.9f * Vector4.Sum(mean);
        var even = picture.Blank(picture.Width, picture.Height);
        even.Name = picture.Name;
        workers.ForRows(picture.Width, picture.Height, y =>
        {
            for (int x = 0; x < picture.Width; x++)
            {
                Vector4 excess = default, pixel = picture.Get(x, y);
                for (int term = 0; term < Terms; term++)
                {
                    excess += amounts[term] * Term(term, picture, x, y);
                }

                var level = mean + new Vector4(1e-9f);
                even.Set(x, y, multiplies ? pixel * (level / Vector4.Max(level + excess, level / 8)) : pixel - excess);
            }
        });
        return even;
    }

    /// <summary>Legendre's polynomials are orthogonal over the picture, so each amount is a plain projection.</summary>
    private static (Vector4 Mean, Vector4[] Amounts) Fit(Raster picture)
    {
        var colourOnly = new Vector4(1, picture.ColorChannels / 3, picture.ColorChannels / 3, 0);
        int columns = Math.Min(ProbesPerSide, picture.Width), rows = Math.Min(ProbesPerSide, picture.Height);
        var probes = Enumerable.Range(0, columns * rows)
            .Select(i => (X: (int)((i % columns + 0.5) * picture.Width / columns), Y: (int)((i / columns + 0.5) * picture.Height / rows)))
            .Select(at => (at.X, at.Y, Value: picture.Get(at.X, at.Y) * colourOnly, Weight: picture.GetRgba(at.X, at.Y).W))
            .Where(probe => float.IsFinite(Vector4.Sum(probe.Value)) && probe.Weight > 0.5f).ToList();
        var mean = probes.Aggregate(Vector4.Zero, (sum, probe) => sum + probe.Value / probes.Count);
        return (mean, [.. Enumerable.Range(0, Terms).Select(term =>
            probes.Aggregate(Vector4.Zero, (sum, probe) => sum + (probe.Value - mean) * Term(term, picture, probe.X, probe.Y))
            / Math.Max(1e-6f, probes.Sum(probe => MathF.Pow(Term(term, picture, probe.X, probe.Y), 2))))]);
    }

    private static float Term(int term, Raster picture, int x, int y)
    {
        float u = (2 * x + 1f) / picture.Width - 1, v = (2 * y + 1f) / picture.Height - 1;
        return term switch { 0 => u, 1 => v, 2 => u * v, 3 => 1.5f * u * u - 0.5f, _ => 1.5f * v * v - 0.5f };
    }
}
