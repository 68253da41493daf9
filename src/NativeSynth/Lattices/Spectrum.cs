using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>For each frequency, the share of a picture's variance that one wave of it across the whole picture would explain.</summary>
internal sealed class Spectrum
{
    private readonly Plane<float> shares;

    /// <summary>Takes the power of a picture of <paramref name="area"/> pixels.</summary>
    public Spectrum(Fourier power, int area)
    {
        int width = power.Width, height = power.Height;
        double total = 1e-9;
        foreach (float value in power.Real.Pixels)
        {
            total += value;
        }

        float scale = (float)((double)width * height / Math.Max(1, area) / total);
        int[] columns = [.. Enumerable.Range(0, width + 1).Select(x => power.IndexOf(x, 0))];
        int[] rows = [.. Enumerable.Range(0, height + 1).Select(y => power.IndexOf(0, y))];

        // Opposite frequencies are one wave, so half the plane is enough. It lies on its side, as the transform leaves it.
        shares = new Plane<float>(height, width / 2 + 1);
        for (int x = 0; x < shares.Height; x++)
        {
            var row = shares.Row(x);
            for (int y = 0; y < height; y++)
            {
                row[y] = scale * (power.Real.Data[columns[x] + rows[y]] + power.Real.Data[columns[width - x] + rows[height - y]]);
            }
        }

        Resolution = new Vector2(1f / width, 1f / height);
    }

    /// <summary>The step between bins, in cycles for each pixel.</summary>
    public Vector2 Resolution { get; }

    /// <summary>The frequency of the strongest wave.</summary>
    public Vector2 Strongest()
    {
        int best = 0;
        for (int i = 1; i < shares.Pixels.Length; i++)
        {
            best = shares.Data[i] > shares.Data[best] ? i : best;
        }

        var (x, y) = Math.DivRem(best, shares.Width);
        var offset = new Vector2(Summit(Bin(x - 1, y), Bin(x, y), Bin(x + 1, y)), Summit(Bin(x, y - 1), Bin(x, y), Bin(x, y + 1)));
        return (new Vector2(x, 2 * y > shares.Width ? y - shares.Width : y) + offset) * Resolution;
    }

    /// <summary>The highest share among the four bins round a frequency.</summary>
    public float At(Vector2 frequency)
    {
        int x = (int)MathF.Floor(frequency.X / Resolution.X), y = (int)MathF.Floor(frequency.Y / Resolution.Y);
        return Math.Max(Math.Max(Bin(x, y), Bin(x + 1, y)), Math.Max(Bin(x, y + 1), Bin(x + 1, y + 1)));
    }

    /// <summary>Where a Gaussian through three neighbours has its top.</summary>
    private static float Summit(float before, float here, float after) =>
        MathF.Log(after / before) / (2 * MathF.Log(here / before * (here / after)) + 1e-6f);

    private float Bin(int x, int y)
    {
        int width = 2 * (shares.Height - 1), column = Extent.Wrap(x, width);
        return 1e-12f + (column < shares.Height ? shares[Extent.Wrap(y, shares.Width), column] : shares[Extent.Wrap(-y, shares.Width), width - column]);
    }
}
