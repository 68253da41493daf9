using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Lattices;

/// <summary>The mean of all the cells of a lattice. Coordinates are in cells, and wrap.</summary>
internal sealed class Motif
{
    private const int MostBins = 24;

    private readonly Plane<float> means;

    /// <summary>Folds values, each at its coordinates, into bins of about <paramref name="binSize"/> pixels.</summary>
    public Motif(Basis basis, float binSize, ReadOnlySpan<Vector2> coordinates, ReadOnlySpan<float> values)
    {
        int Bins(Vector2 side) => Math.Clamp((int)(side.Length() / binSize), side == default ? 1 : 4, MostBins);
        means = new Plane<float>(Bins(basis.First), Bins(basis.Second));
        var weights = new Plane<float>(means.Width, means.Height);
        for (int i = 0; i < values.Length; i++)
        {
            var (left, right, top, bottom, share) = Locate(coordinates[i]);
            Add(left, top, (1 - share.X) * (1 - share.Y), values[i]);
            Add(right, top, share.X * (1 - share.Y), values[i]);
            Add(left, bottom, (1 - share.X) * share.Y, values[i]);
            Add(right, bottom, share.X * share.Y, values[i]);
        }

        for (int i = 0; i < means.Pixels.Length; i++)
        {
            means.Data[i] /= weights.Data[i] + 1e-3f;
        }

        void Add(int x, int y, float weight, float value)
        {
            means[x, y] += weight * value;
            weights[x, y] += weight;
        }
    }

    /// <summary>The value at a place, and its change for a step of one cell along each vector.</summary>
    public (float Value, Vector2 Slope) At(Vector2 coordinates)
    {
        var (left, right, top, bottom, share) = Locate(coordinates);
        float upperStep = means[right, top] - means[left, top], lowerStep = means[right, bottom] - means[left, bottom];
        float upper = means[left, top] + share.X * upperStep, lower = means[left, bottom] + share.X * lowerStep;
        var slope = new Vector2((upperStep + share.Y * (lowerStep - upperStep)) * means.Width, (lower - upper) * means.Height);
        return (upper + share.Y * (lower - upper), slope);
    }

    /// <summary>The shift, in cells, that lays this motif best on another of the same lattice, and their correlation there.</summary>
    public (Vector2 Shift, float Likeness) AlignWith(Motif other)
    {
        var bins = new Vector2(means.Width, means.Height);
        Vector2[] places = [.. Enumerable.Range(0, means.Pixels.Length).Select(i => new Vector2(i % means.Width, i / means.Width) / bins)];
        float Likeness(Vector2 shift)
        {
            float both = 0, own = 1e-9f, others = 1e-9f;
            for (int i = 0; i < places.Length; i++)
            {
                float value = other.At(places[i] + shift).Value;
                (both, own, others) = (both + means.Data[i] * value, own + means.Data[i] * means.Data[i], others + value * value);
            }

            return both / MathF.Sqrt(own * others);
        }

        var best = places.Where((_, i) => (i % means.Width | i / means.Width) % 2 == 0).MaxBy(Likeness);
        for (float step = 1; step > 0.1f; step /= 2)
        {
            var start = best;
            best = Neighbours.Ring.Select(way => start + step * new Vector2(way.X, way.Y) / bins).Prepend(start).MaxBy(Likeness);
        }

        return (best, Likeness(best));
    }

    private (int Left, int Right, int Top, int Bottom, Vector2 Share) Locate(Vector2 coordinates)
    {
        float x = (coordinates.X - MathF.Floor(coordinates.X)) * means.Width, y = (coordinates.Y - MathF.Floor(coordinates.Y)) * means.Height;
        int left = Math.Min((int)x, means.Width - 1), top = Math.Min((int)y, means.Height - 1);
        return (left, left + 1 < means.Width ? left + 1 : 0, top, top + 1 < means.Height ? top + 1 : 0, new(x - left, y - top));
    }
}
