using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>The pixels of a patch that count in a comparison, packed once so that each comparison is one tight loop.</summary>
internal sealed unsafe class PatchQuery(int maxWidth, int maxHeight)
{
    private QueryChunk[] chunks = Allocate((maxWidth / QueryChunk.Length + 2) * maxHeight);
    private int count;

    public int PixelCount { get; private set; }

    /// <summary>Takes the pixels of <paramref name="patch"/> under boxes that do not overlap.</summary>
    public void Set(Plane<uint> patch, ReadOnlySpan<Box> boxes, uint caps = PatchDistance.FullCap)
    {
        (count, PixelCount) = (0, 0);
        foreach (var box in boxes)
        {
            PixelCount += box.Width * box.Height;
            for (int y = box.Y; y < box.Bottom; y++)
            {
                for (int x = box.X; x < box.Right; x += QueryChunk.Length)
                {
                    Add(patch.Address + y * patch.Width + x, x, y, Math.Min(QueryChunk.Length, box.Right - x), caps);
                }
            }
        }
    }

    /// <summary>The distance to the patch of <paramref name="source"/> whose corner is (x, y). It stops once past <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Distance(Plane<uint> source, int x, int y, long limit = long.MaxValue) =>
        PatchDistance.Of((QueryChunk*)Unsafe.AsPointer(ref chunks[0]), count, source.Address + y * source.Width + x, source.Width, limit);

    private static QueryChunk[] Allocate(int length) => GC.AllocateUninitializedArray<QueryChunk>(length + 1, pinned: true);

    private void Add(uint* pixels, int x, int y, int length, uint caps)
    {
        if (count == chunks.Length)
        {
            var full = chunks;
            full.CopyTo(chunks = Allocate(2 * count), 0);
        }

        var chunk = (QueryChunk*)Unsafe.AsPointer(ref chunks[count++]);
        Unsafe.CopyBlockUnaligned(chunk->Pixels, pixels, QueryChunk.Length * sizeof(uint));
        for (int i = 0; i < QueryChunk.Length; i++)
        {
            chunk->Caps[i] = i < length ? caps : 0;
        }

        (chunk->X, chunk->Y) = (x, y);
    }
}
