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
            throw new InvalidDataException("its header is damaged", error);
        }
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
