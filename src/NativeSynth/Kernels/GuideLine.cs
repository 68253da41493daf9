using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Samples a guide at evenly spaced points along a line, exactly as <see cref="GuidePixel.Sample"/> would one by one.</summary>
internal static unsafe class GuideLine
{
    /// <summary>Positions and steps are in 256ths of a fine unit. It writes up to seven results too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sample(Plane<uint> plane, int x, int y, int stepX, int stepY, int count, uint* results)
    {
        Debug.Assert(plane.Data.Length > plane.Pixels.Length, "the last pixel is loaded with the one after it");
        if (Avx2.IsSupported)
        {
            for (int i = 0; i < count; i += Vector256<int>.Count)
            {
                var steps = Vector256<int>.Indices + Vector256.Create(i);
                SampleEight(plane, Vector256.Create(x) + steps * stepX >> 8, Vector256.Create(y) + steps * stepY >> 8).Store(results + i);
            }

            return;
        }

        for (int i = 0; i < count; i++)
        {
            results[i] = GuidePixel.Sample(plane, x + i * stepX >> 8, y + i * stepY >> 8);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> SampleEight(Plane<uint> plane, Vector256<int> xs, Vector256<int> ys)
    {
        xs = Vector256.Clamp(xs, Vector256<int>.Zero, Vector256.Create(plane.Width - 1 << FinePoint.Bits));
        ys = Vector256.Clamp(ys, Vector256<int>.Zero, Vector256.Create(plane.Height - 1 << FinePoint.Bits));
        Vector256<int> right = (xs & Vector256.Create(FinePoint.Fraction)) >> 1, down = (ys & Vector256.Create(FinePoint.Fraction)) >> 1;
        var top = (ys >> FinePoint.Bits) * plane.Width + (xs >> FinePoint.Bits);
        var bottom = top + (Vector256.GreaterThan(down, Vector256<int>.Zero) & Vector256.Create(plane.Width));

        // Each load brings a pixel and its right neighbour; separate loads are faster than a gather on many CPUs.
        int* at = stackalloc int[16];
        top.Store(at);
        bottom.Store(at + 8);
        Vector256<int> across = right * 255 + Vector256.Create(16), low = Avx2.UnpackLow(across, across), high = Avx2.UnpackHigh(across, across);
        var first = Mix(Pairs(plane.Address, at, low), Pairs(plane.Address, at + 8, low), Avx2.UnpackLow(down, down));
        var second = Mix(Pairs(plane.Address, at + 2, high), Pairs(plane.Address, at + 10, high), Avx2.UnpackHigh(down, down));
        return Avx2.PackUnsignedSaturate(first, second).AsUInt32();
    }

    /// <summary>Four pixels, each blended with its right neighbour by the two weights in the low bytes of its lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Pairs(uint* pixels, int* at, Vector256<int> weights)
    {
        var pairs = Vector256.Create(*(ulong*)(pixels + at[0]), *(ulong*)(pixels + at[1]), *(ulong*)(pixels + at[4]), *(ulong*)(pixels + at[5])).AsByte();
        var byChannel = Vector256.Create(Vector128.Create((byte)0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
        return Avx2.MultiplyAddAdjacent(Avx2.Shuffle(pairs, byChannel), (weights | weights << 16).AsSByte()).AsUInt16();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Mix(Vector256<ushort> upper, Vector256<ushort> lower, Vector256<int> down)
    {
        var share = (down | down << 16).AsUInt16();
        return (upper * (Vector256.Create((ushort)16) - share) + lower * share + Vector256.Create((ushort)128) >>> 8).AsInt16();
    }
}
