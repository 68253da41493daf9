using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Search;

/// <summary>
/// Approximate nearest neighbours: the most promising leaves first, up to a budget. A point is a row of parts of eight
/// numbers each, and a query weighs each part, so one tree serves every combination of known boundaries.
/// </summary>
internal sealed class KdTree
{
    public const int PartLength = 8;

    private const int LeafSize = 16, SpreadProbes = 24;

    private readonly int parts;
    private readonly int[] order;
    private readonly Vector256<float>[] sorted;
    private readonly (int Dimension, float Value)[] splits;

    /// <summary>Only the dimensions of <paramref name="splitParts"/> divide the tree; a query that ignores one must search both its sides.</summary>
    public KdTree(Vector256<float>[] points, int parts, int[] splitParts)
    {
        this.parts = parts;
        order = [.. Enumerable.Range(0, points.Length / parts)];
        splits = new (int, float)[4 * order.Length / LeafSize + 2];
        Build(points, splitParts, new float[order.Length], 1, 0, order.Length);
        sorted = new Vector256<float>[points.Length];
        for (int i = 0; i < order.Length; i++)
        {
            points.AsSpan(order[i] * parts, parts).CopyTo(sorted.AsSpan(i * parts));
        }
    }

    /// <summary>Finds about the nearest <paramref name="count"/> points after looking at no more than <paramref name="budget"/>.</summary>
    public void Search(ReadOnlySpan<Vector256<float>> query, ReadOnlySpan<float> weights, int count, int budget, Scratch scratch)
    {
        var (branches, nearest) = (scratch.Branches, scratch.Nearest);
        branches.Clear();
        nearest.Clear();
        branches.Enqueue((1, 0, order.Length), 0);
        float bar = float.PositiveInfinity;
        while (budget > 0 && branches.TryDequeue(out var branch, out float bound))
        {
            var (node, from, to) = branch;
            while (to - from > LeafSize)
            {
                var (dimension, value) = splits[node];
                float gap = query[dimension / PartLength][dimension % PartLength] - value;
                int middle = (from + to) / 2;
                branches.Enqueue(gap < 0 ? (2 * node + 1, middle, to) : (2 * node, from, middle), bound + weights[dimension / PartLength] * gap * gap);
                (node, from, to) = gap < 0 ? (2 * node, from, middle) : (2 * node + 1, middle, to);
            }

            for (budget -= to - from; from < to; from++)
            {
                if (Distance(query, weights, from) is var distance && distance < bar)
                {
                    // The queue yields its lowest first, and the farthest is the one to drop.
                    nearest.Enqueue(order[from], -distance);
                    _ = nearest.Count > count && nearest.TryDequeue(out _, out _);
                    bar = nearest.Count == count && nearest.TryPeek(out _, out float farthest) ? -farthest : bar;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Distance(ReadOnlySpan<Vector256<float>> query, ReadOnlySpan<float> weights, int index)
    {
        var sums = Vector256<float>.Zero;
        var point = sorted.AsSpan(index * parts, parts);
        for (int part = 0; part < point.Length; part++)
        {
            var gap = query[part] - point[part];
            sums += gap * gap * weights[part];
        }

        // A fixed order of additions gives the same sum on every instruction set.
        var half = sums.GetLower() + sums.GetUpper();
        return half[0] + half[1] + (half[2] + half[3]);
    }

    private void Build(Vector256<float>[] points, int[] splitParts, float[] keys, int node, int from, int to)
    {
        if (to - from <= LeafSize)
        {
            return;
        }

        int dimension = WidestDimension(points, splitParts, from, to), middle = (from + to) / 2;
        for (int i = from; i < to; i++)
        {
            keys[i] = points[order[i] * parts + dimension / PartLength][dimension % PartLength];
        }

        Partition(keys, from, to - 1, middle);
        splits[node] = (dimension, keys[middle]);
        Build(points, splitParts, keys, 2 * node, from, middle);
        Build(points, splitParts, keys, 2 * node + 1, middle, to);
    }

    /// <summary>Hoare's selection: afterwards no key before <paramref name="middle"/> exceeds any from there on.</summary>
    private void Partition(float[] keys, int first, int last, int middle)
    {
        while (first < last)
        {
            float pivot = keys[middle];
            int low = first, high = last;
            while (low <= high)
            {
                for (; keys[low] < pivot; low++)
                {
                }

                for (; keys[high] > pivot; high--)
                {
                }

                if (low <= high)
                {
                    (keys[low], keys[high], order[low], order[high]) = (keys[high], keys[low], order[high], order[low]);
                    (low, high) = (low + 1, high - 1);
                }
            }

            (first, last) = (high < middle ? low : first, middle < low ? high : last);
        }
    }

    private int WidestDimension(Vector256<float>[] points, int[] splitParts, int from, int to)
    {
        (int Dimension, float Spread) widest = (0, -1);
        foreach (int part in splitParts)
        {
            Vector256<float> sums = default, squares = default;
            for (int probe = 0; probe < SpreadProbes; probe++)
            {
                var values = points[order[from + (int)((long)(to - from) * probe / SpreadProbes)] * parts + part];
                (sums, squares) = (sums + values, squares + values * values);
            }

            var spreads = squares - sums * sums / SpreadProbes;
            for (int i = 0; i < PartLength; i++)
            {
                widest = spreads[i] > widest.Spread ? (part * PartLength + i, spreads[i]) : widest;
            }
        }

        return widest.Dimension;
    }

    /// <summary>One worker's queues. After a search, <see cref="Nearest"/> holds the points' indices.</summary>
    internal sealed class Scratch
    {
        public PriorityQueue<(int Node, int From, int To), float> Branches { get; } = new();

        public PriorityQueue<int, float> Nearest { get; } = new();
    }
}
