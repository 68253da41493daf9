using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Seams;

/// <summary>What it costs to part each pixel from its right and its lower neighbour, at one resolution.</summary>
internal sealed unsafe class SeamCosts(int maxWidth, int maxHeight, SeamStyle style)
{
    /// <summary>Two features whose nearness differs by less than this lie within about a pixel and a half.</summary>
    private const int HarmlessNearness = 25;

    private const float Scale = 1f / 8;

    private readonly Plane<int> mismatch = new(maxWidth, maxHeight + 1);
    private readonly Plane<int> steps = new(maxWidth, 2);

    public Plane<int> Right { get; } = new(maxWidth, maxHeight);

    public Plane<int> Down { get; } = new(maxWidth, maxHeight);

    /// <summary>The cost between two neighbours, given by their indices in rising order.</summary>
    public int Between(int first, int second) => (second - first == Right.Width ? Down : Right).Data[first];

    /// <summary>The mismatch at both pixels, lessened where either picture has an edge there to hide the seam in.</summary>
    public void Measure(OverlapLevel overlap, Plane<uint> patch, int x, int y)
    {
        int width = overlap.Width, height = overlap.Height;
        Right.Reshape(width, height);
        Down.Reshape(width, height);
        uint* old = overlap.Guide.Address, fresh = patch.Address + y * patch.Width + x;
        for (int row = 0; row < height; row++)
        {
            PatchDistance.PerPixel(old + row * width, fresh + row * patch.Width, overlap.BusyWidth(row), mismatch.Address + row * width);
        }

        // An empty pixel has nothing to compare, so a seam beside it is judged by the known side.
        foreach (var (empty, known) in overlap.Rim)
        {
            mismatch.Data[empty] = mismatch.Data[known];
        }

        for (int row = 0; row < height; row++, old += width, fresh += patch.Width)
        {
            Weigh(row, overlap.BusyWidth(row), old, 1, fresh, 1, Right);
            Weigh(row, overlap.BusyWidth(row), old, row + 1 < height ? width : 0, fresh, row + 1 < height ? patch.Width : 0, Down);
        }

        foreach (var (empty, known) in overlap.Rim)
        {
            var (row, column) = Math.DivRem(known, width);
            int unmatched = Math.Max(0, Math.Abs((int)(overlap.Guide.Data[known] >> 24) - (int)(patch[x + column, y + row] >> 24)) - HarmlessNearness);
            float cost = 2 * Scale * (mismatch.Data[known] + unmatched * unmatched * style.UnmatchedWeight);
            (Math.Abs(empty - known) == width ? Down : Right).Data[Math.Min(empty, known)] = 1 + (int)cost;
        }
    }

    public void Halve(SeamCosts finer)
    {
        OverlapLevel.PoolCosts(finer.Right, Right);
        OverlapLevel.PoolCosts(finer.Down, Down);
    }

    /// <summary>The charge where one picture has a feature and the other has none near, less the more that the seam runs along that feature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BrokenLine(uint* old, int oldStep, uint* fresh, int freshStep)
    {
        Vector<int> oldHere = Vector.Load((int*)old) >>> 24, oldNext = Vector.Load((int*)old + oldStep) >>> 24;
        Vector<int> freshHere = Vector.Load((int*)fresh) >>> 24, freshNext = Vector.Load((int*)fresh + freshStep) >>> 24;
        var lead = oldHere + oldNext - freshHere - freshNext;
        var unmatched = Vector.ConvertToSingle(Vector.Max(Vector.Abs(lead) - new Vector<int>(2 * HarmlessNearness), Vector<int>.Zero));

        // Nearness changes across a line and not along it, so it is level across a seam that cuts the line square.
        var slope = Vector.ConvertToSingle(Vector.ConditionalSelect(Vector.GreaterThan(lead, Vector<int>.Zero), oldNext - oldHere, freshNext - freshHere));
        var crossing = Vector.MaxNative(Vector<float>.One - slope * slope / (FeatureIndex.NearnessSlope * FeatureIndex.NearnessSlope), Vector<float>.Zero);
        return unmatched * unmatched * crossing * (style.UnmatchedWeight / 2);
    }

    /// <summary>In a pile, a seam along an outline of either picture only lays one thing over another, whatever their colours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> OutlineDiscount(uint* old, int oldStep, uint* fresh, int freshStep)
    {
        const float BesideOutline = 2 * FeatureIndex.NearnessTop - FeatureIndex.NearnessSlope, Least = 0.03f;
        var oldNearness = (Vector.Load((int*)old) >>> 24) + (Vector.Load((int*)old + oldStep) >>> 24);
        var freshNearness = (Vector.Load((int*)fresh) >>> 24) + (Vector.Load((int*)fresh + freshStep) >>> 24);
        var share = Vector.ConvertToSingle(Vector.Max(oldNearness, freshNearness)) * (1 / BesideOutline);
        var squared = share * share;
        return Vector.MaxNative(Vector<float>.One - squared * squared * style.Occlusion, new Vector<float>(Least));
    }

    private void Weigh(int row, int length, uint* old, int oldStep, uint* fresh, int freshStep, Plane<int> costs)
    {
        int width = costs.Width;
        int* oldEdges = steps.Address, freshEdges = oldEdges + width + Vector<int>.Count + QueryChunk.Length, here = mismatch.Address + row * width;
        PatchDistance.PerPixel(old, old + oldStep, length, oldEdges);
        PatchDistance.PerPixel(fresh, fresh + freshStep, length, freshEdges);
        for (int i = 0; i < length; i += Vector<int>.Count)
        {
            var both = Vector.ConvertToSingle(Vector.Load(here + i) + Vector.Load(here + i + oldStep)) + BrokenLine(old + i, oldStep, fresh + i, freshStep);
            both *= OutlineDiscount(old + i, oldStep, fresh + i, freshStep);
            var edges = Vector.ConvertToSingle(Vector.Load(oldEdges + i) + Vector.Load(freshEdges + i));

            // The one keeps seams short where all else is equal.
            (Vector.ConvertToInt32Native(both * (Scale * style.MaskingEdge) / (edges + new Vector<float>(style.MaskingEdge))) + Vector<int>.One)
                .Store(costs.Address + row * width + i);
        }
    }
}
