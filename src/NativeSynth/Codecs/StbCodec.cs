using StbImageSharp;

namespace NativeSynth.Codecs;

/// <summary>The port of stb_image reads zeros past the end of a file, so a caller checks the length first.</summary>
internal static class StbCodec
{
    /// <summary>With <paramref name="mayLackAlpha"/>, a fourth channel that is zero or full throughout is taken for padding.</summary>
    public static Raster Decode(byte[] file, bool mayLackAlpha)
    {
        try
        {
            var image = ImageResult.FromMemory(file);
            if (mayLackAlpha && (int)image.Comp % 2 == 0 && IsPadding(image.Data, (int)image.Comp))
            {
                image = ImageResult.FromMemory(file, image.Comp - 1);
            }

            int channels = (int)image.Comp;
            return Raster.FromMemory(image.Data, image.Width, image.Height, channels, PixelDepth.Bits8, image.Width * channels);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("it is damaged", error);
        }
    }

    /// <summary>Up to a quality of 90 it halves the colour's resolution, and grey is stored as colour.</summary>
    public static byte[] EncodeJpeg(Raster raster, int quality)
    {
        var pixels = new byte[raster.RowBytes * raster.Height];
        for (int y = 0; y < raster.Height; y++)
        {
            raster.Row(y).CopyTo(pixels.AsSpan(y * raster.RowBytes));
        }

        using var file = new MemoryStream();
        new StbImageWriteSharp.ImageWriter().WriteJpg(pixels, raster.Width, raster.Height, (StbImageWriteSharp.ColorComponents)raster.Channels, file, quality);
        return file.ToArray();
    }

    private static bool IsPadding(byte[] pixels, int channels)
    {
        byte first = pixels[channels - 1];
        for (int at = channels - 1; at < pixels.Length; at += channels)
        {
            if (pixels[at] != first)
            {
                return false;
            }
        }

        return first is 0 or byte.MaxValue;
    }
}
