namespace NativeSynth.Codecs;

internal static class WebPReader
{
    public static Raster Read(byte[] file, string name)
    {
        var outer = new ByteReader(file, bigEndian: false);
        outer.Take(4);
        var reader = new ByteReader(outer.Take(outer.Number(4)), bigEndian: false);
        reader.Take(4);
        ImageHeader? header = null;
        int orientation = 1;
        byte[]? profile = null;
        while (reader.Rest.Length >= 8)
        {
            var type = reader.Take(4);
            var data = reader.Take(reader.Number(4));
            reader.Take(Math.Min(data.Length % 2, reader.Rest.Length));
            header ??= ReadSize(type, data)?.CheckLimits(name);
            orientation = type.SequenceEqual("EXIF"u8) ? Exif.Orientation(data) : orientation;
            profile = type.SequenceEqual("ICCP"u8) ? data.ToArray() : profile;
        }

        return header is null
            ? throw new InvalidDataException("it holds no picture")
            : (header with { Orientation = orientation, ColorProfile = profile }).Finish(OpenCvCodec.Decode(file));
    }

    private static ImageHeader? ReadSize(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        const int SideMask = 0x3FFF;
        var reader = new ByteReader(data, bigEndian: false);
        if (type.SequenceEqual("VP8X"u8))
        {
            reader.Take(4);
            return new ImageHeader(reader.Number(3) + 1, reader.Number(3) + 1, 4);
        }

        if (type.SequenceEqual("VP8L"u8))
        {
            reader.Take(1);
            long sides = reader.Number(4);
            return new ImageHeader((sides & SideMask) + 1, (sides >> 14 & SideMask) + 1, 4);
        }

        if (type.SequenceEqual("VP8 "u8))
        {
            reader.Take(6);
            return new ImageHeader(reader.Number(2) & SideMask, reader.Number(2) & SideMask, 3);
        }

        return null;
    }
}
