using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace NativeSynth.Kernels;

/// <summary>
/// The squared differences of eight guide pixels at once. Each channel's difference is first capped by the matching
/// byte of <c>caps</c>, at most 127: a cap of zero masks a pixel out, and AVX2 can then square bytes in one instruction.
/// All forms are integer, so they agree exactly.
/// </summary>
internal unsafe interface IPixelLanes<TSums> where TSums : unmanaged
{
    static abstract TSums Add(TSums sums, uint* a, uint* b, uint* caps);

    static abstract int Total(TSums sums);
}

internal readonly unsafe struct Avx2Lanes : IPixelLanes<Vector256<int>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Add(Vector256<int> sums, uint* a, uint* b, uint* caps)
    {
        Vector256<byte> first = Vector256.Load((byte*)a), second = Vector256.Load((byte*)b);
        var gap = Avx2.Min(Avx2.SubtractSaturate(first, second) | Avx2.SubtractSaturate(second, first), Vector256.Load((byte*)caps));
        return sums + Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(gap, gap.AsSByte()), Vector256<short>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(Vector256<int> sums) => Vector128.Sum(sums.GetLower() + sums.GetUpper());
}

internal readonly unsafe struct NeonLanes : IPixelLanes<(Vector128<int> Low, Vector128<int> High)>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector128<int> Low, Vector128<int> High) Add((Vector128<int> Low, Vector128<int> High) sums, uint* a, uint* b, uint* caps) =>
        (AddSquares(sums.Low, a, b, caps), AddSquares(sums.High, a + 4, b + 4, caps + 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total((Vector128<int> Low, Vector128<int> High) sums) => Vector128.Sum(sums.Low + sums.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> AddSquares(Vector128<int> sums, uint* a, uint* b, uint* caps)
    {
        var gap = AdvSimd.Min(AdvSimd.AbsoluteDifference(Vector128.Load((byte*)a), Vector128.Load((byte*)b)), Vector128.Load((byte*)caps));
        var pairs = AdvSimd.Arm64.AddPairwise(AdvSimd.MultiplyWideningLower(gap.GetLower(), gap.GetLower()), AdvSimd.MultiplyWideningUpper(gap, gap));
        return AdvSimd.AddPairwiseWideningAndAdd(sums.AsUInt32(), pairs).AsInt32();
    }
}

/// <summary>For x86 without AVX2.</summary>
internal readonly unsafe struct Vector128Lanes : IPixelLanes<(Vector128<int> Low, Vector128<int> High)>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector128<int> Low, Vector128<int> High) Add((Vector128<int> Low, Vector128<int> High) sums, uint* a, uint* b, uint* caps) =>
        (sums.Low + Squares(a, b, caps), sums.High + Squares(a + 4, b + 4, caps + 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total((Vector128<int> Low, Vector128<int> High) sums) => Vector128.Sum(sums.Low + sums.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Squares(uint* a, uint* b, uint* caps)
    {
        Vector128<byte> first = Vector128.Load((byte*)a), second = Vector128.Load((byte*)b);
        var gap = Vector128.Min(Vector128.Max(first, second) - Vector128.Min(first, second), Vector128.Load((byte*)caps)).AsUInt16();
        Vector128<ushort> even = gap & Vector128.Create((ushort)0xFF), odd = gap >>> 8;
        var pairs = (even * even + odd * odd).AsInt32();
        return (pairs & Vector128.Create(0xFFFF)) + (pairs >>> 16);
    }
}

internal readonly unsafe struct ScalarLanes : IPixelLanes<InlineArray8<int>>
{
    public static InlineArray8<int> Add(InlineArray8<int> sums, uint* a, uint* b, uint* caps)
    {
        for (int i = 0; i < 32; i++)
        {
            int gap = Math.Min(Math.Abs(((byte*)a)[i] - ((byte*)b)[i]), ((byte*)caps)[i]);
            sums[i / 4] += gap * gap;
        }

        return sums;
    }

    public static int Total(InlineArray8<int> sums) => sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7];
}
