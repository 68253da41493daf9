using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Seams;

/// <summary>What it costs to part each pixel from its right and its lower neighbour, at one resolution.</summary>
internal sealed unsafe class SeamCosts(int maxWidth, int maxHeight, SeamStyle style)
{
    /// <summary>Two features whose nearness differs by less than this lie within about two pixels.</summary>
    private const int HarmlessNearness = 45;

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
            Compare(old + row * width, fresh + row * patch.Width, width, mismatch.Address + row * width);
        }

        // An empty pixel has nothing to compare, so a seam beside it is judged by the known side.
        foreach (var (empty, known) in overlap.Rim)
        {
            mismatch.Data[empty] = mismatch.Data[known];
        }

        for (int row = 0; row < height; row++, old += width, fresh += patch.Width)
        {
            Weigh(row, old, 1, fresh, 1, Right);
            Weigh(row, old, row + 1 < height ? width : 0, fresh, row + 1 < height ? patch.Width : 0, Down);
        }

        foreach (var (empty, known) in overlap.Rim)
        {
            (Math.Abs(empty - known) == width ? Down : Right).Data[Math.Min(empty, known)] = 1 + (int)(2 * Scale * mismatch.Data[known]);
        }
    }

    public void Halve(SeamCosts finer)
    {
        OverlapLevel.PoolCosts(finer.Right, Right);
        OverlapLevel.PoolCosts(finer.Down, Down);
    }

    /// <summary>The colour distance, and a charge where one picture has a feature and the other has none near.</summary>
    private void Compare(uint* old, uint* fresh, int width, int* results)
    {
        PatchDistance.PerPixel(old, fresh, width, results);
        for (int i = 0; i < width; i += Vector<int>.Count)
        {
            var apart = Vector.Abs((Vector.Load((int*)old + i) >>> 24) - (Vector.Load((int*)fresh + i) >>> 24));
            var unmatched = Vector.Max(apart - new Vector<int>(HarmlessNearness), Vector<int>.Zero);
            (Vector.Load(results + i) + unmatched * unmatched * style.UnmatchedWeight).Store(results + i);
        }
    }

    private void Weigh(int row, uint* old, int oldStep, uint* fresh, int freshStep, Plane<int> costs)
    {
        int width = costs.Width;
        int* oldEdges = steps.Address, freshEdges = oldEdges + width + Vector<int>.Count + QueryChunk.Length, here = mismatch.Address + row * width;
        PatchDistance.PerPixel(old, old + oldStep, width, oldEdges);
        PatchDistance.PerPixel(fresh, fresh + freshStep, width, freshEdges);
        for (int i = 0; i < width; i += Vector<int>.Count)
        {
            var both = Vector.ConvertToSingle(Vector.Load(here + i) + Vector.Load(here + i + oldStep));
            var edges = Vector.ConvertToSingle(Vector.Load(oldEdges + i) + Vector.Load(freshEdges + i));

            // The one keeps seams short where all else is equal.
            (Vector.ConvertToInt32Native(both * (Scale * style.MaskingEdge) / (edges + new Vector<float>(style.MaskingEdge))) + Vector<int>.One)
                .Store(costs.Address + row * width + i);
        }
    }
}
