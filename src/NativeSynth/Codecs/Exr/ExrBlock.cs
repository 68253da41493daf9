namespace NativeSynth.Codecs.Exr;

/// <summary>Some scan lines or a tile, unpacked: line after line, and in each line channel after channel.</summary>
internal sealed class ExrBlock
{
    private readonly int[] starts;

    public ExrBlock(ExrChannel[] channels, int width, int height)
    {
        (Channels, Width, Height, starts) = (channels, width, height, new int[channels.Length + 1]);
        for (int i = 0; i < channels.Length; i++)
        {
            starts[i + 1] = starts[i] + width * channels[i].Bytes;
        }

        Bytes = new byte[starts[^1] * height];
    }

    public ExrChannel[] Channels { get; }

    public int Width { get; }

    public int Height { get; }

    public byte[] Bytes { get; }

    public static InvalidDataException Damaged() => new("its pixel data is damaged");

    public Span<byte> Line(int channel, int y) => Bytes.AsSpan(y * starts[^1] + starts[channel], Width * Channels[channel].Bytes);

    /// <summary>Fills a channel from the start of data that holds all its lines together, and returns the rest.</summary>
    public ReadOnlySpan<byte> TakePlane(int channel, ReadOnlySpan<byte> planes)
    {
        var reader = new ByteReader(planes, bigEndian: false);
        for (int y = 0; y < Height; y++)
        {
            reader.Take(Width * Channels[channel].Bytes).CopyTo(Line(channel, y));
        }

        return reader.Rest;
    }
}
