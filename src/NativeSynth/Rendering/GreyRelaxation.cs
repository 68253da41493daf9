using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>
/// The sweeps of <see cref="BlendBlock"/> for a picture of one channel, with the same arithmetic. Even and odd columns are held
/// apart, so that a vector takes a whole run of one colour of the chessboard.
/// </summary>
internal sealed unsafe class GreyRelaxation(int maxWidth, int maxHeight)
{
    private readonly Plane<float> values = Halves(maxWidth, maxHeight), sources = Halves(maxWidth, maxHeight), scales = Halves(maxWidth, maxHeight);

    /// <summary><paramref name="parity"/> is that of the sum of the coordinates of the block's corner.</summary>
    public void Relax(Plane<Vector4> block, Plane<Vector4> blockSources, Plane<float> blockScales, int parity, int sweeps)
    {
        int width = block.Width, height = block.Height, half = values.Width / 2, stride = values.Width;
        for (int y = 0; y < height; y++)
        {
            for (int x = 0, from = y * width; x < width; x++, from++)
            {
                int to = y * stride + (x & 1) * half + (x >> 1);
                (values.Address[to], sources.Address[to], scales.Address[to]) = (block.Address[from].X, blockSources.Address[from].X, blockScales.Address[from]);
            }
        }

        for (int pass = 0; pass < 2 * sweeps; pass++)
        {
            for (int y = 1 + pass; y < height - 1 - pass; y++)
            {
                RelaxRow(y, first: 1 + (parity + y + pass & 1), width);
            }
        }

        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                block.Address[y * width + x].X = values.Address[y * stride + (x & 1) * half + (x >> 1)];
            }
        }
    }

    /// <summary>Each half has room for a vector that starts at its last column.</summary>
    private static Plane<float> Halves(int width, int height) => new(2 * ((width + 1) / 2 + Vector<float>.Count), height);

    private void RelaxRow(int y, int first, int width)
    {
        int half = values.Width / 2, stride = values.Width, start = y * stride + (first & 1) * half + (first >> 1), count = (width - first) / 2;
        float* value = values.Address + start, source = sources.Address + start, scale = scales.Address + start;
        float* left = values.Address + y * stride + (first - 1 & 1) * half;

        // The last vector runs past the row, and may hit the column at its edge, which stays.
        float edge = value[count];
        for (int i = 0; i < count; i += Vector<float>.Count)
        {
            var upright = Vector.Load(value + i - stride) + Vector.Load(value + i + stride);
            ((Vector.Load(source + i) + upright + (Vector.Load(left + i) + Vector.Load(left + i + 1))) * Vector.Load(scale + i)).Store(value + i);
        }

        value[count] = edge;
    }
}
