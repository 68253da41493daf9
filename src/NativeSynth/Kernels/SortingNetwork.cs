using System.Numerics;
using System.Runtime.CompilerServices;

namespace NativeSynth.Kernels;

internal static class SortingNetwork
{
    /// <summary>Sorts each channel by itself: the rows of a square, then its columns, then what is left across them.</summary>
    public static void SortNine(Span<Vector4> values)
    {
        var (a, b, c) = Sorted(values[0], values[1], values[2]);
        var (d, e, f) = Sorted(values[3], values[4], values[5]);
        var (g, h, i) = Sorted(values[6], values[7], values[8]);
        (a, d, g) = Sorted(a, d, g);
        (b, e, h) = Sorted(b, e, h);
        (c, f, i) = Sorted(c, f, i);
        (b, d) = Sorted(b, d);
        (f, h) = Sorted(f, h);
        (c, e, g) = Sorted(c, e, g);
        (c, d) = Sorted(c, d);
        (f, g) = Sorted(f, g);
        (values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7], values[8]) = (a, b, c, d, e, f, g, h, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector4, Vector4) Sorted(Vector4 a, Vector4 b) => (Vector4.MinNative(a, b), Vector4.MaxNative(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector4, Vector4, Vector4) Sorted(Vector4 a, Vector4 b, Vector4 c)
    {
        (a, b) = Sorted(a, b);
        (b, c) = Sorted(b, c);
        (a, b) = Sorted(a, b);
        return (a, b, c);
    }
}
