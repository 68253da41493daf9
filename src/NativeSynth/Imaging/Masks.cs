using System.Numerics;

namespace NativeSynth.Imaging;

/// <summary>Turns any picture that a user calls a mask into a plane of 0 and 255.</summary>
internal static class Masks
{
    public const byte On = 255;

    public static Plane<byte> Read(Raster mask, bool invert, string role)
    {
        var (grey, alpha) = Ranges(mask, role);

        // Alpha holds the shape when the colours that can be seen hold none.
        bool useAlpha = alpha.Most - alpha.Least > 0.25f && grey.Most - grey.Least < 0.25f;

        // Masks of 0 and 1 are on at 1, but JPEG noise in an empty mask must stay off.
        float step = mask.Depth == PixelDepth.Bits16 ? 1f / ushort.MaxValue : 1f / byte.MaxValue;
        bool byHalves = grey.Least < grey.Most && grey.Most > 0.06f && grey.Most - grey.Least > grey.Most / 2;
        float threshold = byHalves ? grey.Most / 2 : MathF.Abs(grey.Most - step) < step / 4 ? step / 2 : 0.5f;
        if (mask.Depth == PixelDepth.Bits16 && MathF.Abs(grey.Most - 255 * step) < step / 4)
        {
            threshold = grey.Most / 2;
        }

        var plane = new Plane<byte>(mask.Width, mask.Height);
        for (int y = 0; y < mask.Height; y++)
        {
            var row = plane.Row(y);
            if (IsPlainGrey(mask))
            {
                Threshold(mask.Row(y), (byte)(threshold * byte.MaxValue), invert, row);
                continue;
            }

            for (int x = 0; x < row.Length; x++)
            {
                var pixel = mask.GetRgba(x, y);
                bool on = useAlpha ? pixel.W > (alpha.Least + alpha.Most) / 2 : pixel.W > alpha.Most / 2 && Level(pixel) > threshold;
                row[x] = on != invert ? On : (byte)0;
            }
        }

        return plane;
    }

    /// <summary>Reads a mask that must have the size of the picture that it belongs to.</summary>
    public static Plane<byte> Read(Raster mask, bool invert, string role, Raster picture, string pictureRole)
    {
        CheckSameSize(mask, role, picture, pictureRole);
        return Read(mask, invert, role);
    }

    public static void CheckSameSize(Raster mask, string role, Raster picture, string pictureRole)
    {
        if (mask.Width != picture.Width || mask.Height != picture.Height)
        {
            throw new InputException($"{mask.Called(role)} is {mask.Width}x{mask.Height}, but {picture.Called(pictureRole)} is "
                + $"{picture.Width}x{picture.Height}; give {role} the same size");
        }
    }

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

    /// <summary>The brightest channel, so that a mask painted in red counts in full.</summary>
    private static float Level(Vector4 pixel) => Math.Max(pixel.X, Math.Max(pixel.Y, pixel.Z));

    private static bool IsPlainGrey(Raster mask) => mask is { Channels: 1, Depth: PixelDepth.Bits8 };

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

    private static void Threshold(ReadOnlySpan<byte> values, byte threshold, bool invert, Span<byte> row)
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

    private static ((float Least, float Most) Grey, (float Least, float Most) Alpha) Ranges(Raster mask, string role)
    {
        (float Least, float Most) grey = (float.MaxValue, 0), alpha = (1, 0);
        for (int y = 0; y < mask.Height; y++)
        {
            // Most rows of a large mask hold one value, and their first pixel speaks for them.
            var row = mask.Row(y);
            int count = row[mask.PixelBytes..].SequenceEqual(row[..^mask.PixelBytes]) ? 1 : mask.Width;
            for (int x = 0; x < count; x++)
            {
                var pixel = mask.GetRgba(x, y);
                if (!float.IsFinite(Vector4.Sum(pixel)))
                {
                    throw new InputException($"{mask.Called(role)}: a mask cannot hold NaN or infinity, as it does at ({x}, {y})");
                }

                alpha = (Math.Min(alpha.Least, pixel.W), Math.Max(alpha.Most, pixel.W));
                grey = pixel.W > 0.9f || !mask.HasAlpha ? (Math.Min(grey.Least, Level(pixel)), Math.Max(grey.Most, Level(pixel))) : grey;
            }
        }

        return (grey, alpha);
    }
}
