using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs.Tiff;

/// <summary>Gives a TIFF's blocks unpacked, with samples of whole bytes in little-endian order.</summary>
internal sealed class TiffBlocks : IDisposable
{
    private const int None = 1, Lzw = 5, AdobeDeflate = 8, Deflate = 32946, PackBits = 32773, Zstandard = 50000;
    private const int HorizontalPredictor = 2, FloatPredictor = 3;

    private readonly byte[] file, block;
    private readonly TiffLayout layout;
    private readonly long[] offsets, byteCounts;
    private readonly long compression, predictor;
    private readonly LibTiffDecoder? library;

    public TiffBlocks(byte[] file, TiffLayout layout)
    {
        (this.file, this.layout) = (file, layout);
        (offsets, byteCounts) = (layout.Directory.Numbers(layout.OffsetsTag), layout.Directory.Numbers(layout.ByteCountsTag));
        compression = layout.Directory.Number(Tag.Compression, None);
        predictor = compression is Lzw or AdobeDeflate or Deflate or Zstandard ? layout.Directory.Number(Tag.Predictor, 1) : 1;
        if (predictor > FloatPredictor || (predictor == HorizontalPredictor && layout.Bits is not (8 or 16 or 32 or 64)))
        {
            throw new UnreadFeatureException($"TIFF's predictor {predictor} on {layout.Bits} bits", "save it without a predictor");
        }

        // Spare bytes let a packed sample be read as a whole word.
        block = new byte[layout.BlockRowBytes * layout.BlockHeight + sizeof(long)];
        bool hasReversedBits = layout.Directory.Number(Tag.FillOrder) == 2 && compression != Zstandard;
        library = compression is None or AdobeDeflate or Deflate or Zstandard && !hasReversedBits ? null : new LibTiffDecoder(file, layout.Directory);
    }

    public static void CheckCompression(TiffDirectory directory)
    {
        long compression = directory.Number(Tag.Compression, None);
        if (compression is not ((>= None and <= AdobeDeflate) or Deflate or PackBits or Zstandard))
        {
            string known = compression switch
            {
                34925 => "LZMA",
                50001 => "WebP",
                34887 => "LERC",
                50002 or 52546 => "JPEG XL",
                34712 or 33003 or 33005 => "JPEG 2000",
                34676 or 34677 => "LogLuv",
                32909 => "PixarLog",
                34661 => "JBIG",
                _ => $"number {compression}",
            };
            throw new UnreadFeatureException($"TIFF compression {known}", "save it with Deflate, LZW or Zstandard, or uncompressed");
        }
    }

    /// <summary>The rows of a block, until the next call. Empty for a block that a sparse file leaves out.</summary>
    public Span<byte> Read(int index, int rows)
    {
        var result = block.AsSpan(0, (int)layout.BlockRowBytes * rows);
        long offset = index < offsets.Length ? offsets[index] : throw new InvalidDataException("its list of strips is cut short");
        if (offset == 0)
        {
            return [];
        }

        // Some writers leave out the length, or give a wrong one for uncompressed data.
        long available = offset > 0 && offset < file.Length ? file.Length - offset : throw ByteReader.CutShort();
        long stated = compression == None ? result.Length : index < byteCounts.Length ? byteCounts[index] : available;
        var packed = stated >= 0 && stated <= available ? file.AsSpan((int)offset, (int)stated) : throw ByteReader.CutShort();
        if (library is not null)
        {
            library.Decode(index, block, result.Length);
        }
        else
        {
            Unpack(packed, result);
        }

        for (int y = 0; y < rows; y++)
        {
            Restore(result.Slice(y * (int)layout.BlockRowBytes, (int)layout.BlockRowBytes));
        }

        return block;
    }

    public void Dispose() => library?.Dispose();

    private static void Accumulate<T>(Span<byte> row, int stride) where T : unmanaged, IBinaryInteger<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(row);
        for (int i = stride; i < values.Length; i++)
        {
            values[i] += values[i - stride];
        }
    }

    private void Unpack(ReadOnlySpan<byte> packed, Span<byte> result)
    {
        switch (compression)
        {
            case None: packed.CopyTo(result); break;
            case Zstandard: UnpackZstandard(packed, result.Length); break;
            default: Zlib.Inflate(packed, result); break;
        }
    }

    private void UnpackZstandard(ReadOnlySpan<byte> packed, int length)
    {
        try
        {
            using var decompressor = new ZstdSharp.Decompressor();
            _ = decompressor.Unwrap(packed, block) >= length ? 0 : throw ByteReader.CutShort();
        }
        catch (ZstdSharp.ZstdException error)
        {
            throw new InvalidDataException("its pixel data is damaged", error);
        }
    }

    private void Restore(Span<byte> row)
    {
        int size = layout.Bits % 8 == 0 ? layout.Bits / 8 : 1;
        if (predictor == FloatPredictor)
        {
            GatherFloats(row, size);
            return;
        }

        if (layout.Directory.IsBigEndian && size == 2)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(row), MemoryMarshal.Cast<byte, ushort>(row));
        }

        for (int at = 0; layout.Directory.IsBigEndian && size > 2 && at < row.Length; at += size)
        {
            row.Slice(at, size).Reverse();
        }

        switch (predictor == HorizontalPredictor ? size : 0)
        {
            case 1: Accumulate<byte>(row, layout.SamplesInBlock); break;
            case 2: Accumulate<ushort>(row, layout.SamplesInBlock); break;
            case 4: Accumulate<uint>(row, layout.SamplesInBlock); break;
            case 8: Accumulate<ulong>(row, layout.SamplesInBlock); break;
        }
    }

    /// <summary>Adobe's technical note 3: a row holds differences of bytes, with the highest bytes of all its floats first.</summary>
    private void GatherFloats(Span<byte> row, int size)
    {
        Accumulate<byte>(row, layout.SamplesInBlock);
        byte[] planes = row.ToArray();
        int count = row.Length / size;
        for (int i = 0; i < count * size; i++)
        {
            row[i] = planes[(size - 1 - i % size) * count + i / size];
        }
    }
}
