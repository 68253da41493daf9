using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Tone;

/// <summary>Keeps a change within a range without flattening what comes near its ends.</summary>
internal static class Headroom
{
    /// <summary>Up to half of the room a change is left as it is. Beyond, it takes less and less of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Fit(Vector4 value, Vector4 change, Vector4 lowest, Vector4 highest) =>
        Fit(Twice(value), Twice(change), Twice(lowest), Twice(highest)).GetLower().AsVector4();

    /// <summary>The same for two pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Fit(
        Vector256<float> value, Vector256<float> change, Vector256<float> lowest, Vector256<float> highest)
    {
        var rises = Vector256.GreaterThan(change, Vector256<float>.Zero);
        var toEnd = Vector256.ConditionalSelect(rises, highest - value, value - lowest);
        var room = Vector256.MaxNative(toEnd, Vector256<float>.Zero);
        var size = Vector256.Abs(change);
        var eased = room - room * room / (4 * size + Vector256.Create(1e-30f));
        var fitted = Vector256.ConditionalSelect(Vector256.GreaterThan(2 * size, room), eased, size);
        return value + Vector256.CopySign(fitted, change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Twice(Vector4 pixel) => Vector256.Create(pixel.AsVector128());
}
