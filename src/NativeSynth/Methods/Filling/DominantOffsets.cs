using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>Sections 2.1 and 2.2 of He and Sun: the offsets at which the known part of a picture most often repeats itself.</summary>
internal static class DominantOffsets
{
    private const int Patch = 8, Matches = 3, SearchRadius = 48;
    private const int Probes = 128, Kept = 12;

    /// <summary>
    /// Strongest first, and the height of the eight strongest peaks for each patch that voted. Shorter offsets than
    /// <paramref name="shortest"/> only find a patch itself.
    /// </summary>
    public static (List<(int X, int Y)> Offsets, float Dominance) Find(FillLevel level, float shortest, Workers workers)
    {
        var probes = Statistics.Probes(level.Source.Width, level.Source.Height, Masks.Shrink(level.Usable, Patch / 2), Probes);
        var marked = OffsetSearch.Mark(level, Patch);
        var found = new (int X, int Y)[probes.Count][];
        workers.For(probes.Count, () => new OffsetSearch(marked, Patch), (i, search) =>
        {
            var box = new Box(probes[i].X - Patch / 2, probes[i].Y - Patch / 2, Patch, Patch);
            search.Load(box, (x, y) => level.Source.Clamped(x, y));
            var best = search.Find(level, box.Grown(SearchRadius), Matches, 1, (x, y) => x * x + y * y < shortest * shortest ? float.PositiveInfinity : 1);
            found[i] = [.. best.ToArray().Select(match => (match.X, match.Y))];
        });

        int middle = SearchRadius + Patch;
        var votes = new Plane<float>(2 * middle + 1, 2 * middle + 1);
        foreach (var (x, y) in found.SelectMany(offsets => offsets))
        {
            votes[middle + x, middle + y]++;
            votes[middle - x, middle - y]++;
        }

        votes = Blur.Gaussian(votes, 1);
        var peaks = Peaks(votes, middle).Take(Kept).ToList();
        float dominance = peaks.Take(8).Sum(peak => votes[middle + peak.X, middle + peak.Y]) / Math.Max(1, probes.Count);

        // The sum of two repeats is a repeat too, and reaches further into the hole.
        var sums = from first in peaks.Take(4) from second in peaks.Take(4) select (X: first.X + second.X, Y: first.Y + second.Y);
        return ([.. peaks.Concat(sums.Where(sum => float.Hypot(sum.X, sum.Y) >= shortest)).Distinct()], dominance);
    }

    private static IEnumerable<(int X, int Y)> Peaks(Plane<float> votes, int middle)
    {
        // After the blur, one vote alone is about a sixth high.
        const float Chance = 0.45f;
        return from i in Enumerable.Range(0, votes.Pixels.Length)
               where votes.Data[i] > Chance
               let at = (X: i % votes.Width, Y: i / votes.Width)
               where Neighbours.Ring.All(step => votes.Clamped(at.X + step.X, at.Y + step.Y) <= votes.Data[i])
               orderby votes.Data[i] descending
               select (at.X - middle, at.Y - middle);
    }
}
