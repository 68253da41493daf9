using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Text;
using NativeSynth.Imaging;

namespace NativeSynth.Codecs;

/// <summary>
/// Checks a PNG's chunks, reads the metadata and the grey key that OpenCV drops, and passes on
/// only the chunks that make pixels.
/// </summary>
internal static class PngReader
{
    private const int SignatureBytes = 8, ColorTypeAt = 25, BitDepthAt = 24, Indexed = 3;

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
        var essential = new List<Range>();
        int? transparentGrey = null;
        reader.Take(SignatureBytes);
        for (bool ended = false; !ended;)
        {
            int start = reader.Position;
            var chunk = reader.Take(reader.Number(4) + 4);
            bool intact = reader.Number(4) == Crc32.HashToUInt32(chunk);
            var data = chunk[4..];
            if (start == SignatureBytes && !(chunk.StartsWith("IHDR"u8) && data.Length == 13))
            {
                throw new InvalidDataException("its header is missing");
            }

            if (chunk.StartsWith("tRNS"u8) && file[ColorTypeAt] == 0 && data.Length == 2)
            {
                transparentGrey = BinaryPrimitives.ReadUInt16BigEndian(data);
            }
            else if (char.IsAsciiLetterUpper((char)chunk[0]) || chunk.StartsWith("tRNS"u8))
            {
                essential.Add(intact ? start..reader.Position : throw new InvalidDataException("a checksum is wrong"));
                ended = chunk.StartsWith("IEND"u8);
            }
            else if (intact)
            {
                header = PngMetadata.Read(header, Encoding.Latin1.GetString(chunk[..4]), data);
            }
        }

        var raster = Decode(file, essential, header);
        raster = header.Finish(transparentGrey is { } key ? WithKeyAsAlpha(raster, key / ((1 << file[BitDepthAt]) - 1f)) : raster);
        raster.Palette = file[ColorTypeAt] == Indexed ? ReadPalette(file, essential) : null;
        return raster;
    }

    private static uint[] ReadPalette(byte[] file, List<Range> chunks)
    {
        byte[] Data(byte[] type) => chunks.Where(chunk => file.AsSpan(chunk)[4..].StartsWith(type)).Select(chunk => file[chunk][8..^4]).FirstOrDefault([]);

        byte[] alphas = Data([.. "tRNS"u8]);
        return [.. Data([.. "PLTE"u8]).Chunk(3).Where(rgb => rgb.Length == 3).Take(byte.MaxValue + 1)
            .Select((rgb, i) => BinaryPrimitives.ReadUInt32LittleEndian([.. rgb, i < alphas.Length ? alphas[i] : byte.MaxValue]))];
    }

    private static Raster Decode(byte[] file, List<Range> chunks, ImageHeader header)
    {
        using var joined = new MemoryStream(file.Length);
        var middle = chunks[1..^1];
        if (PlainPng.Channels(file.AsSpan(chunks[0])[8..^4]) is > 0 and var channels
            && middle.TrueForAll(chunk => file.AsSpan(chunk)[4..].StartsWith("IDAT"u8)))
        {
            middle.ForEach(chunk => joined.Write(file.AsSpan(chunk)[8..^4]));
            joined.Position = 0;
            return PlainPng.Decode(
                joined, new Raster((int)header.Width, (int)header.Height, channels, file[BitDepthAt] == 8 ? PixelDepth.Bits8 : PixelDepth.Bits16));
        }

        joined.Write(file, 0, SignatureBytes);
        chunks.ForEach(chunk => joined.Write(file.AsSpan(chunk)));
        return OpenCvCodec.Decode(joined.GetBuffer().AsSpan(0, (int)joined.Length), greyWithAlpha: file[ColorTypeAt] == 4);
    }

    private static Raster WithKeyAsAlpha(Raster grey, float key)
    {
        var result = new Raster(grey.Width, grey.Height, 2, grey.Depth);
        for (int y = 0; y < grey.Height; y++)
        {
            for (int x = 0; x < grey.Width; x++)
            {
                float value = grey.Get(x, y).X;
                result.Set(x, y, new Vector4(value, MathF.Abs(value - key) < 0.5f / ushort.MaxValue ? 0 : 1, 0, 0));
            }
        }

        return result;
    }
}
