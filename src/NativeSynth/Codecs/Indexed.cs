namespace NativeSynth.Codecs;

/// <summary>Pictures that hold a small number for each pixel, and a table of what each stands for.</summary>
internal static class Indexed
{
    public const uint Opaque = 0xFF000000;

    /// <summary>One of the numbers of up to eight bits in a row, which fill each byte from its top.</summary>
    public static byte Unpack(ReadOnlySpan<byte> row, int index, int bits) => (byte)(row[index * bits / 8] >> 8 - bits - index * bits % 8 & (1 << bits) - 1);

    /// <summary>Takes so many <paramref name="channels"/> of each entry, from its lowest byte. An index beyond the table is black.</summary>
    public static Raster Expand(Raster indices, uint[] table, int channels)
    {
        var raster = new Raster(indices.Width, indices.Height, channels, PixelDepth.Bits8);
        for (int y = 0; y < raster.Height; y++)
        {
            Span<byte> from = indices.Row(y), to = raster.Row(y);
            for (int x = 0, at = 0; x < from.Length; x++)
            {
                uint entry = from[x] < table.Length ? table[from[x]] : Opaque;
                for (int channel = 0; channel < channels; channel++)
                {
                    to[at++] = (byte)(entry >> 8 * channel);
                }
            }
        }

        return raster;
    }
}
