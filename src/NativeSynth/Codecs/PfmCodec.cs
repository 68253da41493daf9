using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace NativeSynth.Codecs;

/// <summary>Three lines of text, then raw floats from the bottom row up. OpenCV would go through a temporary file.</summary>
internal static class PfmCodec
{
    public static ImageHeader ReadHeader(byte[] file)
    {
        var reader = new ByteReader(file, bigEndian: false);
        return ReadHeader(ref reader, out _);
    }

    public static Raster Read(byte[] file, string name)
    {
        var reader = new ByteReader(file, bigEndian: false);
        var header = ReadHeader(ref reader, out double byteOrder).CheckLimits(name);
        var (width, height, channels) = (header.Width, header.Height, header.PixelBytes / sizeof(float));
        long length = width * height * channels * 4;
        if (reader.Rest.Length == length + 1 && reader.Rest[0] == '\n')
        {
            reader.Take(1);
        }

        var pixels = reader.Take(length);
        var raster = new Raster((int)width, (int)height, channels, PixelDepth.Bits32Float);
        for (int y = 0; y < raster.Height; y++)
        {
            var row = raster.Row(raster.Height - 1 - y);
            pixels.Slice(y * row.Length, row.Length).CopyTo(row);
            if (byteOrder < 0 != BitConverter.IsLittleEndian)
            {
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(row), MemoryMarshal.Cast<byte, int>(row));
            }
        }

        return raster;
    }

    public static void Write(Raster raster, Writing writing)
    {
        var stream = writing.Stream;
        string kind = raster.Channels == 3 ? "PF" : "Pf", byteOrder = BitConverter.IsLittleEndian ? "-1.0" : "1.0";
        stream.Write(Encoding.ASCII.GetBytes($"{kind}\n{raster.Width} {raster.Height}\n{byteOrder}\n"));
        for (int y = raster.Height - 1; y >= 0; y--)
        {
            stream.Write(raster.Row(y));
        }
    }

    private static ImageHeader ReadHeader(ref ByteReader reader, out double byteOrder)
    {
        int channels = Word(ref reader) == "PF" ? 3 : 1;
        return long.TryParse(Word(ref reader), out long width) && long.TryParse(Word(ref reader), out long height)
            && double.TryParse(Word(ref reader), CultureInfo.InvariantCulture, out byteOrder)
            ? new ImageHeader(width, height, sizeof(float) * channels)
            : throw new InvalidDataException("its header is damaged");
    }

    private static string Word(ref ByteReader reader)
    {
        reader.Take(reader.Rest.IndexOfAnyExcept(" \r\n"u8));
        var word = reader.Take(reader.Rest.IndexOfAny(" \r\n"u8));
        reader.Take(1);
        return Encoding.ASCII.GetString(word[..Math.Min(word.Length, 32)]);
    }
}
