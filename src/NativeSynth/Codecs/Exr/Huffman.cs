using System.Buffers.Binary;

namespace NativeSynth.Codecs.Exr;

/// <summary>The canonical Huffman code over 16-bit words that PIZ and DWA share. Its last symbol repeats the word before it.</summary>
internal sealed class Huffman
{
    private const int Symbols = (1 << 16) + 1, LongestCode = 58, LengthBits = 6, TableBits = 12;

    /// <summary>In the list of lengths, these stand for a few unused symbols, and for many with a count after it.</summary>
    private const int ShortGap = 59, LongGap = 63, ShortestGap = 2, ShortestLongGap = 6;

    private readonly long[] firstCodes = new long[LongestCode + 1];
    private readonly List<int>[] symbolsByLength = [.. Enumerable.Range(0, LongestCode + 1).Select(_ => new List<int>())];
    private readonly (int Symbol, int Length)[] shortCodes = new (int, int)[1 << TableBits];

    private Huffman(ref BitReader lengths, int first, int last)
    {
        for (int symbol = first; symbol <= last;)
        {
            int length = (int)lengths.Take(LengthBits);
            if (length is > 0 and < ShortGap)
            {
                symbolsByLength[length].Add(symbol);
            }

            symbol += length == LongGap ? (int)lengths.Take(8) + ShortestLongGap : length >= ShortGap ? length - ShortGap + ShortestGap : 1;
        }

        // The longest codes have the lowest numbers.
        long code = 0;
        for (int length = LongestCode; length > 0; length--)
        {
            firstCodes[length] = code;
            code += symbolsByLength[length].Count;
            code = code <= 1L << length ? code >> 1 : throw ExrBlock.Damaged();
        }

        for (int length = 1; length <= TableBits; length++)
        {
            foreach (var (rank, symbol) in symbolsByLength[length].Index())
            {
                shortCodes.AsSpan((int)(firstCodes[length] + rank) << TableBits - length, 1 << TableBits - length).Fill((symbol, length));
            }
        }
    }

    public static void Decode(ReadOnlySpan<byte> packed, Span<ushort> words)
    {
        var header = new ByteReader(packed, bigEndian: false);
        long first = header.Number(4), repeat = header.Number(4);
        header.Take(12);
        var bits = new BitReader(header.Rest);
        var code = first <= repeat && repeat < Symbols ? new Huffman(ref bits, (int)first, (int)repeat) : throw ExrBlock.Damaged();
        bits.Position = bits.Position + 7 & -8;
        for (int count = 0; count < words.Length;)
        {
            int symbol = code.Next(ref bits);
            if (symbol != repeat)
            {
                words[count++] = (ushort)symbol;
                continue;
            }

            int run = (int)bits.Take(8);
            var repeated = count > 0 && run <= words.Length - count ? words.Slice(count, run) : throw ExrBlock.Damaged();
            repeated.Fill(words[count - 1]);
            count += run;
        }
    }

    private int Next(ref BitReader bits)
    {
        var (symbol, length) = shortCodes[bits.Peek(TableBits)];
        if (length > 0)
        {
            bits.Skip(length);
            return symbol;
        }

        long code = bits.Take(TableBits);
        for (length = TableBits + 1; length <= LongestCode; length++)
        {
            code = code << 1 | bits.Take(1);
            if ((ulong)(code - firstCodes[length]) < (ulong)symbolsByLength[length].Count)
            {
                return symbolsByLength[length][(int)(code - firstCodes[length])];
            }
        }

        throw ExrBlock.Damaged();
    }

    /// <summary>Reads from the highest bit of each byte.</summary>
    private ref struct BitReader(ReadOnlySpan<byte> bytes)
    {
        private readonly ReadOnlySpan<byte> bytes = bytes;

        public long Position { get; set; }

        public readonly uint Peek(int count)
        {
            var rest = bytes[(int)(Position >> 3)..];
            uint word = rest.Length >= sizeof(uint) ? BinaryPrimitives.ReadUInt32BigEndian(rest) : Padded(rest);
            return word << (int)(Position & 7) >> 32 - count;
        }

        public void Skip(int count) => Position = Position + count <= 8L * bytes.Length ? Position + count : throw ExrBlock.Damaged();

        public uint Take(int count)
        {
            uint value = Peek(count);
            Skip(count);
            return value;
        }

        private static uint Padded(ReadOnlySpan<byte> last) => BinaryPrimitives.ReadUInt32BigEndian([.. last, 0, 0, 0, 0]);
    }
}
