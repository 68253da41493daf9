using System.Buffers.Binary;
using System.Text;
using NativeSynth.Imaging;

namespace NativeSynth.Codecs.Exr;

internal enum ExrCompression
{
    NONE = 0,
    RLE = 1,
    ZIPS = 2,
    ZIP = 3,
    PIZ = 4,
    PXR24 = 5,
    B44 = 6,
    B44A = 7,
    DWAA = 8,
    DWAB = 9,
    HTJ2K256 = 10,
    HTJ2K32 = 11,
}

internal enum ExrType
{
    UInt = 0,
    Half = 1,
    Float = 2,
}

/// <summary>One channel. DWA stores one that is perceptually linear as it is, and any other through a curve.</summary>
internal sealed record ExrChannel(string Name, ExrType Type, bool IsPerceptuallyLinear)
{
    public int Bytes => Type == ExrType.Half ? 2 : 4;

    /// <summary>The name up to and with its last dot, as in "diffuse." of "diffuse.R".</summary>
    public string Layer => Name[..(Name.LastIndexOf('.') + 1)];

    public string Suffix => Name[Layer.Length..];
}

/// <summary>The attributes of a single-part, flat file, as in "OpenEXR File Layout".</summary>
internal sealed record ExrHeader
{
    private const int IsTiledFlag = 0x200, IsDeepFlag = 0x800, IsMultiPartFlag = 0x1000, MaxChannels = 1024, MaxTexts = 256;
    private const string Remedy = "save one flat part with ZIP compression, as with 'oiiotool IN --flatten --compression zip -o OUT.exr'";

    /// <summary>In the order in which their samples are stored.</summary>
    public ExrChannel[] Channels { get; private init; } = [];

    public ExrCompression Compression { get; private init; }

    public (int X, int Y) Origin { get; private init; }

    public ImageHeader Size { get; private init; } = new(0, 0, 0);

    public (long Width, long Height)? Tile { get; private init; }

    public Metadata Metadata { get; private init; } = Metadata.None;

    /// <summary>Where the table of the blocks' offsets begins.</summary>
    public int End { get; private init; }

    public int PixelBytes => Channels.Sum(channel => channel.Bytes);

    public static int LinesInBlock(ExrCompression compression) =>
        compression switch { ExrCompression.ZIP => 16, ExrCompression.PIZ or ExrCompression.DWAA => 32, ExrCompression.DWAB => 256, _ => 1 };

    public static ExrHeader Read(byte[] file)
    {
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(4);
        long flags = reader.Number(4);
        if ((flags & (IsDeepFlag | IsMultiPartFlag)) != 0)
        {
            throw new UnreadFeatureException((flags & IsDeepFlag) != 0 ? "deep EXR" : "multi-part EXR", Remedy);
        }

        var header = new ExrHeader();
        while (Encoding.UTF8.GetString(reader.Terminated()) is [_, ..] name)
        {
            string type = Encoding.UTF8.GetString(reader.Terminated());
            header = header.With(name, type, reader.Take(reader.Number(4)));
        }

        if (header.Compression is ExrCompression.PXR24 or ExrCompression.B44 or ExrCompression.B44A or > ExrCompression.DWAB)
        {
            throw new UnreadFeatureException($"EXR compression {header.Compression}", Remedy);
        }

        bool isTiled = (flags & IsTiledFlag) != 0;
        return header.Channels.Length == 0 || (isTiled && header.Tile is null)
            ? throw new InvalidDataException("its header is damaged")
            : header with
            {
                End = reader.Position,
                Tile = isTiled ? header.Tile : null,
                Size = header.Size with { PixelBytes = sizeof(float) * Math.Min(4, header.Channels.Length) },
            };
    }

    private static ExrChannel[] ReadChannels(ReadOnlySpan<byte> list)
    {
        var reader = new ByteReader(list, bigEndian: false);
        List<ExrChannel> channels = [];
        while (Encoding.UTF8.GetString(reader.Terminated()) is [_, ..] name)
        {
            var (type, isLinear) = ((ExrType)reader.Number(4), reader.Take(4)[0] != 0);
            if ((reader.Number(4), reader.Number(4)) != (1, 1))
            {
                throw new UnreadFeatureException("EXR with subsampled chroma", "save it as RGB");
            }

            channels.Add(Enum.IsDefined(type) && channels.Count < MaxChannels ? new(name, type, isLinear) : throw new InvalidDataException("its list of channels is damaged"));
        }

        return [.. channels];
    }

    private ExrHeader With(string name, string type, ReadOnlySpan<byte> value)
    {
        var reader = new ByteReader(value, bigEndian: false);
        switch (name, type)
        {
            case ("channels", "chlist"):
                return this with { Channels = ReadChannels(value) };
            case ("compression", "compression"):
                return this with { Compression = (ExrCompression)reader.Number(1) };
            case ("dataWindow", "box2i"):
                var (left, top, right, bottom) = ((int)reader.Number(4), (int)reader.Number(4), (int)reader.Number(4), (int)reader.Number(4));
                return this with { Origin = (left, top), Size = new ImageHeader(1L + right - left, 1L + bottom - top, 0) };
            case ("tiles", "tiledesc"):
                return this with { Tile = (reader.Number(4), reader.Number(4)) };
            case ("chromaticities", "chromaticities") when value.Length == 32:
                return this with { Metadata = Metadata with { Chromaticities = value.ToArray() } };
            case ("xDensity", "float") when BinaryPrimitives.ReadSingleLittleEndian(reader.Take(4)) is > 0 and < 1e6f and var density:
                return this with { Metadata = Metadata with { PixelsPerInch = (density, density) } };
            case (not "type", "string") when Metadata.Texts.Count < MaxTexts:
                return this with { Metadata = Metadata with { Texts = [.. Metadata.Texts, (name == "comments" ? "Comment" : name, Encoding.UTF8.GetString(value))] } };
            default:
                return this;
        }
    }
}
