using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>
/// A feature pixel's smoothed direction as one byte, its mark. A tangent has no sign, so the steps span half a turn.
/// The two lowest marks mean no pixel yet, and a pixel with no feature.
/// </summary>
internal static class Tangents
{
    public const byte Empty = 0, Plain = 1, First = 2;
    public const int Steps = 128, Buckets = 4, GapBits = 12;

    private const int Radius = 3;

    private static readonly Vector2[] Normals =
        [.. Enumerable.Range(0, Steps).Select(step => new Vector2(-float.SinPi((float)step / Steps), float.CosPi((float)step / Steps)))];

    /// <summary>The intervals are centred on the axes and diagonals, where man-made lines lie.</summary>
    public static int Bucket(byte mark) => (int)((uint)(mark - First + Steps / (2 * Buckets)) / (Steps / Buckets) % Buckets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> BucketsOf(Vector256<int> marks) =>
        marks + Vector256.Create(Steps / (2 * Buckets) - First) >> int.Log2(Steps / Buckets) & Vector256.Create(Buckets - 1);

    public static Vector2 Normal(byte mark) => Normals[mark - First];

    /// <summary>The distance between two unit tangents, taking the nearer of the second's two signs.</summary>
    public static float Gap(byte a, byte b) => (float)Gaps(Vector256.Create((a - b) & (Steps - 1)))[0] / (1 << GapBits);

    /// <summary>The same in fixed point, for turns of less than <see cref="Steps"/>: the first two terms of the chord's series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Gaps(Vector256<int> turns)
    {
        turns = Vector256.Min(turns, Vector256.Create(Steps) - turns);
        return turns * (Vector256.Create(6434) - (turns * turns * 5 >> 5)) >> 6;
    }

    /// <summary>Marks each line pixel with the main axis of the line pixels around it.</summary>
    public static Plane<byte> Measure(Plane<byte> lines, Workers workers)
    {
        var padded = new Plane<byte>(lines.Width + 2 * Radius, lines.Height + 2 * Radius);
        for (int y = 0; y < lines.Height; y++)
        {
            lines.Row(y).CopyTo(padded.Row(y + Radius)[Radius..]);
        }

        var marks = new Plane<byte>(lines.Width, lines.Height).Filled(Plain);
        workers.ForRows(lines.Width, lines.Height, y =>
        {
            for (int x = 0; lines.Row(y)[x..].IndexOfAnyExcept((byte)0) is >= 0 and var skipped; x++)
            {
                marks[x += skipped, y] = MainAxis(padded, x, y);
            }
        });
        return marks;
    }

    /// <summary>Takes the square of <paramref name="padded"/> whose corner is (x, y).</summary>
    private static byte MainAxis(Plane<byte> padded, int x, int y)
    {
        const int Side = 2 * Radius + 1;
        ulong set = 0;
        for (int row = 0; row < Side; row++)
        {
            var pixels = Vector256.LoadUnsafe(ref padded[x, y + row]);
            set |= (ulong)(~Vector256.Equals(pixels, default).ExtractMostSignificantBits() & (1 << Side) - 1) << 8 * row;
        }

        int count = BitOperations.PopCount(set), sumX = 0, sumY = 0, stretch = 0, shear = 0;
        for (; set != 0; set &= set - 1)
        {
            int at = BitOperations.TrailingZeroCount(set), dx = (at & 7) - Radius, dy = (at >> 3) - Radius;
            (sumX, sumY, stretch, shear) = (sumX + dx, sumY + dy, stretch + dx * dx - dy * dy, shear + dx * dy);
        }

        float doubled = MathF.Atan2(2 * (count * shear - sumX * sumY), count * stretch - (sumX * sumX - sumY * sumY));
        return (byte)(First + ((int)MathF.Round(doubled * Steps / MathF.Tau) & (Steps - 1)));
    }
}
