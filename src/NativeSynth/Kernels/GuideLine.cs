using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Samples a guide at evenly spaced points along a line, exactly as <see cref="GuidePixel.Sample"/> would one by one.</summary>
internal readonly unsafe struct GuideLine(Plane<uint> plane)
{
    private readonly uint* origin = plane.Address;
    private readonly int width = plane.Width, height = plane.Height;

    /// <summary>Positions and steps are in 256ths of a fine unit. It writes up to seven results too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sample(int x, int y, int stepX, int stepY, int count, uint* results)
    {
        if (Avx2.IsSupported)
        {
            for (int i = 0; i < count; i += Vector256<int>.Count)
            {
                var steps = Vector256<int>.Indices + Vector256.Create(i);
                SampleEight(Vector256.Create(x) + steps * stepX >> 8, Vector256.Create(y) + steps * stepY >> 8).Store(results + i);
            }

            return;
        }

        for (int i = 0; i < count; i += Vector128<int>.Count)
        {
            var steps = Vector128<int>.Indices + Vector128.Create(i);
            SampleFour(Vector128.Create(x) + steps * stepX >> 8, Vector128.Create(y) + steps * stepY >> 8).Store(results + i);
        }
    }

    /// <summary>The same for eight positions in fine units, which all lie at least a pixel inside the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> SampleInside(Vector256<int> xs, Vector256<int> ys)
    {
        Debug.Assert(Vector256.LessThanAll((xs >> FinePoint.Bits).AsUInt32(), Vector256.Create((uint)width - 1)), "a right neighbour is read");
        Debug.Assert(Vector256.LessThanAll((ys >> FinePoint.Bits).AsUInt32(), Vector256.Create((uint)height - 1)), "a lower neighbour is read");
        if (!Avx2.IsSupported)
        {
            return Vector256.Create(SampleFour(xs.GetLower(), ys.GetLower()), SampleFour(xs.GetUpper(), ys.GetUpper()));
        }

        var top = (ys >> FinePoint.Bits) * width + (xs >> FinePoint.Bits);
        return MixEight(Sixteenths(xs), Sixteenths(ys), origin, (int*)&top, origin + width, (int*)&top);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Sixteenths(Vector256<int> positions) => (positions & Vector256.Create(FinePoint.Fraction)) >> 1;

    /// <summary>For NEON, and for x86 without AVX2. Even and odd channels are mixed apart, each in the 16 bits that that leaves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<uint> SampleFour(Vector128<int> xs, Vector128<int> ys)
    {
        xs = Vector128.ClampNative(xs, Vector128<int>.Zero, Vector128.Create(width - 1 << FinePoint.Bits));
        ys = Vector128.ClampNative(ys, Vector128<int>.Zero, Vector128.Create(height - 1 << FinePoint.Bits));
        Vector128<int> right = (xs & Vector128.Create(FinePoint.Fraction)) >> 1, down = (ys & Vector128.Create(FinePoint.Fraction)) >> 1;
        var top = (ys >> FinePoint.Bits) * width + (xs >> FinePoint.Bits);
        var bottom = top + (Vector128.GreaterThan(down, Vector128<int>.Zero) & Vector128.Create(width));

        Vector128<ushort> across = (right | right << 16).AsUInt16(), share = (down | down << 16).AsUInt16();
        var (upperEven, upperOdd) = MixAcross(origin, top, across);
        var (lowerEven, lowerOdd) = MixAcross(origin, bottom, across);
        Vector128<ushort> even = Lerp(upperEven, lowerEven, share) + Vector128.Create((ushort)128), odd = Lerp(upperOdd, lowerOdd, share) + Vector128.Create((ushort)128);
        return (even >>> 8 | odd & Vector128.Create((ushort)0xFF00)).AsUInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<ushort> Even, Vector128<ushort> Odd) MixAcross(uint* pixels, Vector128<int> at, Vector128<ushort> share)
    {
        var left = Vector128.Create(pixels[at[0]], pixels[at[1]], pixels[at[2]], pixels[at[3]]).AsUInt16();
        var right = Vector128.Create(pixels[at[0] + 1], pixels[at[1] + 1], pixels[at[2] + 1], pixels[at[3] + 1]).AsUInt16();
        var low = Vector128.Create((ushort)0xFF);
        return (Lerp(left & low, right & low, share), Lerp(left >>> 8, right >>> 8, share));
    }

    /// <summary>In sixteenths, and not divided by them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Lerp(Vector128<ushort> from, Vector128<ushort> to, Vector128<ushort> share) =>
        from * (Vector128.Create((ushort)16) - share) + to * share;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<uint> SampleEight(Vector256<int> xs, Vector256<int> ys)
    {
        xs = Vector256.ClampNative(xs, Vector256<int>.Zero, Vector256.Create(width - 1 << FinePoint.Bits));
        ys = Vector256.ClampNative(ys, Vector256<int>.Zero, Vector256.Create(height - 1 << FinePoint.Bits));
        var top = (ys >> FinePoint.Bits) * width + (xs >> FinePoint.Bits);
        var bottom = top + (Vector256.GreaterThan(Sixteenths(ys), Vector256<int>.Zero) & Vector256.Create(width));
        return MixEight(Sixteenths(xs), Sixteenths(ys), origin, (int*)&top, origin, (int*)&bottom);
    }

    /// <summary>Each load brings a pixel and its right neighbour; separate loads are faster than a gather on many CPUs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> MixEight(Vector256<int> right, Vector256<int> down, uint* upper, int* inUpper, uint* lower, int* inLower)
    {
        Vector256<int> across = (right << 8) - right + Vector256.Create(16), low = Avx2.UnpackLow(across, across), high = Avx2.UnpackHigh(across, across);
        var first = Mix(Pairs(upper, inUpper, low), Pairs(lower, inLower, low), Avx2.UnpackLow(down, down));
        var second = Mix(Pairs(upper, inUpper + 2, high), Pairs(lower, inLower + 2, high), Avx2.UnpackHigh(down, down));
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
