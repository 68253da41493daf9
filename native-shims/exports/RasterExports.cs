using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Pixels
{
    public byte* Data;
    public nint Stride;
    public int Width, Height, Channels;
    public PixelDepth Depth;

    public static Pixels Of(Raster raster) =>
        new() { Stride = raster.Row(0).Length, Width = raster.Width, Height = raster.Height, Channels = raster.Channels, Depth = raster.Depth };

    public readonly string Format => $"{Width}x{Height} with {Channels} channel(s) of depth {Depth}";

    public readonly Span<byte> Row(int y, int length)
    {
        Arguments.Require(Data, "data");
        return Stride > -length && Stride < length ? throw new InputException($"the stride of {Stride} bytes is less than a row of {length} bytes")
            : Stride is < int.MinValue or > int.MaxValue ? throw new InputException($"the stride of {Stride} bytes is beyond the limit of 2 GB")
            : new Span<byte>(Data + y * Stride, length);
    }
}

internal static unsafe class RasterExports
{
    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_from_memory")]
    public static Status FromMemory(Pixels* pixels, nint* raster) => Border.Give(raster, () =>
    {
        Arguments.Require(pixels);
        var copy = new Raster(pixels->Width, pixels->Height, pixels->Channels, pixels->Depth);
        for (int y = 0; y < copy.Height; y++)
        {
            pixels->Row(y, copy.Row(y).Length).CopyTo(copy.Row(y));
        }

        return copy;
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_describe")]
    public static Status Describe(nint raster, Pixels* pixels) => Border.Guard(() =>
    {
        Arguments.Require(pixels);
        *pixels = Pixels.Of(Handles.Get<Raster>(raster));
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_to_memory")]
    public static Status ToMemory(nint raster, Pixels* pixels) => Border.Guard(() =>
    {
        Arguments.Require(pixels);
        var source = Handles.Get<Raster>(raster);
        if (pixels->Format != Pixels.Of(source).Format)
        {
            throw new InputException($"the pixels are {pixels->Format}, but the raster is {Pixels.Of(source).Format}");
        }

        for (int y = 0; y < source.Height; y++)
        {
            source.Row(y).CopyTo(pixels->Row(y, source.Row(y).Length));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_load")]
    public static Status Load(byte* path, nint* raster) => Border.Read(raster, () => Raster.Load(Arguments.Text(path)), read => read.Warnings);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_decode")]
    public static Status Decode(byte* file, nuint size, byte* name, nint* raster) => Border.Read(raster, () =>
    {
        Arguments.Require(file);
        return size > (nuint)Array.MaxLength
            ? throw new InputException($"{Arguments.Text(name)}: a file of {size} bytes is beyond the limit of 2 GB")
            : Raster.Decode(new ReadOnlySpan<byte>(file, (int)size).ToArray(), Arguments.Text(name));
    }, read => read.Warnings);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_save")]
    public static Status Save(nint raster, byte* path) => Border.Guard(() => Border.Warn(Handles.Get<Raster>(raster).Save(Arguments.Text(path))));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_save_with")]
    public static Status SaveWith(nint raster, byte* path, CSaveOptions* options) =>
        Border.Guard(() => Border.Warn(Handles.Get<Raster>(raster).Save(Arguments.Text(path), Sized.Read(options).Convert())));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_raster_free")]
    public static Status Free(nint raster) => Handles.Free<Raster>(raster);
}
