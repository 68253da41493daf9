using System.Text;

namespace NativeSynth.Codecs;

internal static class HdrCodec
{
    public static ImageHeader ReadHeader(byte[] file)
    {
        int blankLine = file.AsSpan().IndexOf("\n\n"u8);
        var rest = blankLine < 0 ? throw ByteReader.CutShort() : file.AsSpan(blankLine + 2);
        string sizeLine = Encoding.ASCII.GetString(rest[..Math.Min(rest.Length, 64)]).Split('\n')[0];
        if (sizeLine.Split(' ') is not [['-' or '+', 'X' or 'Y'] first, var rows, ['-' or '+', 'X' or 'Y'] second, var columns]
            || !long.TryParse(rows, out long height) || !long.TryParse(columns, out long width))
        {
            throw new InvalidDataException("its size is not given as '-Y rows +X columns'");
        }

        string? feature = (first, second) != ("-Y", "+X") ? $"HDR with rows in the order {first} {second}"
            : file.AsSpan(0, blankLine).IndexOf("rle_xyze"u8) >= 0 ? "HDR in XYZ colours"
            : null;
        return feature is null ? new ImageHeader(width, height, 12) : throw new UnreadFeatureException(feature, "save it as EXR or TIFF");
    }

    public static Raster Read(byte[] file, string name)
    {
        ReadHeader(file).CheckLimits(name);
        return OpenCvCodec.Decode(file);
    }

    public static void Write(Raster raster, Writing writing) => writing.Stream.Write(OpenCvCodec.Encode(raster, ".hdr"));
}
