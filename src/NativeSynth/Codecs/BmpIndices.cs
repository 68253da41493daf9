namespace NativeSynth.Codecs;

/// <summary>The pixels of a BMP that has a palette, plain or in runs.</summary>
internal static class BmpIndices
{
    private const int EndOfRow = 0, EndOfPicture = 1, Skip = 2;

    public static void ReadPlain(ReadOnlySpan<byte> data, int bits, bool isTopDown, Raster indices)
    {
        int stride = (indices.Width * bits + 31) / 32 * 4;
        for (int y = 0; y < indices.Height; y++)
        {
            var reader = new ByteReader(data, bigEndian: false);
            reader.Take((long)y * stride);
            var stored = reader.Take((indices.Width * bits + 7) / 8);
            var row = indices.Row(isTopDown ? y : indices.Height - 1 - y);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] = Indexed.Unpack(stored, x, bits);
            }
        }
    }

    /// <summary>A run repeats one byte, which holds two pixels at four bits. Pixels that are skipped keep the first colour.</summary>
    public static void ReadRuns(ReadOnlySpan<byte> data, int bits, bool isTopDown, Raster indices)
    {
        var reader = new ByteReader(data, bigEndian: false);
        long x = 0, y = 0;
        while (y < indices.Height)
        {
            var pair = reader.Take(2);
            bool isRun = pair[0] > 0;
            if (!isRun && pair[1] <= Skip)
            {
                (x, y) = pair[1] switch { EndOfRow => (0, y + 1), EndOfPicture => (0, indices.Height), _ => (x + reader.Number(1), y + reader.Number(1)) };
                continue;
            }

            int count = isRun ? pair[0] : pair[1];
            var stored = isRun ? pair[1..] : reader.Take((count * bits + 15) / 16 * 2);
            var row = indices.Row((int)(isTopDown ? y : indices.Height - 1 - y));
            for (int i = 0; i < count && x < row.Length; i++)
            {
                row[(int)x++] = Indexed.Unpack(stored, isRun ? i % (8 / bits) : i, bits);
            }
        }
    }
}
