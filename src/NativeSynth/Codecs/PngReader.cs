using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace NativeSynth.Codecs;

/// <summary>Checks a PNG's chunks, reads its metadata, and gives its samples their palette or their transparent colour.</summary>
internal static class PngReader
{
    private const int SignatureBytes = 8, BitDepthAt = 24, HasPalette = 3;

    public static ImageHeader ReadHeader(byte[] file)
    {
        var reader = new ByteReader(file, bigEndian: true);
        reader.Take(16);
        return new ImageHeader(reader.Number(4), reader.Number(4), reader.Number(1) == 16 ? 8 : 4);
    }

    public static Raster Read(byte[] file, string name)
    {
        var header = ReadHeader(file).CheckLimits(name);
        var reader = new ByteReader(file, bigEndian: true);
        using var packed = new MemoryStream(file.Length);
        byte[] colours = [], transparency = [];
        reader.Take(SignatureBytes);
        for (string type = ""; type != "IEND";)
        {
            bool isFirst = reader.Position == SignatureBytes;
            var chunk = reader.Take(reader.Number(4) + 4);
            bool isIntact = reader.Number(4) == Crc32.HashToUInt32(chunk);
            var data = chunk[4..];
            type = Encoding.Latin1.GetString(chunk[..4]);
            if (isFirst && (type, data.Length) != ("IHDR", 13))
            {
                throw new InvalidDataException("its header is missing");
            }

            if (!isIntact && (char.IsAsciiLetterUpper(type[0]) || type == "tRNS"))
            {
                throw new InvalidDataException("a checksum is wrong");
            }

            packed.Write(type == "IDAT" ? data : []);
            colours = type == "PLTE" ? data.ToArray() : colours;
            transparency = type == "tRNS" ? data.ToArray() : transparency;
            header = isIntact && !char.IsAsciiLetterUpper(type[0]) ? PngMetadata.Read(header, type, data) : header;
        }

        packed.Position = 0;
        return header.Finish(Decode(packed, file.AsSpan(BitDepthAt, 5), header, colours, transparency));
    }

    private static Raster Decode(Stream packed, ReadOnlySpan<byte> layout, ImageHeader header, byte[] colours, byte[] transparency)
    {
        int bits = layout[0], channels = layout switch
        {
            [1 or 2 or 4 or 8 or 16, 0, 0, 0, 0 or 1] => 1,
            [1 or 2 or 4 or 8, HasPalette, 0, 0, 0 or 1] when colours.Length >= 3 => 1,
            [8 or 16, 4, 0, 0, 0 or 1] => 2,
            [8 or 16, 2, 0, 0, 0 or 1] => 3,
            [8 or 16, 6, 0, 0, 0 or 1] => 4,
            _ => throw new InvalidDataException("its header is damaged"),
        };
        var samples = new Raster((int)header.Width, (int)header.Height, channels, bits == 16 ? PixelDepth.Bits16 : PixelDepth.Bits8);
        PngPixels.Decode(packed, bits, isInterlaced: layout[4] == 1, samples);
        if (layout[1] == HasPalette)
        {
            uint[] palette = Palette(colours, transparency);
            var raster = Indexed.Expand(samples, palette, transparency.Length > 0 ? 4 : 3);
            raster.Palette = palette;
            return raster;
        }

        bool hasKey = channels % 2 == 1 && transparency.Length == 2 * channels;
        if (bits >= 8)
        {
            return hasKey ? WithKeyAsAlpha(samples, transparency) : samples;
        }

        int top = (1 << bits) - 1;
        uint[] greys = [.. Enumerable.Range(0, top + 1).Select(level => (uint)(level * byte.MaxValue / top | (hasKey && level == transparency[1] ? 0 : 0xFF00)))];
        return Indexed.Expand(samples, greys, hasKey ? 2 : 1);
    }

    private static uint[] Palette(byte[] colours, byte[] alphas) =>
    [
        .. colours.Chunk(3).Where(rgb => rgb.Length == 3).Take(byte.MaxValue + 1)
            .Select((rgb, i) => BinaryPrimitives.ReadUInt32LittleEndian([.. rgb, i < alphas.Length ? alphas[i] : byte.MaxValue])),
    ];

    /// <summary>The file holds each channel of the key in two bytes, the high one first.</summary>
    private static Raster WithKeyAsAlpha(Raster opaque, byte[] stored)
    {
        int alphaBytes = 1 << (int)opaque.Depth, size = opaque.PixelBytes;
        byte[] key = [.. stored.Chunk(2).SelectMany(channel => channel.Reverse().Take(alphaBytes))];
        var result = new Raster(opaque.Width, opaque.Height, opaque.Channels + 1, opaque.Depth);
        for (int y = 0; y < opaque.Height; y++)
        {
            for (int x = 0; x < opaque.Width; x++)
            {
                Span<byte> from = opaque.Row(y).Slice(x * size, size), to = result.Row(y).Slice(x * result.PixelBytes, result.PixelBytes);
                from.CopyTo(to);
                to[size..].Fill(from.SequenceEqual(key) ? (byte)0 : byte.MaxValue);
            }
        }

        return result;
    }
}
