using NativeSynth.Imaging;
using static NativeSynth.Codecs.ByteWriter;

namespace NativeSynth.Codecs;

/// <summary>OpenCV gets bit fields and the oldest palettes wrong, and stb has no run lengths, so stb reads only true colour. Neither writes a profile.</summary>
internal static class BmpCodec
{
    private const int FileHeaderBytes = 14, OldHeaderBytes = 12, PlainHeaderBytes = 40, AlphaHeaderBytes = 56, FullHeaderBytes = 124;
    private const int Uncompressed = 0, Runs8 = 1, Runs4 = 2, BitFields = 3, EmbeddedJpeg = 4, EmbeddedPng = 5, AlphaBitFields = 6, PerceptualIntent = 4;

    public static ImageHeader ReadHeader(byte[] file)
    {
        bool isOld = Field(file, 14) == OldHeaderBytes;

        // A negative height marks rows stored from the top.
        return isOld ? new(Field(file, 18, 2), Field(file, 20, 2), 4) : new((int)Field(file, 18), Math.Abs((long)(int)Field(file, 22)), 4);
    }

    public static Raster Read(byte[] file, string name)
    {
        var header = ReadHeader(file).CheckLimits(name);
        long headerBytes = Field(file, 14), pixelsAt = Field(file, 10);
        long bits = Field(file, headerBytes == OldHeaderBytes ? 24 : 28, 2), compression = headerBytes < PlainHeaderBytes ? Uncompressed : Field(file, 30);
        string? feature = compression is EmbeddedJpeg or EmbeddedPng ? "a BMP that wraps a JPEG or PNG"
            : compression == AlphaBitFields ? "a BMP with Windows CE's bit fields"
            : bits == 64 ? $"a BMP of {bits} bits"
            : headerBytes is 16 or 52 or 64 && bits > 8 ? $"a BMP with a header of {headerBytes} bytes"
            : null;
        if (feature is not null)
        {
            throw new UnreadFeatureException(feature, "save it as PNG");
        }

        if (compression is Uncompressed or BitFields && pixelsAt + (header.Width * bits + 7) / 8 * header.Height > file.Length)
        {
            throw ByteReader.CutShort();
        }

        bool namesAlpha = compression == BitFields && headerBytes >= AlphaHeaderBytes && Field(file, 66) != 0;
        var raster = bits <= 8
            ? ReadIndexed(file, header, headerBytes, (int)bits, compression)
            : StbCodec.Decode(WithoutGap(file, headerBytes, compression), mayLackAlpha: !namesAlpha);
        return (header with { Metadata = ReadMetadata(file, headerBytes) }).Finish(raster);
    }

    public static void Write(Raster raster, Writing writing)
    {
        byte[] profile = raster.Metadata.IccProfile ?? [];
        byte[] palette = raster.Channels == 1 ? [.. Enumerable.Range(0, 256).SelectMany(grey => Little(grey * 0x010101, 4))] : [];
        var (perInchX, perInchY) = raster.Metadata.PixelsPerInch ?? (0, 0);
        int headerBytes = profile.Length > 0 || raster.HasAlpha ? FullHeaderBytes : PlainHeaderBytes;
        var row = new byte[raster.RowBytes + 3 & -4];
        long pixelsAt = FileHeaderBytes + headerBytes + palette.Length, pixelBytes = (long)row.Length * raster.Height;
        byte[] masks = raster.HasAlpha ? [.. Little(0xFF0000, 4), .. Little(0xFF00, 4), .. Little(0xFF, 4), .. Little(0xFF000000, 4)] : new byte[16];
        byte[] header =
        [
            .. "BM"u8, .. Little(pixelsAt + pixelBytes + profile.Length, 8), .. Little(pixelsAt, 4),
            .. Little(headerBytes, 4), .. Little(raster.Width, 4), .. Little(raster.Height, 4), 1, 0, .. Little(8 * raster.Channels, 2),
            .. Little(raster.HasAlpha ? BitFields : Uncompressed, 4), .. Little(pixelBytes, 4),
            .. Little(PngMetadata.ToMetres(perInchX), 4), .. Little(PngMetadata.ToMetres(perInchY), 4), .. Little(palette.Length / 4, 8),
            .. masks, .. profile.Length > 0 ? "DEBM"u8 : "BGRs"u8, .. new byte[48], .. Little(PerceptualIntent, 4),
            .. Little(profile.Length > 0 ? pixelsAt + pixelBytes - FileHeaderBytes : 0, 4), .. Little(profile.Length, 8),
        ];
        writing.Stream.Write([.. header[..(FileHeaderBytes + headerBytes)], .. palette]);
        for (int y = raster.Height - 1; y >= 0; y--)
        {
            writing.Workers.Poll();
            raster.Row(y).CopyTo(row);
            for (int at = 0; raster.Channels >= 3 && at < raster.RowBytes; at += raster.Channels)
            {
                (row[at], row[at + 2]) = (row[at + 2], row[at]);
            }

            writing.Stream.Write(row);
        }

        writing.Stream.Write(profile);
    }

