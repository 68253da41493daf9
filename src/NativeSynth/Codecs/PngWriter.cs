using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using NativeSynth.Execution;

namespace NativeSynth.Codecs;

/// <summary>
/// Writes PNG in strips that compress side by side. OpenCV's writer has one thread, no grey with alpha, and needs
/// two more copies of the picture. Strips have a fixed size, so the bytes do not depend on the thread count.
/// </summary>
internal sealed class PngWriter : IPartWriter
{
    private const int StripBytes = 1 << 17, StripsForEachWorker = 32;
    private const byte AverageFilter = 3, HasPalette = 3;

    private static readonly ZLibCompressionOptions Compression = new()
    {
        CompressionLevel = 1,
        CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding,
    };

    private readonly Stream stream;
    private readonly Workers workers;
    private readonly bool hasPalette;
    private byte[]? lastRow;
    private Adler checksum;

    /// <summary>Starts a file of this size for parts that are <paramref name="like"/> a picture.</summary>
    public PngWriter(Raster like, int width, int height, bool hasPalette, Writing writing)
    {
        (stream, workers, this.hasPalette) = (writing.Stream, writing.Workers, hasPalette);
        WriteHeader(like, width, height, hasPalette ? like.Palette : null, stream);
        WriteChunk(stream, "IDAT"u8, [0x78, 0x01]);
    }

    public bool NeedsWholeRows => true;

    public static bool CanKeepPalette(Raster raster) => raster is { Palette: [_, ..], Depth: PixelDepth.Bits8, Channels: >= 3 };

    public static void Write(Raster raster, Writing writing)
    {
        var indices = CanKeepPalette(raster) ? Indices(raster, writing.Workers) : null;
        var writer = new PngWriter(raster, raster.Width, raster.Height, indices is not null, writing);
        writer.WriteRows(indices ?? raster);
        writer.Finish();
    }

    public void Write(Raster part, int x, int y) => WriteRows(hasPalette ? Indices(part, workers)! : part);

    public void Finish()
    {
        // An empty final block, then the checksum of all the strips.
        WriteChunk(stream, "IDAT"u8, [0x03, 0x00, .. BigEndian(checksum.Value)]);
        WriteChunk(stream, "IEND"u8, []);
    }

    private void WriteRows(Raster raster)
    {
        int rows = Math.Max(1, StripBytes / raster.RowBytes), count = (raster.Height + rows - 1) / rows;
        byte[] above = lastRow ?? new byte[raster.RowBytes];
        int callingThread = Environment.CurrentManagedThreadId;
        foreach (int[] batch in Enumerable.Range(0, count).Chunk(StripsForEachWorker * workers.Count))
        {
            var strips = new Strip?[batch.Length];
            int written = 0;
            void WriteFinished()
            {
                for (; written < strips.Length && Volatile.Read(ref strips[written]) is { } strip; written++)
                {
                    WriteChunk(stream, "IDAT"u8, strip.Packed.AsSpan(0, strip.Length));
                    checksum = checksum.Then(strip.Checksum);
                    ArrayPool<byte>.Shared.Return(strip.Packed);
                }
            }

            workers.For(batch.Length, i =>
            {
                int top = batch[i] * rows;
                Volatile.Write(ref strips[i], Compress(raster, above, top, Math.Min(raster.Height, top + rows)));

                // The others compress meanwhile. A caller's stream is only ever used on its own thread.
                if (Environment.CurrentManagedThreadId == callingThread)
                {
                    WriteFinished();
                }
            });
            WriteFinished();
        }

        lastRow = raster.Row(raster.Height - 1).ToArray();
    }

