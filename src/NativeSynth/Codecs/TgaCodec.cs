using NativeSynth.Imaging;

namespace NativeSynth.Codecs;

/// <summary>TGA through the stb ports, since OpenCV has none.</summary>
internal static class TgaCodec
{
    private const int HeaderBytes = 18, AlphaBits = 0x0F, RightToLeft = 0x10;

    /// <summary>The format has no signature, so the header's fields must make sense together.</summary>
    public static bool IsPlausible(ReadOnlySpan<byte> file) =>
        file.Length >= HeaderBytes && file[1] <= 1 && file[2] is 1 or 2 or 3 or 9 or 10 or 11 && file[16] is 8 or 15 or 16 or 24 or 32;

    public static ImageHeader ReadHeader(byte[] file) =>
        new(file[12] | file[13] << 8, file[14] | file[15] << 8, 4) { Orientation = (file[17] & RightToLeft) != 0 ? 2 : 1 };

    public static Raster Read(byte[] file, string name)
    {
        var header = ReadHeader(file).CheckLimits(name);
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(3);
        long firstEntry = reader.Number(2), entries = reader.Number(2), entryBytes = file[1] * ((reader.Number(1) + 7) / 8);
        reader.Take(HeaderBytes - reader.Position + file[0]);
        int paletteAt = reader.Position;
        reader.Take(entries * entryBytes);

        // The decoder reads zeros past the end, so walk the pixels first.
        int pixelBytes = (file[16] + 7) / 8;
        for (long left = header.Width * header.Height; left > 0;)
        {
            bool runLengthCoded = file[2] > 8;
            long packet = runLengthCoded ? reader.Number(1) : 0, count = runLengthCoded ? (packet & 0x7F) + 1 : left;
            reader.Take((packet >= 0x80 ? 1 : count) * pixelBytes);
            left -= count;
        }

        // The decoder takes a palette to begin at index 0, so one that begins later is padded in front.
        if (firstEntry > 0 && entryBytes > 0)
        {
            byte[] extent = [0, 0, .. ByteWriter.Little(Math.Min(ushort.MaxValue, firstEntry + entries), 2)];
            file = [.. file[..3], .. extent, .. file[7..paletteAt], .. new byte[firstEntry * entryBytes], .. file[paletteAt..]];
        }

        return header.Finish(StbCodec.Decode(file, mayLackAlpha: (file[17] & AlphaBits) == 0));
    }

    public static unsafe void Write(Raster raster, Writing writing)
    {
        var components = (StbImageWriteSharp.ColorComponents)raster.Channels;
        new StbImageWriteSharp.ImageWriter().WriteTga(raster.Address(), raster.Width, raster.Height, components, writing.Stream);
        GC.KeepAlive(raster);
    }
}
