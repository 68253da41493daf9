namespace NativeSynth.Codecs;

internal static class BmpReader
{
    public static Raster Read(byte[] file, string name)
    {
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(10);
        long pixelsAt = reader.Number(4);
        bool oldHeader = reader.Number(4) == 12;
        long width = (int)reader.Number(oldHeader ? 2 : 4);

        // A negative height marks rows stored from the top.
        long height = Math.Abs((long)(int)reader.Number(oldHeader ? 2 : 4));
        new ImageHeader(width, height, 4).CheckLimits(name);
        reader.Take(2);
        long bits = reader.Number(2);
        bool packed = !oldHeader && reader.Number(4) is not (0 or 3);
        return !packed && pixelsAt + (width * bits + 7) / 8 * height > file.Length ? throw ByteReader.CutShort() : OpenCvCodec.Decode(file);
    }
}
