using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace NativeSynth.Kernels;

/// <summary>Eight pixels of one row of a query, with their caps and their place in the patch.</summary>
internal unsafe struct QueryChunk
{
    public const int Length = 8;

    public fixed uint Pixels[Length];
    public fixed uint Caps[Length];
    public int X, Y;
}

/// <summary>Sums of squared differences between guide pixels. Every buffer needs seven readable pixels after its last.</summary>
internal static unsafe class PatchDistance
{
    public const uint FullCap = 0x7F7F7F7F, AppearanceCap = 0x007F7F7F;

    private const int ChunksBetweenChecks = 16;

    /// <summary>The distance from a query to the patch at <paramref name="corner"/>, or any value above <paramref name="limit"/> once it is passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(QueryChunk* chunks, int count, uint* corner, int stride, long limit) =>
        Avx2.IsSupported ? Of<Avx2Lanes, Vector256<int>>(chunks, count, corner, stride, limit)
        : AdvSimd.Arm64.IsSupported ? Of<NeonLanes, (Vector128<int>, Vector128<int>)>(chunks, count, corner, stride, limit)
        : Vector128.IsHardwareAccelerated ? Of<Vector128Lanes, (Vector128<int>, Vector128<int>)>(chunks, count, corner, stride, limit)
        : Of<ScalarLanes, InlineArray8<int>>(chunks, count, corner, stride, limit);

    /// <summary>Each pixel's own distance in appearance, for as many as a vector holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> PerPixel(uint* a, uint* b)
    {
        Vector<byte> first = Vector.Load((byte*)a), second = Vector.Load((byte*)b);
        var gap = Vector.Min(Vector.Max(first, second) - Vector.Min(first, second), Vector.AsVectorByte(new Vector<uint>(AppearanceCap)));
        if (Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count)
        {
            return Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(gap.AsVector256(), gap.AsVector256().AsSByte()), Vector256<short>.One).AsVector();
        }

        Vector<ushort> even = Vector.AsVectorUInt16(gap) & new Vector<ushort>(0xFF), odd = Vector.AsVectorUInt16(gap) >>> 8;
        var pairs = Vector.AsVectorInt32(even * even + odd * odd);
        return (pairs & new Vector<int>(0xFFFF)) + (pairs >>> 16);
    }

    /// <summary>The same along a row. It writes up to seven results too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PerPixel(uint* a, uint* b, int count, int* results)
    {
        for (nint i = 0; i < count; i += Vector<int>.Count)
        {
            PerPixel(a + i, b + i).Store(results + i);
        }
    }

    /// <summary>The same for rows of planes, whose slack takes the reads past their ends.</summary>
    public static void PerPixel(ReadOnlySpan<uint> a, ReadOnlySpan<uint> b, int count, Span<int> results)
    {
        Debug.Assert(results.Length >= count + QueryChunk.Length - 1, "the last chunk is written whole");
        fixed (uint* first = a, second = b)
        fixed (int* written = results)
        {
            PerPixel(first, second, count, written);
        }
    }

    internal static long Of<TLanes, TSums>(QueryChunk* chunks, int count, uint* corner, int stride, long limit)
        where TLanes : struct, IPixelLanes<TSums> where TSums : unmanaged
    {
        long total = 0;
        for (var end = chunks + count; chunks < end && total <= limit;)
        {
            TSums sums = default;
            for (var stop = chunks + ChunksBetweenChecks < end ? chunks + ChunksBetweenChecks : end; chunks < stop; chunks++)
            {
                sums = TLanes.Add(sums, chunks->Pixels, corner + (chunks->Y * stride + chunks->X), chunks->Caps);
            }

            total += TLanes.Total(sums);
        }

        return total;
    }
}
