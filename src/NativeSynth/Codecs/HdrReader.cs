using System.Text;

namespace NativeSynth.Codecs;

internal static class HdrReader
{
    public static Raster Read(byte[] file, string name)
    {
        int blankLine = file.AsSpan().IndexOf("\n\n"u8);
        var rest = blankLine < 0 ? throw ByteReader.CutShort() : file.AsSpan(blankLine + 2);
        string sizeLine = Encoding.ASCII.GetString(rest[..Math.Min(rest.Length, 64)]).Split('\n')[0];
        if (sizeLine.Split(' ') is not ["-Y", var rows, "+X", var columns]
            || !long.TryParse(rows, out long height) || !long.TryParse(columns, out long width))
        {
            throw new InvalidDataException("its size is not given as '-Y rows +X columns'");
        }

        new ImageHeader(width, height, 12).CheckLimits(name);
        return OpenCvCodec.Decode(file);
    }
}