    private static Raster ReadIndexed(byte[] file, ImageHeader header, long headerBytes, int bits, long compression)
    {
        long tableAt = FileHeaderBytes + headerBytes, pixelsAt = Field(file, 10);
        if ((bits, compression) is not ((1 or 2 or 4 or 8, Uncompressed) or (8, Runs8) or (4, Runs4)) || pixelsAt < tableAt + 3 || pixelsAt > file.Length)
        {
            throw new InvalidDataException("its header is damaged");
        }

        int entryBytes = headerBytes == OldHeaderBytes ? 3 : 4;
        long stated = headerBytes >= PlainHeaderBytes ? Field(file, 46) : 0;
        var entries = file[(int)tableAt..(int)pixelsAt].Chunk(entryBytes).Where(entry => entry.Length >= 3).Take((int)Math.Min(stated > 0 ? stated : long.MaxValue, 1 << bits));
        uint[] palette = [.. entries.Select(entry => Indexed.Opaque | (uint)(entry[0] << 16 | entry[1] << 8 | entry[2]))];
        bool isTopDown = headerBytes != OldHeaderBytes && (int)Field(file, 22) < 0;
        var indices = new Raster((int)header.Width, (int)header.Height, 1, PixelDepth.Bits8);
        if (compression == Uncompressed)
        {
            BmpIndices.ReadPlain(file.AsSpan((int)pixelsAt), bits, isTopDown, indices);
        }
        else
        {
            BmpIndices.ReadRuns(file.AsSpan((int)pixelsAt), bits, isTopDown, indices);
        }

        // A table of greys is how a BMP stores a grey picture.
        bool isGrey = palette.All(colour => (colour & ~Indexed.Opaque) == (colour & 0xFF) * 0x010101);
        var raster = Indexed.Expand(indices, palette, isGrey ? 1 : 3);
        raster.Palette = isGrey ? null : palette;
        return raster;
    }

    private static long Field(byte[] file, int at, int size = 4)
    {
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(at);
        return reader.Number(size);
    }

    /// <summary>A needless palette or a profile may lie before the pixels, and stb loses its place over it.</summary>
    private static byte[] WithoutGap(byte[] file, long headerBytes, long compression)
    {
        long end = FileHeaderBytes + headerBytes + (compression == BitFields && headerBytes == PlainHeaderBytes ? 12 : 0), pixelsAt = Field(file, 10);
        return pixelsAt < end || pixelsAt > file.Length ? throw new InvalidDataException("its header is damaged")
            : pixelsAt == end ? file
            : [.. file[..10], .. Little(end, 4), .. file[FileHeaderBytes..(int)end], .. file[(int)pixelsAt..]];
    }

    private static Metadata ReadMetadata(byte[] file, long headerBytes)
    {
        bool hasProfile = headerBytes >= FullHeaderBytes && file.AsSpan(Math.Min(70, file.Length)).StartsWith("DEBM"u8);
        long profileAt = hasProfile ? FileHeaderBytes + Field(file, 126) : 0, profileEnd = hasProfile ? profileAt + Field(file, 130) : 0;
        return new Metadata
        {
            PixelsPerInch = headerBytes >= PlainHeaderBytes ? PngMetadata.FromMetres(Field(file, 38), Field(file, 42)) : null,
            IccProfile = profileAt < profileEnd && profileEnd <= file.Length ? file[(int)profileAt..(int)profileEnd] : null,
        };
    }
}
