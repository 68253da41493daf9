using System.Numerics;

namespace NativeSynth.Imaging;

/// <summary>Turns any picture that a user calls a mask into a plane of 0 and 255.</summary>
internal static class MaskReader
{
    private const float Opaque = 0.9f;

    public static Plane<byte> Read(Raster mask, bool invert, string role)
    {
        var (grey, alpha) = Ranges(mask, role);
        float contrast = grey.Most - grey.Least;
        bool useAlpha = ShapeIsAlpha(mask, grey, alpha);

        // A dim mask counts in full, unless it could be JPEG noise in an empty one.
        float step = mask.Depth == PixelDepth.Bits16 ? 1f / ushort.MaxValue : 1f / byte.MaxValue;
        bool byHalves = contrast > grey.Most / 2 && (grey.Most > 0.06f || mask.Depth != PixelDepth.Bits8 || ShareBetween(mask, grey.Least, grey.Most) == 0);
        bool isAllOn = contrast == 0 && MathF.Round(grey.Most / step) is 1 or byte.MaxValue;
        float threshold = byHalves || isAllOn ? grey.Most / 2 : 0.5f;

        var plane = new Plane<byte>(mask.Width, mask.Height);
        for (int y = 0; y < mask.Height; y++)
        {
            var row = plane.Row(y);
            if (IsPlainGrey(mask))
            {
                Masks.Threshold(mask.Row(y), (byte)(threshold * byte.MaxValue), invert, row);
                continue;
            }

            for (int x = 0; x < row.Length; x++)
            {
                var pixel = mask.GetRgba(x, y);
                bool on = useAlpha ? pixel.W > (alpha.Least + alpha.Most) / 2 : pixel.W > alpha.Most / 2 && Level(pixel) > threshold;
                row[x] = on != invert ? Masks.On : (byte)0;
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

    /// <summary>
    /// The mask of a hole. Where the hole is what was erased, all that is see-through and touches it belongs to it, as a soft eraser's
    /// rim does. A picture that is its own mask has its shape in its alpha, whatever it shows.
    /// </summary>
    public static Plane<byte> ReadHole(Raster mask, bool invert, Raster picture)
    {
        const string Role = "the mask";
        CheckSameSize(mask, Role, picture, "the picture");
        if (!invert || !mask.HasAlpha)
        {
            return Read(mask, invert, Role);
        }

        var (grey, alpha) = Ranges(mask, Role);
        bool IsThePicture() => mask.PixelBytes == picture.PixelBytes && Enumerable.Range(0, mask.Height).All(y => mask.Row(y).SequenceEqual(picture.Row(y)));
        return ShapeIsAlpha(mask, grey, alpha) || (alpha.Most - alpha.Least > 0.25f && IsThePicture()) ? Erased(mask, alpha) : Read(mask, invert, Role);
    }

    public static void CheckSameSize(Raster mask, string role, Raster picture, string pictureRole)
    {
        if (mask.Width != picture.Width || mask.Height != picture.Height)
        {
            throw new InputException($"{mask.Called(role)} is {mask.Width}x{mask.Height}, but {picture.Called(pictureRole)} is "
                + $"{picture.Width}x{picture.Height}; give {role} the same size");
        }
    }

    /// <summary>Alpha holds the shape when the colours that can be seen hold none, being of one shade or a cut-out photograph.</summary>
    private static bool ShapeIsAlpha(Raster mask, (float Least, float Most) grey, (float Least, float Most) alpha)
    {
        float contrast = grey.Most - grey.Least;
        return alpha.Most - alpha.Least > 0.25f && (contrast < 0.25f || ShareBetween(mask, grey.Least + contrast / 5, grey.Most - contrast / 5) > 0.25);
    }

    /// <summary>What is more than half erased, and whatever is erased at all and hangs together with that.</summary>
    private static Plane<byte> Erased(Raster mask, (float Least, float Most) alpha)
    {
        var erased = new Plane<byte>(mask.Width, mask.Height);
        float AlphaAt(int x, int y) => mask.GetRgba(x, y).W;
        Queue<(int X, int Y)> front = [];
        for (int y = 0; y < mask.Height; y++)
        {
            for (int x = 0; x < mask.Width; x++)
            {
                if (AlphaAt(x, y) <= (alpha.Least + alpha.Most) / 2)
                {
                    erased[x, y] = Masks.On;
                    front.Enqueue((x, y));
                }
            }
        }

        while (front.TryDequeue(out var at))
        {
            foreach (var (dx, dy) in Neighbours.Ring)
            {
                var (x, y) = (at.X + dx, at.Y + dy);
                if (erased.Contains(x, y) && erased[x, y] == 0 && AlphaAt(x, y) < alpha.Most)
                {
                    erased[x, y] = Masks.On;
                    front.Enqueue((x, y));
                }
            }
        }

        return erased;
    }

    /// <summary>The brightest channel, so that a mask painted in red counts in full.</summary>
    private static float Level(Vector4 pixel) => Math.Max(pixel.X, Math.Max(pixel.Y, pixel.Z));

    /// <summary>The share of the opaque pixels whose level lies strictly between two others.</summary>
    private static double ShareBetween(Raster mask, float low, float high)
    {
        long opaque = 0, between = 0;
        for (int y = 0; y < mask.Height; y++)
        {
            for (int x = 0; x < mask.Width; x++)
            {
                if (mask.GetRgba(x, y) is { W: > Opaque } pixel)
                {
                    (opaque, between) = (opaque + 1, between + (Level(pixel) > low && Level(pixel) < high ? 1 : 0));
                }
            }
        }

        return (double)between / Math.Max(1, opaque);
    }

    private static bool IsPlainGrey(Raster mask) => mask is { Channels: 1, Depth: PixelDepth.Bits8 };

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
                grey = pixel.W > Opaque || !mask.HasAlpha ? (Math.Min(grey.Least, Level(pixel)), Math.Max(grey.Most, Level(pixel))) : grey;
            }
        }

        return (grey, alpha);
    }
}
