namespace NativeSynth.Codecs;

internal static class Exif
{
    private const int OrientationTag = 0x112;

    /// <summary>The orientation in an EXIF block. A damaged block counts as upright, as it does in viewers.</summary>
    public static int Orientation(ReadOnlySpan<byte> block)
    {
        if (block.StartsWith("Exif\0\0"u8))
        {
            block = block[6..];
        }

        try
        {
            var reader = new ByteReader(block, bigEndian: block.StartsWith("MM"u8));
            reader.Take(4);
            reader.Take(reader.Number(4) - 8);
            for (long entries = reader.Number(2); entries > 0; entries--)
            {
                long tag = reader.Number(2);
                reader.Take(6);
                long value = reader.Number(2);
                reader.Take(2);
                if (tag == OrientationTag)
                {
                    return (int)value;
                }
            }

            return 1;
        }
        catch (InvalidDataException)
        {
            return 1;
        }
    }
}
