using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Codecs.Exr;

/// <summary>The lossy channels of a DWA block: squares of 8 by 8 half-float cosine coefficients, much as in JPEG.</summary>
internal sealed class DwaCosines(ushort[] ac, ushort[] dc, ExrBlock block)
{
    private const int Side = 8, Area = Side * Side;

    /// <summary>A word with this high byte counts zeros in its low one. A count of none ends the square.</summary>
    private const int ZeroRun = 0xFF;

    /// <summary>By rising frequency, along diagonals that run up and down in turn.</summary>
    private static readonly int[] Zigzag = [.. Enumerable.Range(0, Area)
        .OrderBy(i => i % Side + i / Side).ThenBy(i => (i % Side + i / Side) % 2 == 0 ? i % Side : i / Side)];

    /// <summary>For each frequency, its value at the eight places.</summary>
    private static readonly Vector256<float>[] Basis = [.. Enumerable.Range(0, Side).Select(frequency => Vector256.Create<float>(
        [.. Enumerable.Range(0, Side).Select(x => (float)(Math.Cos((2 * x + 1) * frequency * Math.PI / 16) / (frequency == 0 ? Math.Sqrt(Side) : 2)))]))];

    /// <summary>For each half: a power of 2.2 up to one, and above it the exponential that continues that smoothly.</summary>
    private static readonly Half[] ToLinear = [.. Enumerable.Range(0, 1 << 16).Select(bits => (double)BitConverter.UInt16BitsToHalf((ushort)bits))
        .Select(value => !double.IsFinite(value) ? Half.Zero
            : (Half)Math.CopySign(Math.Abs(value) <= 1 ? Math.Pow(Math.Abs(value), 2.2) : Math.Exp(2.2 * (Math.Abs(value) - 1)), value))];

    private int acRead, dcRead;

    /// <summary>Decodes one channel, or a red, green and blue that were stored as luma and chroma.</summary>
    public void Decode(int[] channels)
    {
        int across = (block.Width + Side - 1) / Side, squares = across * ((block.Height + Side - 1) / Side);
        if (dc.Length - dcRead < squares * channels.Length)
        {
            throw ExrBlock.Damaged();
        }

        Span<float> values = stackalloc float[3 * Area];
        for (int square = 0; square < squares; square++)
        {
            for (int i = 0; i < channels.Length; i++)
            {
                ReadSquare(dc[dcRead + i * squares + square], values.Slice(i * Area, Area));
            }

            if (channels.Length == 3)
            {
                ToRgb(values);
            }

            for (int i = 0; i < channels.Length; i++)
            {
                bool isCurved = channels.Length == 3 || !block.Channels[channels[i]].IsPerceptuallyLinear;
                Store(values.Slice(i * Area, Area), channels[i], square % across * Side, square / across * Side, isCurved);
            }
        }

        dcRead += squares * channels.Length;
    }

    /// <summary>The inverse of Rec. 709's luma and chroma.</summary>
    private static void ToRgb(Span<float> values)
    {
        for (int i = 0; i < Area; i++)
        {
            float luma = values[i], blue = values[Area + i], red = values[2 * Area + i];
            values[i] = luma + 1.5747f * red;
            values[Area + i] = luma - 0.1873f * blue - 0.4682f * red;
            values[2 * Area + i] = luma + 1.8556f * blue;
        }
    }

    private void ReadSquare(ushort mean, Span<float> values)
    {
        // Each coefficient adds its wave to the row of its vertical frequency.
        Span<Vector256<float>> rows = stackalloc Vector256<float>[Side];
        rows.Clear();
        rows[0] = Basis[0] * (float)BitConverter.UInt16BitsToHalf(mean);
        for (int rank = 1; rank < Area;)
        {
            ushort word = acRead < ac.Length ? ac[acRead++] : throw ExrBlock.Damaged();
            if (word >> 8 == ZeroRun)
            {
                rank += (byte)word == 0 ? Area : (byte)word;
                continue;
            }

            int place = Zigzag[rank++];
            rows[place / Side] += Basis[place % Side] * (float)BitConverter.UInt16BitsToHalf(word);
        }

        for (int y = 0; y < Side; y++)
        {
            var sum = Vector256<float>.Zero;
            for (int frequency = 0; frequency < Side; frequency++)
            {
                sum += rows[frequency] * Basis[frequency][y];
            }

            sum.CopyTo(values[(y * Side)..]);
        }
    }

    private void Store(ReadOnlySpan<float> values, int channel, int left, int top, bool isCurved)
    {
        bool isHalf = block.Channels[channel].Type == ExrType.Half;
        for (int y = 0; y < Math.Min(Side, block.Height - top); y++)
        {
            var line = block.Line(channel, top + y);
            for (int x = 0; x < Math.Min(Side, block.Width - left); x++)
            {
                var value = (Half)values[y * Side + x];
                value = isCurved ? ToLinear[BitConverter.HalfToUInt16Bits(value)] : value;
                if (isHalf)
                {
                    MemoryMarshal.Cast<byte, Half>(line)[left + x] = value;
                }
                else
                {
                    MemoryMarshal.Cast<byte, float>(line)[left + x] = (float)value;
                }
            }
        }
    }
}
