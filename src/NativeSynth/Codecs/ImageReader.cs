namespace NativeSynth.Codecs;

/// <summary>Tells a file's format from its content, and hands it to that format's reader.</summary>
internal static class ImageReader
{
    private const string Readable = "PNG, JPEG, TIFF, WebP, BMP, TGA, HDR or PFM";

    public static Raster Load(string path) => Decode(InputFile.Read(path, start => CheckStart(start, path)), path);

    public static Raster Decode(byte[] file, string name)
    {
        ArgumentNullException.ThrowIfNull(file);
        var format = Identify(file, name);
        try
        {
            var raster = format switch
            {
                ImageFormat.Png => PngReader.Read(file, name),
                ImageFormat.Jpeg => JpegCodec.Read(file, name),
                ImageFormat.Tiff => TiffReader.Read(file, name),
                ImageFormat.WebP => WebPReader.Read(file, name),
                ImageFormat.Bmp => BmpReader.Read(file, name),
                ImageFormat.Tga => TgaCodec.Read(file, name),
                ImageFormat.Hdr => HdrReader.Read(file, name),
                _ => PfmCodec.Read(file, name),
            };
            raster.Name = name;
            return raster;
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{name}: cannot be read as {FormatTraits.Of(format).Name}: {error.Message}", error);
        }
    }

    private static void CheckStart(byte[] start, string name)
    {
        if (Identify(start, name) == ImageFormat.Png)
        {
            PngReader.ReadHeader(start).CheckLimits(name);
        }
    }

    private static ImageFormat Identify(ReadOnlySpan<byte> file, string name) => file switch
    {
        [] => throw new InputException($"{name}: the file is empty"),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ImageFormat.Png,
        [0xFF, 0xD8, 0xFF, ..] => ImageFormat.Jpeg,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => ImageFormat.Tiff,
        _ when file.Length >= 12 && file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8) => ImageFormat.WebP,
        [(byte)'B', (byte)'M', ..] => ImageFormat.Bmp,
        _ when file.StartsWith("#?RADIANCE"u8) || file.StartsWith("#?RGBE"u8) => ImageFormat.Hdr,
        [(byte)'P', (byte)'F' or (byte)'f', (byte)'\n' or (byte)'\r' or (byte)' ', ..] => ImageFormat.Pfm,
        _ when ForeignFormat(file) is { } foreign =>
            throw new InputException($"{name}: {foreign} files are not supported; save it as {Readable}"),
        _ when TgaCodec.IsPlausible(file) => ImageFormat.Tga,
        _ when file.TrimStart("\uFEFF \t\r\n"u8).StartsWith("<"u8) =>
            throw new InputException($"{name}: this is a web page or other markup, not a picture"),
        _ when file.StartsWith("version https://git-lfs"u8) =>
            throw new InputException($"{name}: this is a Git LFS pointer, not the picture; run 'git lfs pull'"),
        _ => throw new InputException($"{name}: not a picture in a known format ({Readable})"),
    };

    private static string? ForeignFormat(ReadOnlySpan<byte> file) => file switch
    {
        [0x76, 0x2F, 0x31, 0x01, ..] => "OpenEXR (EXR)",
        _ when file.StartsWith("8BPS"u8) => "Photoshop (PSD)",
        _ when file.Length >= 12 && file[4..].StartsWith("ftyp"u8) => file[8..].StartsWith("avi"u8) ? "AVIF" : "HEIC",
        _ when file.StartsWith("GIF8"u8) => "GIF",
        _ when file.StartsWith("DDS "u8) => "DDS",
        _ when file.StartsWith("%PDF"u8) => "PDF",
        _ => null,
    };
}
