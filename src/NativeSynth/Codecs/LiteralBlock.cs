using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs;

/// <summary>
/// A deflate block (RFC 1951) that gives each byte a Huffman code and looks for no repeats. A filtered photograph has none, and
/// zlib takes five times as long to find that out.
/// </summary>
internal static unsafe class LiteralBlock
{
    /// <summary>Four codes then fit in a word, after the bits that are left of a byte.</summary>
    private const int LongestCode = 14;

    private const int EndOfBlock = 256, Symbols = 257, HeaderRoom = 256;

    /// <summary>Whether runs are so few that nothing is lost.</summary>
    public static bool Suits(ReadOnlySpan<byte> data)
    {
        var words = MemoryMarshal.Cast<byte, ulong>(data);
        int repeats = 0;
        for (int i = 1; i < words.Length; i++)
        {
            repeats += words[i] == words[i - 1] ? 1 : 0;
        }

        return words.Length > HeaderRoom && repeats < words.Length / 64;
    }

    public static int MostBytes(int length) => HeaderRoom + length + (int)(3L * length / 4);

    /// <summary>Returns how many bytes it wrote. The block is not the last, and ends on a byte, so that another can follow directly.</summary>
    public static int Write(ReadOnlySpan<byte> data, Span<byte> packed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(packed.Length, MostBytes(data.Length));
        int[] lengths = CodeLengths(Count(data));
        fixed (byte* start = packed)
        fixed (uint* codes = Codes(lengths))
        {
            var bits = WriteData(data, codes, WriteHeader(lengths, new BitWriter(start)));
            bits.Write(codes[EndOfBlock] >> 8, lengths[EndOfBlock]);

            // An empty stored block pads to a byte.
            bits.Write(0, 3);
            bits.Write(0, -bits.Pending & 7);
            bits.Write(0xFFFF0000, 32);
            return (int)(bits.Next - start);
        }
    }

    private static int[] Count(ReadOnlySpan<byte> data)
    {
        // With a table for each byte of a word, equal neighbours do not wait for each other.
        int* tables = stackalloc int[4 * 256];
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(data))
        {
            tables[(byte)word]++;
            tables[256 + (byte)(word >> 8)]++;
            tables[512 + (byte)(word >> 16)]++;
            tables[768 + (word >> 24)]++;
        }

        // Every symbol gets a code, which also serves the bytes after the last word.
        int[] counts = new int[Symbols];
        for (int symbol = 0; symbol < Symbols; symbol++)
        {
            counts[symbol] = 1 + (symbol == EndOfBlock ? 0 : tables[symbol] + tables[256 + symbol] + tables[512 + symbol] + tables[768 + symbol]);
        }

        return counts;
    }

    /// <summary>Huffman's lengths, by two queues. Rare symbols count as more and more common until no code is too long.</summary>
    private static int[] CodeLengths(int[] counts)
    {
        int[] order = [.. Enumerable.Range(0, Symbols)], weights = new int[2 * Symbols - 1], parents = new int[weights.Length], depths = new int[weights.Length];
        Array.Sort(counts.Select((count, symbol) => (long)count * Symbols + symbol).ToArray(), order);
        for (int floor = 1 + (counts.Sum() >> LongestCode); depths.Max() is 0 or > LongestCode; floor *= 2)
        {
            for (int leaf = 0; leaf < Symbols; leaf++)
            {
                weights[leaf] = Math.Max(floor, counts[order[leaf]]);
            }

            for (int node = Symbols, leaf = 0, inner = Symbols; node < weights.Length; node++)
            {
                int Lightest() => leaf < Symbols && (inner == node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
                int first = Lightest(), second = Lightest();
                (weights[node], parents[first], parents[second]) = (weights[first] + weights[second], node, node);
            }

            for (int node = weights.Length - 2; node >= 0; node--)
            {
                depths[node] = depths[parents[node]] + 1;
            }
        }

        int[] lengths = depths[..Symbols];
        Array.Sort(order, lengths);
        return lengths;
    }

    /// <summary>The canonical codes, each above a byte that holds its length.</summary>
    private static uint[] Codes(int[] lengths)
    {
        uint[] codes = new uint[Symbols];
        for (int length = 1, next = 0; length <= LongestCode; length++, next *= 2)
        {
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                codes[symbol] = lengths[symbol] == length ? Reversed(next++, length) << 8 | (uint)length : codes[symbol];
            }
        }

        return codes;
    }

    /// <summary>Deflate sends a code's highest bit first, and all else lowest first.</summary>
    private static uint Reversed(int code, int length)
    {
        uint reversed = 0;
        for (int bit = 0; bit < length; bit++)
        {
            reversed = reversed << 1 | (uint)(code >> bit & 1);
        }

        return reversed;
    }

    private static BitWriter WriteHeader(int[] lengths, BitWriter bits)
    {
        const int Dynamic = 2, LengthSymbols = 19, RepeatSymbols = 3;
        bits.Write(Dynamic << 1, 3);

        // No codes for matches, one for distances, and a code of four bits for each length. The three for repeats come first.
        bits.Write(0, 5 + 5);
        bits.Write(LengthSymbols - 4, 4);
        for (int i = 0; i < LengthSymbols; i++)
        {
            bits.Write(i < RepeatSymbols ? 0u : 4u, 3);
        }

        foreach (int length in lengths.Append(1))
        {
            bits.Write(Reversed(length, 4), 4);
        }

        return bits;
    }

    private static BitWriter WriteData(ReadOnlySpan<byte> data, uint* codes, BitWriter start)
    {
        var bits = start;
        for (; data.Length >= 4; data = data[4..])
        {
            uint first = codes[data[0]], second = codes[data[1]], third = codes[data[2]], fourth = codes[data[3]];
            ulong low = first >> 8 | second >> 8 << (int)first, high = third >> 8 | fourth >> 8 << (int)third;
            bits.Write(low | high << (int)(first + second), (byte)(first + second + third + fourth));
        }

        foreach (byte value in data)
        {
            bits.Write(codes[value] >> 8, (byte)codes[value]);
        }

        return bits;
    }

    private struct BitWriter(byte* start)
    {
        private ulong held;

        public byte* Next { get; private set; } = start;

        public int Pending { get; private set; }

        /// <summary>Takes up to 56 bits, and stores a whole word.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(ulong value, int count)
        {
            held |= value << Pending;
            count += Pending;
            BinaryPrimitives.WriteUInt64LittleEndian(new Span<byte>(Next, sizeof(ulong)), held);
            Next += count >> 3;
            (held, Pending) = (held >> (count & ~7), count & 7);
        }
    }
}
