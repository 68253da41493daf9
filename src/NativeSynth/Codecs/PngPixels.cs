using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace NativeSynth.Codecs;

/// <summary>
/// Decodes a PNG's samples. Loading OpenCV takes ten times as long as this does for a sample, and this way it can load beside
/// the first steps of a job, or not at all.
/// </summary>
internal static class PngPixels
{
    /// <summary>The first column and row of each pass of Adam7, and its steps.</summary>
    private static readonly (int X, int Y, int Across, int Down)[] Interlaced =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    /// <summary>Samples of fewer than eight bits become a byte each, unscaled.</summary>
    public static void Decode(Stream packed, int bits, bool isInterlaced, Raster raster)
    {
        using var rows = new ZLibStream(packed, CompressionMode.Decompress);
        int step = raster.PixelBytes;
        foreach (var pass in isInterlaced ? Interlaced : [(0, 0, 1, 1)])
        {
            int count = (raster.Width - pass.X + pass.Across - 1) / pass.Across;
            byte[] line = new byte[step + (count * raster.Channels * bits + 7) / 8], above = new byte[line.Length];
            for (int y = pass.Y; y < raster.Height && count > 0; y += pass.Down, (line, above) = (above, line))
            {
                Fill(rows, line.AsSpan(step - 1));
                (byte filter, line[step - 1]) = (line[step - 1], 0);
                PngFilters.Undo(filter, line, above, step);
                Spread(line.AsSpan(step), bits, count, step, pass.Across, raster.Row(y)[(pass.X * step)..]);
            }
        }

        for (int y = 0; y < raster.Height && bits == 16 && BitConverter.IsLittleEndian; y++)
        {
            var words = MemoryMarshal.Cast<byte, ushort>(raster.Row(y));
            BinaryPrimitives.ReverseEndianness(words, words);
        }
    }

    private static void Spread(ReadOnlySpan<byte> line, int bits, int count, int pixelBytes, int across, Span<byte> row)
    {
        if (bits >= 8 && across == 1)
        {
            line.CopyTo(row);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            if (bits < 8)
            {
                row[i * across] = Indexed.Unpack(line, i, bits);
            }
            else
            {
                line.Slice(i * pixelBytes, pixelBytes).CopyTo(row[(i * across * pixelBytes)..]);
            }
        }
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
}
