using System.Numerics;

namespace NativeSynth.Imaging;

/// <summary>Work on planes of 0 and 255.</summary>
internal static class Masks
{
    public const byte On = 255;

    /// <summary>Switches on every pixel within <paramref name="radius"/> columns and rows of one that is on.</summary>
    public static Plane<byte> Grow(Plane<byte> mask, int radius)
    {
        var tall = new Plane<byte>(mask.Width + 2 * radius, 1);
        var grown = new Plane<byte>(mask.Width, mask.Height);
        for (int y = 0; y < mask.Height; y++)
        {
            tall.Pixels.Clear();
            for (int row = Math.Max(0, y - radius); row <= Math.Min(mask.Height - 1, y + radius); row++)
            {
                Join(tall.Pixels.Slice(radius, mask.Width), mask.Row(row));
            }

            for (int shift = 0; shift <= 2 * radius; shift++)
            {
                Join(grown.Row(y), tall.Pixels[shift..]);
            }
        }

        return grown;
    }

    public static Plane<byte> Invert(Plane<byte> mask)
    {
        var inverse = new Plane<byte>(mask.Width, mask.Height);
        Threshold(mask.Pixels, 0, invert: true, inverse.Pixels);
        return inverse;
    }

    public static bool Any(Plane<byte> mask) => mask.Pixels.ContainsAnyExcept((byte)0);

    private static void Join(Span<byte> row, ReadOnlySpan<byte> other)
    {
        int x = 0;
        for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
        {
            (new Vector<byte>(row[x..]) | new Vector<byte>(other[x..])).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] |= other[x];
        }
    }

    public static void Threshold(ReadOnlySpan<byte> values, byte threshold, bool invert, Span<byte> row)
    {
        int x = 0;
        for (; x <= row.Length - Vector<byte>.Count; x += Vector<byte>.Count)
        {
            (Vector.GreaterThan(new Vector<byte>(values[x..]), new Vector<byte>(threshold)) ^ new Vector<byte>(invert ? On : (byte)0)).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] = values[x] > threshold != invert ? On : (byte)0;
        }
    }
}
