using NativeSynth.Kernels;
using OpenCvSharp;

namespace NativeSynth.Codecs;

/// <summary>Moves pixels through OpenCV's codecs, which order colour as blue, green, red.</summary>
internal static class OpenCvCodec
{
    private const ImwriteFlags JpegSampling = (ImwriteFlags)7;
    private const int EveryPixel = 0x111111;

    public static Raster Decode(ReadOnlySpan<byte> file)
    {
        OpenCvRuntime.Require();
        try
        {
            using var decoded = Cv2.ImDecode(file, ImreadModes.Unchanged);
            if (decoded.Empty())
            {
                throw new InvalidDataException("its pixel data is damaged or cut short");
            }

            var depth = decoded.ElemSize1() switch { 1 => PixelDepth.Bits8, 2 => PixelDepth.Bits16, _ => PixelDepth.Bits32Float };
            var raster = new Raster(decoded.Width, decoded.Height, decoded.Channels(), depth);
            using var pixels = OpenCvRuntime.View(raster);
            SwapRedAndBlue(decoded, pixels);
            return raster;
        }
        catch (OpenCVException error) when (error.Status != ErrorCode.StsNoMem)
        {
            throw new InvalidDataException("its pixel data is damaged", error);
        }
        catch (OpenCVException error)
        {
            throw new InsufficientMemoryException(error.Message, error);
        }
    }

    public static byte[] Encode(Raster raster, string extension, params ImageEncodingParam[] settings)
    {
        OpenCvRuntime.Require();
        using var pixels = OpenCvRuntime.View(raster);
        using var swapped = new Mat(pixels.Size(), pixels.Type());
        SwapRedAndBlue(pixels, swapped);
        GC.KeepAlive(raster);
        Cv2.ImEncode(extension, swapped, out byte[] file, settings);
        return file;
    }

    /// <summary>Colour is never subsampled: that smears a texture's finest detail, and bends a normal map's vectors.</summary>
    public static byte[] EncodeJpeg(Raster raster, int quality) =>
        Encode(raster, ".jpg", new(ImwriteFlags.JpegQuality, quality), new(JpegSampling, EveryPixel));

    /// <summary>A quality above 100 selects WebP's lossless mode.</summary>
    public static byte[] EncodeWebP(Raster raster) => Encode(raster, ".webp", new ImageEncodingParam(ImwriteFlags.WebPQuality, 101));

    /// <summary>CvtColor would start OpenCV's own threads, which takes longer than the swap of a usual picture.</summary>
    private static void SwapRedAndBlue(Mat from, Mat to) =>
        Cv2.MixChannels([from], [to], [.. Enumerable.Range(0, from.Channels())
            .SelectMany(channel => new[] { channel, from.Channels() >= 3 && channel < 3 ? 2 - channel : channel })]);
}
