namespace NativeSynth.Codecs;

/// <summary>Reads fields from untrusted bytes. Running off the end means that the file was cut short.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, bool bigEndian)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => bytes[Position..];

    public static InvalidDataException CutShort() => new("the file is cut short");

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > bytes.Length - Position)
        {
            throw CutShort();
        }

        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    /// <summary>The bytes up to the next zero, which is taken too.</summary>
    public ReadOnlySpan<byte> Terminated()
    {
        var text = Take(Rest.IndexOf((byte)0));
        Take(1);
        return text;
    }

    /// <summary>An unsigned number of up to eight bytes.</summary>
    public long Number(int size)
    {
        var field = Take(size);
        long value = 0;
        for (int i = 0; i < size; i++)
        {
            value = value << 8 | field[bigEndian ? i : size - 1 - i];
        }

        return value;
    }
}
