using NativeSynth.Imaging;
using StbImageSharp;

namespace NativeSynth.Codecs;

/// <summary>TGA through the stb ports, since OpenCV has none.</summary>
internal static class TgaCodec
{
    private const int HeaderBytes = 18;

    /// <summary>The format has no signature, so the header's fields must make sense together.</summary>
    public static bool IsPlausible(ReadOnlySpan<byte> file) =>
        file.Length >= HeaderBytes && file[1] <= 1 && file[2] is 1 or 2 or 3 or 9 or 10 or 11 && file[16] is 8 or 15 or 16 or 24 or 32;

    public static Raster Read(byte[] file, string name)
    {
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(5);
        long paletteBytes = file[1] * reader.Number(2) * ((reader.Number(1) + 7) / 8);
        reader.Take(4);
        var header = new ImageHeader(reader.Number(2), reader.Number(2), 4).CheckLimits(name);
        reader.Take(2 + file[0] + paletteBytes);

        // The decoder reads zeros past the end, so walk the pixels first.
        int pixelBytes = (file[16] + 7) / 8;
        for (long left = header.Width * header.Height; left > 0;)
        {
            bool runLengthCoded = file[2] > 8;
            long packet = runLengthCoded ? reader.Number(1) : 0, count = runLengthCoded ? (packet & 0x7F) + 1 : left;
            reader.Take((packet >= 0x80 ? 1 : count) * pixelBytes);
            left -= count;
        }

        try
        {
            var image = ImageResult.FromMemory(file);
            int channels = (int)image.Comp;
            var raster = Raster.FromMemory(image.Data, image.Width, image.Height, channels, PixelDepth.Bits8, image.Width * channels);
            bool rightToLeft = (file[17] & 0x10) != 0;
            return (header with { Orientation = rightToLeft ? 2 : 1 }).Finish(raster);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("its header is damaged", error);
        }
    }

    public static unsafe void Write(Raster raster, Stream stream)
    {
        var components = (StbImageWriteSharp.ColorComponents)raster.Channels;
        new StbImageWriteSharp.ImageWriter().WriteTga(raster.Address(), raster.Width, raster.Height, components, stream);
        GC.KeepAlive(raster);
    }
}
