namespace NativeSynth.Tests.Support;

/// <summary>Writes a TIFF of one strip with any tags, the obvious way.</summary>
internal static class TiffFile
{
    public const int Compression = 259, Photometric = 262, ExtraSamples = 338, SampleFormat = 339, PixelScale = 33550, NoDataTag = 42113;

    /// <summary>A tag's value is a number, a text or doubles. No pixels make a sparse file.</summary>
    public static byte[] Of(int width, int height, int samples, int bits, byte[] pixels, params (int Tag, object Value)[] more)
    {
        SortedDictionary<int, object> tags = new()
        {
            [256] = width,
            [257] = height,
            [258] = bits,
            [Photometric] = samples < 3 ? 1 : 2,
            [273] = pixels.Length == 0 ? 0 : 8,
            [277] = samples,
            [278] = height,
            [279] = pixels.Length,
        };
        Array.ForEach(more, entry => tags[entry.Tag] = entry.Value);
        List<byte> file = [.. "II*\0\0\0\0\0"u8, .. pixels], entries = [];
        foreach (var (tag, value) in tags)
        {
            (int Type, int Size, byte[] Bytes) data = value switch
            {
                string text => (2, 1, [.. text.Select(letter => (byte)letter), 0]),
                double[] numbers => (12, 8, [.. numbers.SelectMany(BitConverter.GetBytes)]),
                _ => (4, 4, BitConverter.GetBytes((int)value)),
            };
            byte[] place = data.Bytes.Length > 4 ? BitConverter.GetBytes(file.Count) : [.. data.Bytes, .. new byte[4 - data.Bytes.Length]];
            entries.AddRange([.. BitConverter.GetBytes(tag | data.Type << 16), .. BitConverter.GetBytes(data.Bytes.Length / data.Size), .. place]);
            file.AddRange(data.Bytes);
        }

        return [.. file[..4], .. BitConverter.GetBytes(file.Count), .. file[8..], (byte)tags.Count, 0, .. entries, 0, 0, 0, 0];
    }
}
