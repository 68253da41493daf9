using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>
/// How a picture lies on a lattice. By turns, its cells are folded into their mean, and the drift is fitted so that each cell lies on that
/// mean, as Lucas and Kanade align two pictures. The fit starts in the middle, where the drift is least, and widens.
/// </summary>
/// <param name="Drift">From the picture to the lattice.</param>
/// <param name="Motif">The mean cell.</param>
/// <param name="Regularity">The share of the structure's variance that the motif explains.</param>
internal sealed record Registration(Drift Drift, Motif Motif, float Regularity)
{
    private const int Probes = 6000, Rounds = 8;

    /// <summary>The first round takes in this many cells each way, and each later one so much more.</summary>
    private const float FirstReach = 2.5f, Widening = 1.7f;

    /// <summary>A drift counts if it explains this share of what was unexplained, and moves some part by this many thumbnail pixels.</summary>
    private const float LeastGain = 0.03f, LeastStrain = 1.2f;

    /// <summary>In thumbnail pixels. A smaller cell has no motif to speak of.</summary>
    private const float SmallestCell = 4;

    /// <summary>A fit that moves the edges by more than this share of their distance from the middle has lost its way.</summary>
    private const float MostSlope = 0.2f;

    /// <summary>The same picture without a drift, if this has one.</summary>
    public Registration? Undrifted { get; private init; }

    public static Registration Of(Structure structure, Basis basis, Workers workers)
    {
        var thumbnail = structure.Thumbnail;
        var halfSize = new Vector2(thumbnail.Bounds.Width, thumbnail.Bounds.Height) / 2;
        var drift = Drift.None with { Centre = new Vector2(thumbnail.Bounds.X, thumbnail.Bounds.Y) + halfSize, Radius = halfSize.Length() };
        var fit = new Fit(structure, basis, drift.Centre);
        var straight = fit.Judge(drift);
        if (basis.Longest < SmallestCell * thumbnail.Scale)
        {
            return straight;
        }

        float reach = FirstReach * basis.Longest;
        bool isSettled = false;
        for (int round = 0; round < Rounds && !isSettled; round++, reach *= Widening)
        {
            workers.Poll();
            var before = drift;
            drift = fit.Improve(drift, reach);
            float moved = drift.Amounts.Zip(before.Amounts, Vector2.Distance).Max();
            isSettled = reach >= drift.Radius && moved < LeastStrain / 4 * thumbnail.Scale;
        }

        var bent = fit.Judge(drift);
        bool explainsMore = bent.Regularity - straight.Regularity > LeastGain * (1 - straight.Regularity);
        return explainsMore && drift.Strain > LeastStrain * thumbnail.Scale && drift.Strain < MostSlope * drift.Radius ? bent with { Undrifted = straight } : straight;
    }

    /// <summary>The same picture with its motif laid on that of another, or null if the two are not one pattern.</summary>
    public Registration? AlignedWith(Registration other, Basis basis)
    {
        const float LeastLikeness = 0.6f, LeastShareOfRegularity = 0.5f;
        var (shift, likeness) = Motif.AlignWith(other.Motif);
        bool isAlike = likeness >= LeastLikeness && Regularity >= LeastShareOfRegularity * other.Regularity;
        return isAlike ? this with { Drift = Drift.Shifted(basis.At(shift)), Motif = other.Motif } : null;
    }

    private sealed class Fit
    {
        private readonly Basis basis;
        private readonly Vector2[] points, coordinates;
        private readonly float[] values, distances;
        private readonly float binSize;

        public Fit(Structure structure, Basis basis, Vector2 centre)
        {
            this.basis = basis;
            var thumbnail = structure.Thumbnail;

            // The blur lets a cell find its place from a few pixels away.
            float sigma = Math.Clamp(basis.Longest / thumbnail.Scale / 24, 0.4f, 3);
            var signal = structure.Edges.Copy();
            Blur.AddScaled(signal.Pixels, structure.Brightness.Pixels, 1);
            signal = Blur.Gaussian(signal, sigma);
            binSize = 1.5f * sigma * thumbnail.Scale;

            // Near the picture's edge the blur repeats what lies there, which would pass for a drift.
            int margin = (int)(2.5f * sigma) + 2;
            var inner = new Box(0, 0, signal.Width, signal.Height).Grown(-Math.Min(margin, Math.Min(signal.Width, signal.Height) / 4));
            var probes = Statistics.Probes(signal.Width, signal.Height, structure.Known, Probes).Where(at => inner.Contains(at.X, at.Y)).ToArray();
            distances = [.. probes.Select(at => Vector2.Distance(centre, thumbnail.ToFullSize(new(at.X, at.Y))))];
            Array.Sort(distances, probes);
            points = [.. probes.Select(at => thumbnail.ToFullSize(new(at.X, at.Y)))];
            values = [.. probes.Select(at => signal[at.X, at.Y])];
            coordinates = new Vector2[points.Length];
        }

        public Registration Judge(Drift drift)
        {
            var motif = Fold(drift, points.Length);
            double missed = 0, total = 1e-9;
            for (int i = 0; i < points.Length; i++)
            {
                float miss = values[i] - motif.At(coordinates[i]).Value;
                (missed, total) = (missed + miss * miss, total + values[i] * values[i]);
            }

            return new(drift, motif, (float)(1 - missed / total));
        }

        /// <summary>One step of Gauss and Newton, on the probes within <paramref name="reach"/> of the middle, or on the nearest tenth.</summary>
        public Drift Improve(Drift drift, float reach)
        {
            int count = Math.Max(points.Length / 10, distances.Count(distance => distance <= reach));
            var motif = Fold(drift, count);
            Vector2 perColumn = basis.Coordinates(Vector2.UnitX), perRow = basis.Coordinates(Vector2.UnitY);
            var system = new LeastSquares(2 * Drift.TermCount);
            Span<float> terms = stackalloc float[Drift.TermCount], factors = stackalloc float[2 * Drift.TermCount];
            for (int i = 0; i < count; i++)
            {
                var (expected, slope) = motif.At(coordinates[i]);
                float slopeX = Vector2.Dot(slope, perColumn), slopeY = Vector2.Dot(slope, perRow);
                drift.Terms(points[i], terms);
                for (int term = 0; term < terms.Length; term++)
                {
                    (factors[2 * term], factors[2 * term + 1]) = (slopeX * terms[term], slopeY * terms[term]);
                }

                system.Add(factors, values[i] - expected);
            }

            float[] steps = system.Solve(damping: 1e-3);
            return drift with { Amounts = [.. drift.Amounts.Select((amount, term) => amount + new Vector2(steps[2 * term], steps[2 * term + 1]))] };
        }

        private Motif Fold(Drift drift, int count)
        {
            for (int i = 0; i < count; i++)
            {
                coordinates[i] = basis.Coordinates(drift.ToLattice(points[i]));
            }

            return new Motif(basis, binSize, coordinates.AsSpan(0, count), values.AsSpan(0, count));
        }
    }
}
