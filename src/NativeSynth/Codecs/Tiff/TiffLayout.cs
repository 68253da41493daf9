using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Codecs.Tiff;

internal enum Photometric
{
    WhiteIsZero = 0,
    BlackIsZero = 1,
    Rgb = 2,
    Palette = 3,
    Separated = 5,
    YCbCr = 6,
    Lab = 8,
    LogLuminance = 32844,
    LogLuv = 32845,
}

internal enum SampleFormat
{
    Unsigned = 1,
    Signed = 2,
    Float = 3,
    Undefined = 4,
}

internal enum ExtraSample
{
    Unspecified = 0,
    Premultiplied = 1,
    Alpha = 2,
}

/// <summary>How a TIFF's samples lie in its strips or tiles, which are both called blocks here.</summary>
internal sealed class TiffLayout(TiffDirectory directory)
{
    public TiffDirectory Directory => directory;

    public int Width { get; } = Small(directory.Number(Tag.Width));

    public int Height { get; } = Small(directory.Number(Tag.Height));

    public int Bits { get; } = Small(directory.Number(Tag.BitsPerSample, 1));

    public int Samples { get; } = (ushort)directory.Number(Tag.SamplesPerPixel, 1);

    public SampleFormat Format { get; } = (SampleFormat)directory.Number(Tag.SampleFormat, (long)SampleFormat.Unsigned);

    public Photometric Model { get; } = (Photometric)directory.Number(Tag.Photometric, (long)Photometric.BlackIsZero);

    public bool IsPlanar { get; } = directory.Number(Tag.PlanarConfiguration) == 2;

    public bool IsTiled { get; } = directory.ContainsKey(Tag.TileWidth);

    public int BlockWidth => IsTiled ? Small(directory.Number(Tag.TileWidth)) : Width;

    public int BlockHeight => IsTiled ? Small(directory.Number(Tag.TileHeight)) : Math.Min(Height, Small(directory.Number(Tag.RowsPerStrip, Height)));

    public int SamplesInBlock => IsPlanar ? 1 : Samples;

    public long BlockRowBytes => ((long)BlockWidth * SamplesInBlock * Bits + 7) / 8;

    public int BlocksAcross => (Width + BlockWidth - 1) / BlockWidth;

    public int BlocksInPlane => BlocksAcross * ((Height + BlockHeight - 1) / BlockHeight);

    public Tag OffsetsTag => directory.ContainsKey(Tag.TileOffsets) ? Tag.TileOffsets : Tag.StripOffsets;

    public Tag ByteCountsTag => directory.ContainsKey(Tag.TileOffsets) ? Tag.TileByteCounts : Tag.StripByteCounts;

    /// <summary>The pixels of a block that lie inside the picture.</summary>
    public Box BoxOf(int block)
    {
        int left = block % BlocksAcross * BlockWidth, top = block / BlocksAcross * BlockHeight;
        return new Box(left, top, Math.Min(BlockWidth, Width - left), Math.Min(BlockHeight, Height - top));
    }

    public void Check(string name)
    {
        if (Samples == 0 || Bits is 0 or > 128 || BlockWidth == 0 || BlockHeight == 0)
        {
            throw new InvalidDataException("its header is damaged");
        }

        Limits.CheckSize(BlockWidth, BlockHeight, $"{name}: its tiles");
        if (BlockRowBytes * BlockHeight > Array.MaxLength - sizeof(long))
        {
            throw new UnreadFeatureException("a TIFF strip of more than 2 GB", "save it in tiles");
        }

        Limits.CheckMemory(BlockRowBytes * BlockHeight, $"{name}: one of its strips");
    }

    private static int Small(long number) => (int)Math.Min((ulong)number, int.MaxValue);
}
