using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;

namespace NativeSynth.Search;

/// <summary>One worker's count of how often each cell of the samples shows in the output, and what showing it once more would cost.</summary>
internal sealed class UseTally(UseGrid grid)
{
    /// <summary>Costs are worked out again whenever this share of the samples' area has changed.</summary>
    private const float Stale = 0.02f;

    /// <summary>The cost of an excess grows by so much with its square, since the eye finds the one detail that comes back most.</summary>
    private const float Steepness = 5, MostExcess = 2;

    private readonly int[] probes = new int[grid.Areas.Length];
    private readonly int[] weighed = new int[grid.Areas.Length];
    private readonly float[] cellCosts = new float[grid.Areas.Length];
    private readonly CellSums costs = new(grid);
    private readonly float sourceArea = grid.Areas.Sum() + 1;
    private long total, weighedTotal, sinceWeighed;
    private bool areCostsStale;

    private int ProbeArea => grid.ProbeStep * grid.ProbeStep;

    /// <summary>Takes the cells that a patch brought into view, and as their complements those that it covered.</summary>
    public void Count(ReadOnlySpan<int> changes)
    {
        foreach (int change in changes)
        {
            int step = change >= 0 ? 1 : -1;
            probes[change >= 0 ? change : ~change] += step;
            total += step;
        }

        sinceWeighed += changes.Length;
        if (sinceWeighed * ProbeArea >= Stale * sourceArea)
        {
            // Most counts are another worker's patches, and are outdated before a cost is asked for.
            probes.CopyTo(weighed, 0);
            (weighedTotal, sinceWeighed, areCostsStale) = (total, 0, true);
        }
    }

    /// <summary>The mean cost under a box of a view. It is zero for an even share, and negative for less.</summary>
    public float Cost(SourceView view, Box box)
    {
        if (areCostsStale)
        {
            WeighCells();
            costs.Fill(cellCosts);
            areCostsStale = false;
        }

        return costs.Mean(view, box);
    }

    private void WeighCells()
    {
        var one = Vector256<float>.One;
        var even = Vector256.Create(weighedTotal * ProbeArea / sourceArea);
        for (int cell = 0; cell < cellCosts.Length; cell += Vector256<float>.Count)
        {
            var area = Vector256.ConvertToSingle(Vector256.Create(weighed, cell) * ProbeArea);
            var shown = area / (Vector256.Create(grid.Areas, cell) + one);
            var excess = Vector256.MinNative(Vector256.Create(MostExcess), (shown - even) / (even + one));
            var weight = Vector256.Create(grid.Weights, cell);
            var isOverused = Vector256.GreaterThan(excess, Vector256<float>.Zero);
            var overuse = weight * excess * (one + Steepness * excess);
            var underuse = Vector256.MinNative(one, weight) * excess;
            Vector256.ConditionalSelect(isOverused, overuse, underuse).CopyTo(cellCosts, cell);
        }
    }
}
