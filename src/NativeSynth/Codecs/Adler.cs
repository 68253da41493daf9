using System.Numerics;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs;

/// <summary>The checksum of RFC 1950, in a form in which those of strips add up. Both sums leave out the one that it starts from.</summary>
internal readonly record struct Adler(long Sum, long SumOfSums, long Length)
{
    private const int Modulus = 65521;

    /// <summary>So many rows of bytes cannot overflow a lane's sum of sums.</summary>
    private const int RowsAtOnce = 4096;

    public uint Value => (uint)((SumOfSums + Length) % Modulus << 16 | (Sum + 1) % Modulus);

    public static Adler Of(ReadOnlySpan<byte> data)
    {
        Adler total = default;
        while (data.Length >= Vector<byte>.Count)
        {
            int length = Math.Min(RowsAtOnce, data.Length / Vector<byte>.Count) * Vector<byte>.Count;
            total = total.Then(OfRows(MemoryMarshal.Cast<byte, Vector<uint>>(data[..length])));
            data = data[length..];
        }

        foreach (byte value in data)
        {
            total = total.Then(new(value, value, 1));
        }

        return total;
    }

    public Adler Then(Adler next) => new((Sum + next.Sum) % Modulus, (SumOfSums + Sum * next.Length + next.SumOfSums) % Modulus, (Length + next.Length) % Modulus);

    /// <summary>Sums each column of bytes by itself. A byte counts once for each that follows it, so a column weighs less the further right it is.</summary>
    private static Adler OfRows(ReadOnlySpan<Vector<uint>> rows)
    {
        long sum = 0, sumOfSums = 0;
        for (int place = 0; place < sizeof(uint); place++)
        {
            Vector<uint> sums = default, sumsOfSums = default;
            foreach (var row in rows)
            {
                sums += row >>> 8 * place & new Vector<uint>(byte.MaxValue);
                sumsOfSums += sums;
            }

            for (int lane = 0; lane < Vector<uint>.Count; lane++)
            {
                sum += sums[lane];
                sumOfSums += (long)Vector<byte>.Count * sumsOfSums[lane] - (long)(sizeof(uint) * lane + place) * sums[lane];
            }
        }

        return new(sum, sumOfSums, rows.Length * Vector<byte>.Count);
    }
}
