using System.IO.Compression;

namespace NativeSynth.Codecs;

internal static class Zlib
{
    /// <summary>Fills <paramref name="result"/>, or finds the data damaged.</summary>
    public static unsafe void Inflate(ReadOnlySpan<byte> packed, Span<byte> result)
    {
        fixed (byte* start = packed)
        {
            try
            {
                using var stream = new ZLibStream(packed.IsEmpty ? Stream.Null : new UnmanagedMemoryStream(start, packed.Length), CompressionMode.Decompress);
                stream.ReadExactly(result);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw new InvalidDataException("its pixel data is damaged or cut short", error);
            }
        }
    }

    /// <summary>Null for data that does not unpack, or that unpacks to more than <paramref name="limit"/> bytes.</summary>
    public static byte[]? TryInflate(ReadOnlySpan<byte> packed, int limit)
    {
        try
        {
            using var reader = new BinaryReader(new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress));
            using var result = new MemoryStream();
            while (result.Length <= limit && reader.ReadBytes(1 << 14) is { Length: > 0 } block)
            {
                result.Write(block);
            }

            return result.Length > 0 && result.Length <= limit ? result.ToArray() : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }
    }

    public static byte[] Deflate(ReadOnlySpan<byte> data, int level = 6)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = level }, leaveOpen: true))
        {
            zlib.Write(data);
        }

        return packed.ToArray();
    }
}
