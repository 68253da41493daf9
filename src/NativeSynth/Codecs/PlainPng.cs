using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs;

/// <summary>
/// Decodes the usual PNG: 8 or 16 bits, no palette, not interlaced. Loading OpenCV takes ten times as long as this does
/// for a sample, and this way it can load beside the first steps of a job, or not at all.
/// </summary>
internal static class PlainPng
{
    /// <summary>The channels of a picture with this header chunk, or zero if it is not plain.</summary>
    public static int Channels(ReadOnlySpan<byte> header) => header[8..] switch
    {
        [8 or 16, var colorType, 0, 0, 0] => colorType switch { 0 => 1, 4 => 2, 2 => 3, 6 => 4, _ => 0 },
        _ => 0,
    };

    public static Raster Decode(Stream packed, Raster raster)
    {
        using var rows = new ZLibStream(packed, CompressionMode.Decompress);
        int step = raster.PixelBytes;

        // One black pixel to the left of each row spares the filters a special case.
        byte[] line = new byte[step + raster.RowBytes], above = new byte[line.Length];
        for (int y = 0; y < raster.Height; y++, (line, above) = (above, line))
        {
            Fill(rows, line.AsSpan(step - 1));
            (byte filter, line[step - 1]) = (line[step - 1], 0);
            Unfilter(filter, line, above, step);
            line.AsSpan(step).CopyTo(raster.Row(y));
            if (raster.Depth == PixelDepth.Bits16 && BitConverter.IsLittleEndian)
            {
                var words = MemoryMarshal.Cast<byte, ushort>(raster.Row(y));
                BinaryPrimitives.ReverseEndianness(words, words);
            }
        }

        return raster;
    }

    private static void Fill(ZLibStream rows, Span<byte> line)
    {
        try
        {
            rows.ReadExactly(line);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InvalidDataException("its pixel data is damaged or cut short", error);
        }
    }

    private static void Unfilter(byte filter, byte[] line, byte[] above, int step)
    {
        switch (filter)
        {
            case 0: break;
            case 1: AddPredictions<Left>(line, above, step); break;
            case 2: AddPredictions<Up>(line, above, step); break;
            case 3: AddPredictions<Average>(line, above, step); break;
            case 4: AddPredictions<Paeth>(line, above, step); break;
            default: throw new InvalidDataException("its pixel data is damaged");
        }
    }

    private static void AddPredictions<TFilter>(byte[] line, byte[] above, int step) where TFilter : struct, IFilter
    {
        for (int i = step; i < line.Length; i++)
        {
            line[i] += (byte)TFilter.Predict(line[i - step], above[i], above[i - step]);
        }
    }

    private interface IFilter
    {
        static abstract int Predict(int left, int up, int corner);
    }

    private readonly struct Left : IFilter
    {
        public static int Predict(int left, int up, int corner) => left;
    }

    private readonly struct Up : IFilter
    {
        public static int Predict(int left, int up, int corner) => up;
    }

    private readonly struct Average : IFilter
    {
        public static int Predict(int left, int up, int corner) => left + up >> 1;
    }

    /// <summary>Whichever neighbour is nearest to left + up - corner, without branches, since the winner cannot be predicted.</summary>
    private readonly struct Paeth : IFilter
    {
        public static int Predict(int left, int up, int corner)
        {
            int offLeft = Size(up - corner), offUp = Size(left - corner), offCorner = Size(left + up - 2 * corner);
            int other = IfNegative(offCorner - offUp, corner, up);
            return IfNegative(offUp - offLeft | offCorner - offLeft, other, left);
        }

        private static int Size(int value) => (value ^ value >> 31) - (value >> 31);

        private static int IfNegative(int test, int then, int otherwise) => otherwise ^ (then ^ otherwise) & test >> 31;
    }
}