    /// <summary>Each pixel's place in the picture's palette. Null if a pixel is not in it any more.</summary>
    private static Raster? Indices(Raster raster, Workers workers)
    {
        var places = raster.Palette!.Index().DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => (byte)entry.Index);
        var (indices, isWhole) = (new Raster(raster.Width, raster.Height, 1, PixelDepth.Bits8), true);
        workers.ForRows(raster.Width, raster.Height, y =>
        {
            Span<byte> colours = raster.Row(y), row = indices.Row(y);
            for (int x = 0, at = 0; x < row.Length; x++, at += raster.Channels)
            {
                uint colour = BinaryPrimitives.ReadUInt32LittleEndian([colours[at], colours[at + 1], colours[at + 2], raster.HasAlpha ? colours[at + 3] : byte.MaxValue]);
                if (!places.TryGetValue(colour, out row[x]))
                {
                    isWhole = false;
                }
            }
        });
        return isWhole ? indices : null;
    }

    private static void WriteHeader(Raster raster, int width, int height, uint[]? palette, Stream stream)
    {
        stream.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        byte colorType = palette is not null ? HasPalette : raster.Channels switch { 1 => (byte)0, 2 => (byte)4, 3 => (byte)2, _ => (byte)6 };
        byte bits = raster.Depth == PixelDepth.Bits8 ? (byte)8 : (byte)16;
        WriteChunk(stream, "IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), bits, colorType, 0, 0, 0]);
        foreach (var (type, data) in PngMetadata.Chunks(raster.Metadata))
        {
            WriteChunk(stream, Encoding.ASCII.GetBytes(type), data);
        }

        if (palette is not null)
        {
            WriteChunk(stream, "PLTE"u8, [.. palette.SelectMany(colour => new[] { (byte)colour, (byte)(colour >> 8), (byte)(colour >> 16) })]);
        }

        if (palette is not null && raster.HasAlpha)
        {
            WriteChunk(stream, "tRNS"u8, [.. palette.Select(colour => (byte)(colour >> 24))]);
        }
    }

    private static Strip Compress(Raster raster, byte[] above, int top, int bottom)
    {
        int stride = raster.RowBytes + 1, length = (bottom - top) * stride;
        byte[] filtered = ArrayPool<byte>.Shared.Rent(length);
        for (int y = top; y < bottom; y++)
        {
            var line = filtered.AsSpan((y - top) * stride, stride);
            line[0] = AverageFilter;
            Filter(raster.Row(y), y > 0 ? raster.Row(y - 1) : above, raster.PixelBytes, line[1..]);
            if (raster.Depth == PixelDepth.Bits16 && BitConverter.IsLittleEndian)
            {
                // The filter works byte by byte, so the swap may follow it.
                var words = MemoryMarshal.Cast<byte, ushort>(line[1..]);
                BinaryPrimitives.ReverseEndianness(words, words);
            }
        }

        var data = filtered.AsSpan(0, length);
        byte[] packed = ArrayPool<byte>.Shared.Rent(LiteralBlock.MostBytes(length));
        var strip = new Strip(packed, LiteralBlock.Suits(data) ? LiteralBlock.Write(data, packed) : DeflateRuns(data, packed), Adler.Of(data));
        ArrayPool<byte>.Shared.Return(filtered);
        return strip;
    }

    private static int DeflateRuns(ReadOnlySpan<byte> data, byte[] packed)
    {
        // A flush ends on a byte without a final block, so the next strip can follow directly.
        using var output = new MemoryStream(packed);
        using var deflater = new DeflateStream(output, Compression);
        deflater.Write(data);
        deflater.Flush();
        return (int)output.Position;
    }

    private static void Filter(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int step, Span<byte> result)
    {
        int i = 0;
        for (; i < step; i++)
        {
            result[i] = (byte)(row[i] - above[i] / 2);
        }

        for (; i <= row.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            Vector<byte> left = new(row[(i - step)..]), up = new(above[i..]);
            (new Vector<byte>(row[i..]) - ((left & up) + ((left ^ up) >>> 1))).CopyTo(result[i..]);
        }

        for (; i < row.Length; i++)
        {
            result[i] = (byte)(row[i] - (row[i - step] + above[i]) / 2);
        }
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);
        stream.Write(BigEndian((uint)data.Length));
        stream.Write(type);
        stream.Write(data);
        stream.Write(BigEndian(crc.GetCurrentHashAsUInt32()));
    }

    private static byte[] BigEndian(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private sealed record Strip(byte[] Packed, int Length, Adler Checksum);
}
