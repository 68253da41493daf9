using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>
/// A feature pixel's smoothed direction as one byte, its mark. A tangent has no sign, so the steps span half a turn.
/// The two lowest marks mean no pixel yet, and a pixel with no feature.
/// </summary>
internal static class Tangents
{
    public const byte Empty = 0, Plain = 1, First = 2;
    public const int Steps = 128, Buckets = 4;

    private const int Radius = 3;

    private static readonly Vector2[] Normals =
        [.. Enumerable.Range(0, Steps).Select(step => new Vector2(-float.SinPi((float)step / Steps), float.CosPi((float)step / Steps)))];

    private static readonly float[] Gaps =
        [.. Enumerable.Range(0, Steps).Select(step => 2 * float.SinPi(Math.Min(step, Steps - step) / (2f * Steps)))];

    /// <summary>The intervals are centred on the axes and diagonals, where man-made lines lie.</summary>
    public static int Bucket(byte mark) => (mark - First + Steps / (2 * Buckets)) / (Steps / Buckets) % Buckets;

    public static Vector2 Normal(byte mark) => Normals[mark - First];

    /// <summary>The distance between two unit tangents, taking the nearer of the second's two signs.</summary>
    public static float Gap(byte a, byte b) => Gaps[(a - b) & (Steps - 1)];

    /// <summary>Marks each line pixel with the main axis of the line pixels around it.</summary>
    public static Plane<byte> Measure(Plane<byte> lines)
    {
        var marks = new Plane<byte>(lines.Width, lines.Height);
        for (int y = 0; y < lines.Height; y++)
        {
            for (int x = 0; x < lines.Width; x++)
            {
                marks[x, y] = lines[x, y] == 0 ? Plain : MainAxis(lines, x, y);
            }
        }

        return marks;
    }

    private static byte MainAxis(Plane<byte> lines, int x, int y)
    {
        int count = 0, sumX = 0, sumY = 0, stretch = 0, shear = 0;
        for (int dy = Math.Max(-Radius, -y); dy <= Math.Min(Radius, lines.Height - 1 - y); dy++)
        {
            for (int dx = Math.Max(-Radius, -x); dx <= Math.Min(Radius, lines.Width - 1 - x); dx++)
            {
                if (lines[x + dx, y + dy] != 0)
                {
                    (count, sumX, sumY) = (count + 1, sumX + dx, sumY + dy);
                    (stretch, shear) = (stretch + dx * dx - dy * dy, shear + dx * dy);
                }
            }
        }

        float doubled = MathF.Atan2(2 * (count * shear - sumX * sumY), count * stretch - (sumX * sumX - sumY * sumY));
        return (byte)(First + ((int)MathF.Round(doubled * Steps / MathF.Tau) & (Steps - 1)));
    }
}
