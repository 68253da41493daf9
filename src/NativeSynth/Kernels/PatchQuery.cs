using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>The pixels of a patch that count in a comparison, packed once so that each comparison is one tight loop.</summary>
internal sealed unsafe class PatchQuery(int maxWidth, int maxHeight)
{
    private QueryChunk[] chunks = Allocate((maxWidth / QueryChunk.Length + 2) * maxHeight);
    private int count;

    public int PixelCount { get; private set; }

    /// <summary>Takes the pixels of <paramref name="patch"/> under boxes that do not overlap, from every so many rows of each.</summary>
    public void Set(Plane<uint> patch, ReadOnlySpan<Box> boxes, int rowStep = 1)
    {
        (count, PixelCount) = (0, 0);
        foreach (var box in boxes)
        {
            for (int y = box.Y; y < box.Bottom; y += rowStep)
            {
                PixelCount += box.Width;
                for (int x = box.X; x < box.Right; x += QueryChunk.Length)
                {
                    Add(patch.Address + y * patch.Width + x, x, y, box.Right - x);
                }
            }
        }
    }

    /// <summary>Takes a whole square, whose rows start <paramref name="stride"/> apart.</summary>
    public void SetSquare(uint* corner, int stride, int side)
    {
        (count, PixelCount) = (0, side * side);
        for (int y = 0; y < side; y++)
        {
            for (int x = 0; x < side; x += QueryChunk.Length)
            {
                Add(corner + y * stride + x, x, y, side - x);
            }
        }
    }

    /// <summary>Takes a square whose rows run along (cos, -sin). The corner and the step are in the units of <see cref="GuideLine"/>.</summary>
    public void SetTurnedSquare(Plane<uint> plane, int x, int y, int cos, int sin, int side)
    {
        (count, PixelCount) = (0, side * side);
        for (int row = 0; row < side; row++, x += sin, y += cos)
        {
            for (int column = 0; column < side; column += QueryChunk.Length)
            {
                GuideLine.Sample(plane, x + column * cos, y - column * sin, cos, -sin, QueryChunk.Length, Add(column, row, side - column));
            }
        }
    }

    /// <summary>The distance to the patch of <paramref name="source"/> whose corner is (x, y). It stops once past <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Distance(Plane<uint> source, int x, int y, long limit = long.MaxValue)
    {
        Debug.Assert(count == 0 || IsInside(source, x, y), "a chunk may run past its row, but only into the plane's slack");
        return PatchDistance.Of((QueryChunk*)Unsafe.AsPointer(ref chunks[0]), count, source.Address + y * source.Width + x, source.Width, limit);
    }

    private bool IsInside(Plane<uint> source, int x, int y) => chunks.Take(count).All(chunk =>
        (y + chunk.Y) * source.Width + x + chunk.X is >= 0 and var start && start + QueryChunk.Length <= source.Data.Length);

    private static QueryChunk[] Allocate(int length) => GC.AllocateUninitializedArray<QueryChunk>(length + 1, pinned: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(uint* pixels, int x, int y, int length) => Vector256.Load(pixels).Store(Add(x, y, length));

    /// <summary>Returns the place for the chunk's pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint* Add(int x, int y, int length)
    {
        if (count == chunks.Length)
        {
            var full = chunks;
            full.CopyTo(chunks = Allocate(2 * count), 0);
        }

        var chunk = (QueryChunk*)Unsafe.AsPointer(ref chunks[count++]);
        (Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(length)).AsUInt32() & Vector256.Create(PatchDistance.FullCap)).Store(chunk->Caps);
        (chunk->X, chunk->Y) = (x, y);
        return chunk->Pixels;
    }
}
