using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Imaging;

/// <summary>Reads and writes rasters of any depth as floats, with white at 1.</summary>
internal static class RasterPixels
{
    public static unsafe byte* Address(this Raster raster) => (byte*)Unsafe.AsPointer(ref raster.Row(0)[0]);

    /// <summary>Reads the interleaved channels of one row.</summary>
    public static void ReadRow(this Raster raster, int y, Span<float> values)
    {
        var row = raster.Row(y);
        switch (raster.Depth)
        {
            case PixelDepth.Bits8:
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = row[i] * (1f / byte.MaxValue);
                }

                break;
            case PixelDepth.Bits16:
                var words = MemoryMarshal.Cast<byte, ushort>(row);
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = words[i] * (1f / ushort.MaxValue);
                }

                break;
            default:
                MemoryMarshal.Cast<byte, float>(row)[..values.Length].CopyTo(values);
                break;
        }
    }

    public static void WriteRow(this Raster raster, int y, ReadOnlySpan<float> values) => Store(values, raster.Depth, raster.Row(y));

    public static void Store(ReadOnlySpan<float> values, PixelDepth depth, Span<byte> row)
    {
        switch (depth)
        {
            case PixelDepth.Bits8:
                for (int i = 0; i < values.Length; i++)
                {
                    row[i] = (byte)Quantize(values[i], byte.MaxValue);
                }

                break;
            case PixelDepth.Bits16:
                var words = MemoryMarshal.Cast<byte, ushort>(row);
                for (int i = 0; i < values.Length; i++)
                {
                    words[i] = (ushort)Quantize(values[i], ushort.MaxValue);
                }

                break;
            default:
                values.CopyTo(MemoryMarshal.Cast<byte, float>(row));
                break;
        }
    }

    /// <summary>Four channels from this address on; those that the pixel lacks belong to its neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector4 Load(byte* pixel, PixelDepth depth) => depth switch
    {
        PixelDepth.Bits8 => ToFloats(Vector128.WidenLower(Vector128.CreateScalar(*(uint*)pixel).AsByte())) * (1f / byte.MaxValue),
        PixelDepth.Bits16 => ToFloats(Vector128.CreateScalar(*(ulong*)pixel).AsUInt16()) * (1f / ushort.MaxValue),
        _ => Unsafe.ReadUnaligned<Vector4>(pixel),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Copy(byte* from, byte* to, int pixelBytes)
    {
        switch (pixelBytes)
        {
            case 1: *to = *from; break;
            case 3: (*(short*)to, to[2]) = (*(short*)from, from[2]); break;
            case 4: *(int*)to = *(int*)from; break;
            default: Unsafe.CopyBlockUnaligned(to, from, (uint)pixelBytes); break;
        }
    }

    /// <summary>Writes one pixel of the same type as those of <paramref name="like"/>.</summary>
    public static void Store(Vector4 pixel, Raster like, Span<byte> place) =>
        Store(MemoryMarshal.CreateReadOnlySpan(ref pixel.X, like.Channels), like.Depth, place);

    /// <summary>The channels of one pixel in their stored order, and zero for those that it lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector4 Get(this Raster raster, int x, int y)
    {
        var present = Vector128.LessThan(Vector128<int>.Indices, Vector128.Create(raster.Channels)).AsSingle();
        fixed (byte* pixel = &raster.Row(y)[x * raster.PixelBytes])
        {
            return (Load(pixel, raster.Depth).AsVector128() & present).AsVector4();
        }
    }

    public static void Set(this Raster raster, int x, int y, Vector4 pixel) => Store(pixel, raster, raster.Row(y)[(x * raster.PixelBytes)..]);

    /// <summary>One pixel as red, green, blue and alpha, whatever channels it has.</summary>
    public static Vector4 GetRgba(this Raster raster, int x, int y)
    {
        var pixel = raster.Get(x, y);
        return (raster.ColorChannels, raster.HasAlpha) switch
        {
            (1, false) => new Vector4(new Vector3(pixel.X), 1),
            (1, true) => new Vector4(new Vector3(pixel.X), pixel.Y),
            (_, false) => pixel with { W = 1 },
            _ => pixel,
        };
    }

    /// <summary>Reads a stretch of a row. Lanes beyond a pixel's channels belong to its neighbour.</summary>
    public static unsafe void ReadColours(this Raster raster, int x, int y, Span<Vector4> pixels)
    {
        var (size, depth) = (raster.PixelBytes, raster.Depth);
        fixed (byte* row = raster.Row(y).Slice(x * size, pixels.Length * size))
        {
            int i = 0;
            for (; depth == PixelDepth.Bits8 && i < pixels.Length; i++)
            {
                pixels[i] = Load(row + i * size, PixelDepth.Bits8);
            }

            for (; i < pixels.Length; i++)
            {
                pixels[i] = Load(row + i * size, depth);
            }
        }
    }

    /// <summary>Writes the grey, or the red, green and blue, of a stretch of a row, and leaves its alpha.</summary>
    public static unsafe void WriteColours(this Raster raster, int x, int y, ReadOnlySpan<Vector4> pixels)
    {
        var (size, colours) = (raster.PixelBytes, raster.ColorChannels);
        var (depth, top) = (raster.Depth, raster.Depth == PixelDepth.Bits8 ? byte.MaxValue : ushort.MaxValue);
        fixed (byte* row = raster.Row(y).Slice(x * size, pixels.Length * size))
        {
            for (int i = depth == PixelDepth.Bits8 && size == 3 ? WriteRgbByFours(row, pixels) : 0; i < pixels.Length; i++)
            {
                byte* at = row + i * size;
                var pixel = pixels[i].AsVector128();
                var levels = Vector128.ConvertToInt32Native(Vector128.ClampNative(pixel, default, Vector128<float>.One) * top + Vector128.Create(0.5f));
                switch (depth, colours)
                {
                    case (PixelDepth.Bits8, 3): (at[0], at[1], at[2]) = ((byte)levels[0], (byte)levels[1], (byte)levels[2]); break;
                    case (PixelDepth.Bits8, _): *at = (byte)levels[0]; break;
                    case (PixelDepth.Bits16, 3): (*(ushort*)at, *(ushort*)(at + 2), *(ushort*)(at + 4)) = ((ushort)levels[0], (ushort)levels[1], (ushort)levels[2]); break;
                    case (PixelDepth.Bits16, _): *(ushort*)at = (ushort)levels[0]; break;
                    case (_, 3): *(Vector3*)at = pixel.AsVector3(); break;
                    default: *(float*)at = pixel[0]; break;
                }
            }
        }
    }

    public static float Luma(Vector4 rgba) => 0.299f * rgba.X + 0.587f * rgba.Y + 0.114f * rgba.Z;

    public static string Hex(Vector4 rgba) => $"#{Quantize(rgba.X, byte.MaxValue):x2}{Quantize(rgba.Y, byte.MaxValue):x2}{Quantize(rgba.Z, byte.MaxValue):x2}";

    /// <summary>An empty picture with the same channels, depth and metadata.</summary>
    public static Raster Blank(this Raster like, int width, int height) =>
        new(width, height, like.Channels, like.Depth) { Metadata = like.Metadata };

    /// <summary>The box may reach round its edges.</summary>
    public static Raster Crop(this Raster raster, Box box)
    {
        var part = raster.Blank(box.Width, box.Height);
        (part.Name, part.Palette) = (raster.Name, raster.Palette);
        int left = box.X - Extent.Wrap(box.X, raster.Width), top = box.Y - Extent.Wrap(box.Y, raster.Height);
        foreach (var copy in Box.Between(left, top, box.Right, box.Bottom).Blocks(raster.Width, raster.Height))
        {
            var shared = copy.Intersect(box);
            raster.CopyTo(shared.Moved(-copy.X, -copy.Y), part, shared.X - box.X, shared.Y - box.Y);
        }

        return part;
    }

    /// <summary>Copies a box to (x, y) of a picture of the same type.</summary>
    public static void CopyTo(this Raster raster, Box box, Raster other, int x, int y)
    {
        for (int row = 0; row < box.Height; row++)
        {
            raster.Row(box.Y + row).Slice(box.X * raster.PixelBytes, box.Width * raster.PixelBytes).CopyTo(other.Row(y + row)[(x * raster.PixelBytes)..]);
        }
    }

    public static Raster ToRaster(this Plane<byte> plane) =>
        Raster.FromMemory(plane.Pixels, plane.Width, plane.Height, 1, PixelDepth.Bits8, plane.Width);

    /// <summary>A view of the samples of a float raster's row.</summary>
    public static Span<float> Floats(this Raster raster, int y) => MemoryMarshal.Cast<byte, float>(raster.Row(y));

    /// <summary>Returns how many pixels it wrote.</summary>
    private static unsafe int WriteRgbByFours(byte* row, ReadOnlySpan<Vector4> pixels)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<uint> Levels(Vector4 pixel) => Vector128.ConvertToInt32Native(
            Vector128.ClampNative(pixel.AsVector128(), default, Vector128<float>.One) * byte.MaxValue + Vector128.Create(0.5f)).AsUInt32();

        int i = 0;
        for (; i + 4 <= pixels.Length; i += 4)
        {
            // Each lane gathers one channel of the four pixels.
            var lanes = Levels(pixels[i]) & Vector128.Create(0xFFu) | (Levels(pixels[i + 1]) & Vector128.Create(0xFFu)) << 8
                | (Levels(pixels[i + 2]) & Vector128.Create(0xFFu)) << 16 | Levels(pixels[i + 3]) << 24;
            var bytes = Vector128.Shuffle(lanes.AsByte(), Vector128.Create((byte)0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0));
            *(ulong*)(row + 3 * i) = bytes.AsUInt64()[0];
            *(uint*)(row + 3 * i + 8) = bytes.AsUInt32()[2];
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 ToFloats(Vector128<ushort> words) => Vector128.ConvertToSingle(Vector128.WidenLower(words).AsInt32()).AsVector4();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Quantize(float value, int top) => value > 0 ? value < 1 ? (int)(value * top + 0.5f) : top : 0;
}
