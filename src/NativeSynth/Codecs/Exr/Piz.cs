using System.Numerics;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs.Exr;

/// <summary>PIZ: the 16-bit words that occur are numbered, go through a Haar wavelet channel by channel, and are Huffman coded.</summary>
internal static class Piz
{
    private const int BitmapBytes = (1 << 16) / 8;

    /// <summary>With fewer different words than this, sums and differences fit without wrapping round.</summary>
    private const int FewWords = 1 << 14;

    public static void Unpack(ReadOnlySpan<byte> packed, ExrBlock block)
    {
        var reader = new ByteReader(packed, bigEndian: false);
        var (occurring, count) = ReadOccurringWords(ref reader);
        var words = new ushort[block.Bytes.Length / 2];
        Huffman.Decode(reader.Take(reader.Number(4)), words);
        int start = 0;
        foreach (var channel in block.Channels)
        {
            // The two words of a float are transformed apart.
            int stride = channel.Bytes / 2;
            for (int part = 0; part < stride; part++)
            {
                InvertWavelet(new Grid(words.AsSpan(start + part), stride, block.Width * stride, count > FewWords), block.Width, block.Height);
            }

            start += block.Width * block.Height * stride;
        }

        foreach (ref ushort word in words.AsSpan())
        {
            word = occurring[word];
        }

        ReadOnlySpan<byte> planes = MemoryMarshal.AsBytes(words.AsSpan());
        for (int channel = 0; channel < block.Channels.Length; channel++)
        {
            planes = block.TakePlane(channel, planes);
        }
    }

    /// <summary>A bitmap marks them. Zero always counts.</summary>
    private static (ushort[] Words, int Count) ReadOccurringWords(ref ByteReader reader)
    {
        int first = (int)reader.Number(2), last = (int)reader.Number(2), count = 1;
        var bitmap = last < BitmapBytes ? reader.Take(Math.Max(0, last + 1 - first)) : throw ExrBlock.Damaged();
        var words = new ushort[1 << 16];
        for (int bit = first == 0 ? 1 : 0; bit < 8 * bitmap.Length; bit++)
        {
            if ((bitmap[bit >> 3] >> (bit & 7) & 1) != 0)
            {
                words[count++] = (ushort)(8 * first + bit);
            }
        }

        return (words, count);
    }

    /// <summary>From the coarsest step to the finest. A column or row that has no partner at a step is transformed along itself only.</summary>
    private static void InvertWavelet(Grid grid, int width, int height)
    {
        for (int step = (1 << BitOperations.Log2((uint)Math.Min(width, height))) / 2; step >= 1; step /= 2)
        {
            for (int y = 0; y + step <= height; y += 2 * step)
            {
                bool hasBelow = y + 2 * step <= height;
                for (int x = 0; x + step <= width; x += 2 * step)
                {
                    bool hasRight = x + 2 * step <= width;
                    if (hasBelow)
                    {
                        grid.Split(x, y, x, y + step);
                    }

                    if (hasBelow && hasRight)
                    {
                        grid.Split(x + step, y, x + step, y + step);
                        grid.Split(x, y + step, x + step, y + step);
                    }

                    if (hasRight)
                    {
                        grid.Split(x, y, x + step, y);
                    }
                }
            }
        }
    }

    private readonly ref struct Grid(Span<ushort> words, int columnStride, int rowStride, bool wraps)
    {
        private readonly Span<ushort> words = words;

        /// <summary>Turns a mean and a difference back into two values.</summary>
        public void Split(int meanX, int meanY, int differenceX, int differenceY)
        {
            ref ushort mean = ref words[meanY * rowStride + meanX * columnStride];
            ref ushort difference = ref words[differenceY * rowStride + differenceX * columnStride];
            int gap = wraps ? difference - 0x8000 : (short)difference;
            int second = mean - (wraps ? difference >> 1 : gap >> 1);
            (mean, difference) = ((ushort)(second + gap), (ushort)second);
        }
    }
}
