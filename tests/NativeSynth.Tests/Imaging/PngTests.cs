using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using NativeSynth.Codecs;

namespace NativeSynth.Tests.Imaging;

public class PngTests
{
    private const int Width = 37, Height = 60;

    [Fact]
    public void Every_filter_depth_and_colour_type_reads_as_in_OpenCV()
    {
        (byte Type, int Channels)[] kinds = [(0, 1), (4, 2), (2, 3), (6, 4)];
        foreach (var (kind, depth) in Pictures.Points(kinds.Length, 2))
        {
            byte[] file = Png(kinds[kind].Type, (byte)(8 << depth), Rows(kinds[kind].Channels << depth));
            var ours = Raster.Decode(file, "picture");
            Assert.Equal((kinds[kind].Channels, 0.0), (ours.Channels, Pictures.MeanDifference(OpenCvCodec.Decode(file), ours)));
        }
    }

    [Fact]
    public void Missing_rows_and_unknown_filters_are_refused_though_the_checksums_hold()
    {
        Assert.Contains("cut short", Pictures.Refusal(() => Raster.Decode(Png(0, 8, Rows(1)[..^1]), "short.png")));
        Assert.Contains("damaged", Pictures.Refusal(() => Raster.Decode(Png(0, 8, [5, .. Rows(1)[1..]]), "odd.png")));
    }

    /// <summary>Any bytes are valid after a row's filter number.</summary>
    private static byte[] Rows(int pixelBytes)
    {
        var random = new Random(pixelBytes);
        int length = 1 + Width * pixelBytes;
        return [.. Enumerable.Range(0, length * Height).Select(i => (byte)random.Next(i % length == 0 ? 5 : 256))];
    }

    private static byte[] Png(byte colorType, byte bits, byte[] rows)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(rows);
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk([.. "IHDR"u8, .. Number(Width), .. Number(Height), bits, colorType, 0, 0, 0]),
            .. packed.ToArray().Chunk(1000).SelectMany(part => Chunk([.. "IDAT"u8, .. part])), .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] named) => [.. Number((uint)named.Length - 4), .. named, .. Number(Crc32.HashToUInt32(named))];

    private static byte[] Number(uint value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
}
