using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Which way a picture's lines run, cell by cell. For lines it has two folds, for a grid four, and so on.</summary>
/// <param name="Powers">The sum of the squared gradients, each turned into its line's power vector.</param>
/// <param name="Energies">Their plain sum.</param>
internal sealed record StructureTensor(Plane<Vector2> Powers, Plane<float> Energies)
{
    public float Energy => Energies.Data.Sum();

    /// <summary>The part of <see cref="Energy"/> on whose direction each cell agrees within itself.</summary>
    public float AgreedEnergy => Powers.Data.Sum(power => power.Length());

    public Vector2 Total => Powers.Data.Aggregate(Vector2.Add);

    /// <summary>
    /// The share of the cells with any edge that plainly run as <see cref="Total"/> does, however faintly.
    /// </summary>
    public float DirectedShare
    {
        get
        {
            var direction = Total / (Total.Length() + 1e-9f);
            int directed = Powers.Data.Zip(Energies.Data)
                .Count(cell => Vector2.Dot(cell.First, direction) > cell.Second / 2);
            return directed / (Energies.Data.Count(energy => energy > 0) + 1f);
        }
    }

    public static StructureTensor Of(Plane<uint> guide, Plane<byte>? usable, int folds, int cell, Workers workers)
    {
        var grey = Blur.Gaussian(guide.Select(pixel => (float)GuidePixel.Brightness(pixel)), 1).Padded(1);
        var energies = new Plane<float>((guide.Width + cell - 1) / cell, (guide.Height + cell - 1) / cell);
        var powers = new Plane<Vector2>(energies.Width, energies.Height);
        var known = usable is null ? null : Masks.Shrink(usable, 2);
        for (int y = 0; y < guide.Height; y++)
        {
            workers.Poll();
            Span<float> above = grey.Row(y), level = grey.Row(y + 1), below = grey.Row(y + 2);
            for (int x = 0; x < guide.Width; x++)
            {
                if (known?[x, y] != 0)
                {
                    // Scharr's weights, which favour no direction.
                    float rising = 3 * (below[x + 2] - above[x]), falling = 3 * (above[x + 2] - below[x]);
                    float across = rising + falling + 10 * (level[x + 2] - level[x]), down = rising - falling + 10 * (below[x + 1] - above[x + 1]);
                    float energy = across * across + down * down;
                    energies[x / cell, y / cell] += energy;
                    powers[x / cell, y / cell] += energy * Rosy.Power(new(down, -across), folds);
                }
            }
        }

        return new(powers, energies);
    }

    /// <summary>The same with cells of <paramref name="factor"/> times the side.</summary>
    public StructureTensor Pooled(int factor)
    {
        var energies = new Plane<float>((Energies.Width + factor - 1) / factor, (Energies.Height + factor - 1) / factor);
        var powers = new Plane<Vector2>(energies.Width, energies.Height);
        for (int y = 0; y < Energies.Height; y++)
        {
            for (int x = 0; x < Energies.Width; x++)
            {
                energies[x / factor, y / factor] += Energies[x, y];
                powers[x / factor, y / factor] += Powers[x, y];
            }
        }

        return new(powers, energies);
    }
}
