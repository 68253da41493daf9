namespace NativeSynth.Codecs.Exr;

/// <summary>ZIP and RLE. Both put the even bytes before the odd ones, and store the differences between neighbours.</summary>
internal static class BytePacking
{
    private const int Bias = 128, DeflateLevel = 4;

    public static byte[] Zip(ReadOnlySpan<byte> data)
    {
        var differences = new byte[data.Length];
        int half = (data.Length + 1) / 2, previous = Bias;
        for (int i = 0; i < data.Length; i++)
        {
            byte value = data[i < half ? 2 * i : 2 * (i - half) + 1];
            (differences[i], previous) = ((byte)(value - previous + Bias), value);
        }

        return Zlib.Deflate(differences, DeflateLevel);
    }

    public static void Unzip(ReadOnlySpan<byte> packed, Span<byte> result)
    {
        var differences = new byte[result.Length];
        Zlib.Inflate(packed, differences);
        Interleave(differences, result);
    }

    public static void UnpackRle(ReadOnlySpan<byte> packed, Span<byte> result)
    {
        var differences = new byte[result.Length];
        ExpandRuns(packed, differences);
        Interleave(differences, result);
    }

    /// <summary>A negative count is followed by so many bytes, and any other by one byte that stands one time more than that.</summary>
    public static void ExpandRuns(ReadOnlySpan<byte> packed, Span<byte> result)
    {
        var reader = new ByteReader(packed, bigEndian: false);
        while (!result.IsEmpty)
        {
            int count = (sbyte)reader.Take(1)[0], length = count < 0 ? -count : count + 1;
            var run = length <= result.Length ? result[..length] : throw ExrBlock.Damaged();
            if (count < 0)
            {
                reader.Take(length).CopyTo(run);
            }
            else
            {
                run.Fill(reader.Take(1)[0]);
            }

            result = result[length..];
        }
    }

    private static void Interleave(ReadOnlySpan<byte> differences, Span<byte> result)
    {
        int half = (result.Length + 1) / 2;
        byte value = Bias;
        for (int i = 0; i < differences.Length; i++)
        {
            value += (byte)(differences[i] - Bias);
            result[i < half ? 2 * i : 2 * (i - half) + 1] = value;
        }
    }
}
