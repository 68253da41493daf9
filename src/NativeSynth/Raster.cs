using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Codecs;

namespace NativeSynth;

/// <summary>
/// A picture in memory. Its channels are interleaved as grey, grey and alpha, RGB, or RGBA; alpha is not
/// premultiplied. No job changes a raster that it is given, so many threads may share one.
/// </summary>
public sealed class Raster
{
    // Eight-byte elements let one array hold more than 2 GB.
    private readonly ulong[] storage;

    /// <summary>Creates a black picture with 1 to 4 channels.</summary>
    public Raster(int width, int height, int channels, PixelDepth depth)
    {
        Limits.CheckSize(width, height, "the picture");
        if (channels is < 1 or > 4)
        {
            throw new InputException($"a picture has 1 to 4 channels, not {channels}");
        }

        Limits.CheckDefined(depth, "Depth");
        (Width, Height, Channels, Depth) = (width, height, channels, depth);
        Limits.CheckMemory((long)RowBytes * height, $"a picture of {width}x{height}");
        storage = PinnedMemory.Allocate<ulong>((int)((long)RowBytes * height / 8) + 4);
    }

    private Raster(Raster other)
    {
        (Width, Height, Channels, Depth, storage) = (other.Width, other.Height, other.Channels, other.Depth, other.storage);
        (Name, Palette, Warnings) = (other.Name, other.Palette, other.Warnings);
    }

    /// <summary>In pixels.</summary>
    public int Width { get; }

    /// <summary>In pixels.</summary>
    public int Height { get; }

    /// <summary>1 is grey, 2 is grey and alpha, 3 is RGB, 4 is RGBA. A file may say that the last channel is data instead of alpha.</summary>
    public int Channels { get; }

    /// <summary>How each channel is stored.</summary>
    public PixelDepth Depth { get; }

    /// <summary>What the user should know about how its file was read, such as which bands were left out. One line each.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    internal string? Name { get; set; }

    /// <summary>The name of the material whose colour it is, if that has one.</summary>
    internal string? Title { get; set; }

    internal Metadata Metadata { get; set; } = Metadata.None;

    /// <summary>The colours of a palette file in their order, as RGBA bytes, or null for any other picture.</summary>
    internal uint[]? Palette { get; set; }

    internal int PixelBytes => Channels << (int)Depth;

    internal int RowBytes => Width * PixelBytes;

    internal bool HasAlpha => Channels % 2 == 0 && !Metadata.LastChannelIsData;

    /// <summary>The same pixels, with any alpha marked as a map of its own and of this kind.</summary>
    internal Raster WithAlphaAsData(MapKind kind = MapKind.Auto) =>
        Channels % 2 == 1 ? this : With(Metadata with { LastChannelIsData = true, Packed = kind });

    internal int ColorChannels => Channels < 3 ? 1 : 3;

    /// <summary>Copies pixels from the caller's memory, whose rows start <paramref name="stride"/> bytes apart.</summary>
    public static Raster FromMemory(ReadOnlySpan<byte> pixels, int width, int height, int channels, PixelDepth depth, int stride)
    {
        var raster = new Raster(width, height, channels, depth);
        if (stride < raster.RowBytes)
        {
            throw new InputException($"the stride of {stride} bytes is less than a row of {raster.RowBytes} bytes");
        }

        long needed = (long)stride * (height - 1) + raster.RowBytes;
        if (pixels.Length < needed)
        {
            throw new InputException($"{height} rows at a stride of {stride} need {needed} bytes, but there are {pixels.Length}");
        }

        for (int y = 0; y < height; y++)
        {
            pixels.Slice(y * stride, raster.RowBytes).CopyTo(raster.Row(y));
        }

        return raster;
    }

    /// <summary>Reads a picture file, upright and at its own depth. The content tells the format, not the name.</summary>
    public static Raster Load(string path) => ImageReader.Load(path);

    /// <summary>Reads the bytes of a picture file. Errors call it by <paramref name="name"/>.</summary>
    public static Raster Decode(byte[] file, string name) => ImageReader.Decode(file, name);

    /// <summary>
    /// The format that <see cref="Save(string)"/> would give a picture of this size at this path. Call it before long work,
    /// to learn of an unknown extension or a size that the format cannot hold.
    /// </summary>
    public static ImageFormat FormatFor(string path, int width = 1, int height = 1) => ImageWriter.FormatFor(path, width, height);

    /// <summary>The bytes of one row, to read or write.</summary>
    public Span<byte> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        ref byte first = ref Unsafe.As<ulong, byte>(ref MemoryMarshal.GetArrayDataReference(storage));
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref first, (nint)y * RowBytes), RowBytes);
    }

    /// <summary>
    /// Writes the format that the extension names. An earlier file stays as it was unless the write succeeds.
    /// Returns a warning for each thing that the format could not hold.
    /// </summary>
    public IReadOnlyList<string> Save(string path) => Save(path, new SaveOptions());

    /// <summary>As <see cref="Save(string)"/>, with a JPEG's quality.</summary>
    public IReadOnlyList<string> Save(string path, SaveOptions options)
    {
        var format = FormatFor(path, Width, Height);
        using var file = new StagedFile(path);
        IReadOnlyList<string> warnings = [];
        file.Write(stream => warnings = Encode(stream, format, options, CancellationToken.None));
        file.Commit();
        return warnings;
    }

    /// <summary>As <see cref="Save(string)"/>, to a stream. Zero <paramref name="threads"/> means one for each core.</summary>
    public IReadOnlyList<string> Encode(Stream stream, ImageFormat format, int threads = 0, CancellationToken cancellationToken = default) =>
        Encode(stream, format, new SaveOptions { Threads = threads }, cancellationToken);

    /// <summary>As <see cref="Save(string, SaveOptions)"/>, to a stream.</summary>
    public IReadOnlyList<string> Encode(Stream stream, ImageFormat format, SaveOptions options, CancellationToken cancellationToken) =>
        ImageWriter.Encode(this, stream, format, options, cancellationToken);

    /// <summary>What to call this picture in an error: its file's name, or else its role in the job.</summary>
    internal string Called(string role) => Name ?? role;

    /// <summary>The same pixels, not copied, with something else said of them.</summary>
    internal Raster With(Metadata metadata) => new(this) { Metadata = metadata };
}
