using NativeSynth.Execution;

namespace NativeSynth.Codecs;

internal static class ImageWriter
{
    public static ImageFormat FormatFor(string path, int width, int height)
    {
        ArgumentNullException.ThrowIfNull(path);
        string extension = Path.GetExtension(path);
        foreach (var format in Enum.GetValues<ImageFormat>())
        {
            if (FormatTraits.Of(format).Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
            {
                CheckFits(FormatTraits.Of(format), width, height, $"{path}: ");
                return format;
            }
        }

        string known = string.Join(", ", Enum.GetValues<ImageFormat>().Select(format => FormatTraits.Of(format).Extensions[0]));
        throw new InputException($"{path}: {(extension.Length == 0 ? "has no extension" : $"{extension} cannot be written")}; use one of {known}");
    }

    public static IReadOnlyList<string> Encode(Raster raster, Stream stream, ImageFormat format, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Limits.CheckDefined(format, "Format");
        CheckFits(FormatTraits.Of(format), raster.Width, raster.Height, "");
        var warnings = new List<string>();
        raster = FormatFitting.Fit(raster, FormatTraits.Of(format), warnings, workers);
        switch (format)
        {
            case ImageFormat.Png: PngWriter.Write(raster, stream, workers); break;
            case ImageFormat.Jpeg: JpegCodec.Write(raster, stream); break;
            case ImageFormat.Tiff: TiffWriter.Write(raster, stream, workers); break;
            case ImageFormat.WebP: stream.Write(OpenCvCodec.EncodeWebP(raster)); break;
            case ImageFormat.Bmp: stream.Write(OpenCvCodec.Encode(raster, ".bmp")); break;
            case ImageFormat.Tga: TgaCodec.Write(raster, stream); break;
            case ImageFormat.Hdr: stream.Write(OpenCvCodec.Encode(raster, ".hdr")); break;
            default: PfmCodec.Write(raster, stream); break;
        }

        return warnings;
    }

    private static void CheckFits(FormatTraits format, int width, int height, string prefix)
    {
        if (Math.Max(width, height) > format.MaxSide && format.MaxSide < Limits.MaxSide)
        {
            throw new InputException($"{prefix}{format.Name} holds at most {format.MaxSide} pixels a side, not {width}x{height}");
        }
    }
}
