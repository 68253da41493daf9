using NativeSynth.Kernels;
using OpenCvSharp;

namespace NativeSynth.Codecs;

/// <summary>Moves pixels through OpenCV's codecs, which order colour as blue, green, red.</summary>
internal static class OpenCvCodec
{
    public static Raster Decode(ReadOnlySpan<byte> file, bool greyWithAlpha = false)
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
            var raster = new Raster(decoded.Width, decoded.Height, greyWithAlpha ? 2 : decoded.Channels(), depth);
            using var pixels = OpenCvRuntime.View(raster);
            if (greyWithAlpha)
            {
                Cv2.MixChannels([decoded], [pixels], [0, 0, decoded.Channels() - 1, 1]);
            }
            else
            {
                SwapRedAndBlue(decoded, pixels);
            }

            return raster;
        }
        catch (OpenCVException error)
        {
            throw new InvalidDataException("its pixel data is damaged", error);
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

    public static byte[] EncodeJpeg(Raster raster) => Encode(raster, ".jpg", new ImageEncodingParam(ImwriteFlags.JpegQuality, 95));

    /// <summary>A quality above 100 selects WebP's lossless mode.</summary>
    public static byte[] EncodeWebP(Raster raster) => Encode(raster, ".webp", new ImageEncodingParam(ImwriteFlags.WebPQuality, 101));

    /// <summary>CvtColor would start OpenCV's own threads, which takes longer than the swap of a usual picture.</summary>
    private static void SwapRedAndBlue(Mat from, Mat to) =>
        Cv2.MixChannels([from], [to], [.. Enumerable.Range(0, from.Channels())
            .SelectMany(channel => new[] { channel, from.Channels() >= 3 && channel < 3 ? 2 - channel : channel })]);
}
