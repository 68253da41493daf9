using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>The pixels of a patch that count in a comparison, packed once so that each comparison is one tight loop.</summary>
internal sealed unsafe class PatchQuery(int maxWidth, int maxHeight)
{
    private QueryChunk[] chunks = Allocate((maxWidth / QueryChunk.Length + 2) * maxHeight);
    private int count, squareSide;
    private Box covered;

    public int PixelCount { get; private set; }

    private QueryChunk* First => (QueryChunk*)Unsafe.AsPointer(ref chunks[0]);

    /// <summary>Takes the pixels of <paramref name="patch"/> under boxes that do not overlap, from every so many rows of each.</summary>
    public void Set(Plane<uint> patch, ReadOnlySpan<Box> boxes, int rowStep = 1)
    {
        int needed = 0;
        covered = default;
        foreach (var box in boxes)
        {
            covered = covered.Union(box);
            needed += ChunksFor(box.Width) * ((box.Height + rowStep - 1) / rowStep);
        }

        var chunk = Reserve(needed);
        (PixelCount, squareSide) = (0, 0);
        foreach (var box in boxes)
        {
            for (int y = box.Y; y < box.Bottom; y += rowStep)
            {
                PixelCount += box.Width;
                uint* row = patch.Address + y * patch.Width;
                for (int x = box.X; x < box.Right; x += QueryChunk.Length, chunk++)
                {
                    Place(chunk, x, y, box.Right - x);
                    Vector256.Load(row + x).Store(chunk->Pixels);
                }
            }
        }
    }

    /// <summary>Takes a whole square, whose rows start <paramref name="stride"/> apart.</summary>
    public void SetSquare(uint* corner, int stride, int side)
    {
        var chunk = Square(side);
        for (int y = 0; y < side; y++, corner += stride)
        {
            for (int x = 0; x < side; x += QueryChunk.Length, chunk++)
            {
                Vector256.Load(corner + x).Store(chunk->Pixels);
            }
        }
    }

    /// <summary>Takes a square inside the plane, whose rows run along (cos, -sin). The corner and the step are in the units of <see cref="GuideLine"/>.</summary>
    public void SetTurnedSquare(Plane<uint> plane, int x, int y, int cos, int sin, int side)
    {
        var first = Square(side);
        var line = new GuideLine(plane);
        Vector256<int> downX = Vector256.Create(sin), downY = Vector256.Create(cos);
        for (int column = 0, perRow = ChunksFor(side); column < side; column += QueryChunk.Length, first++)
        {
            // The lanes past the square's edge repeat its last column.
            var columns = Vector256.Min(Vector256<int>.Indices + Vector256.Create(column), Vector256.Create(side - 1));
            Vector256<int> xs = Vector256.Create(x) + columns * cos, ys = Vector256.Create(y) - columns * sin;
            for (QueryChunk* chunk = first, end = first + side * perRow; chunk < end; chunk += perRow, xs += downX, ys += downY)
            {
                line.SampleInside(xs >> 8, ys >> 8).Store(chunk->Pixels);
            }
        }
    }

    /// <summary>The distance to the patch of <paramref name="source"/> whose corner is (x, y). It stops once past <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Distance(Plane<uint> source, int x, int y, long limit = long.MaxValue)
    {
        Debug.Assert(count == 0 || IsInside(source, x, y), "a chunk may run past its row, but only into the plane's slack");
        return PatchDistance.Of(First, count, source.Address + y * source.Width + x, source.Width, limit);
    }

    private bool IsInside(Plane<uint> source, int x, int y) => (y + covered.Y) * source.Width + x + covered.X >= 0
        && (y + covered.Bottom - 1) * source.Width + x + covered.Right - 1 + QueryChunk.Length <= source.Data.Length;

    private static QueryChunk[] Allocate(int length) => GC.AllocateUninitializedArray<QueryChunk>(length + 1, pinned: true);

    private static int ChunksFor(int length) => (length + QueryChunk.Length - 1) / QueryChunk.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(QueryChunk* chunk, int x, int y, int length)
    {
        (Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(length)).AsUInt32() & Vector256.Create(PatchDistance.FullCap)).Store(chunk->Caps);
        (chunk->X, chunk->Y) = (x, y);
    }

    private QueryChunk* Reserve(int needed)
    {
        (chunks, count) = (needed < chunks.Length ? chunks : Allocate(2 * needed), needed);
        return First;
    }

    /// <summary>The chunks of a square, which lack only their pixels. They are laid out once for a run of squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private QueryChunk* Square(int side)
    {
        if (side != squareSide)
        {
            var chunk = Reserve(side * ChunksFor(side));
            (squareSide, PixelCount, covered) = (side, side * side, new Box(0, 0, side, side));
            for (int y = 0; y < side; y++)
            {
                for (int x = 0; x < side; x += QueryChunk.Length)
                {
                    Place(chunk++, x, y, side - x);
                }
            }
        }

        return First;
    }
}
