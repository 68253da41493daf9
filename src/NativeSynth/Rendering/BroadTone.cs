using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Rendering;

/// <summary>A picture's tone with its texture blurred away, held on a coarse grid.</summary>
internal sealed class BroadTone
{
    /// <summary>The blur spans this many cells, and each cell is the mean of up to so many pixels each way.</summary>
    private const int CellsPerSigma = 2, TapsPerCell = 6, LeastCell = 3;

    private readonly Plane<float>[] channels;
    private readonly Box window;
    private readonly int cell;

    public BroadTone(BlendSource source, float sigma, Workers workers)
    {
        window = source.Window;
        cell = Math.Max(LeastCell, (int)(sigma / CellsPerSigma));
        var sums = new Plane<Vector4>((window.Width + cell - 1) / cell, (window.Height + cell - 1) / cell);
        int step = (cell + TapsPerCell - 1) / TapsPerCell;
        workers.ForRows(TapsPerCell * TapsPerCell * sums.Width, sums.Height, row =>
        {
            for (int y = row * cell + step / 2; y < Math.Min(window.Height, (row + 1) * cell); y += step)
            {
                for (int x = step / 2; x < window.Width; x += step)
                {
                    // The spare fourth channel counts the pixels.
                    sums[x / cell, row] += source.TryRead(window.X + x, window.Y + y, out var colour) ? colour + Vector4.UnitW : default;
                }
            }
        });

        var counts = Blur.Gaussian(sums.Select(sum => sum.W), sigma / cell);
        channels = [.. Enumerable.Range(0, 3).Select(channel => Blur.Gaussian(sums.Select(sum => sum[channel]), sigma / cell))];
        foreach (var channel in channels)
        {
            for (int i = 0; i < counts.Pixels.Length; i++)
            {
                channel.Data[i] /= counts.Data[i] + 1e-12f;
            }
        }
    }

    public Vector4 At(int x, int y)
    {
        float column = (x - window.X + 0.5f) / cell - 0.5f, row = (y - window.Y + 0.5f) / cell - 0.5f;
        return new(Resampling.Bilinear(channels[0], column, row), Resampling.Bilinear(channels[1], column, row), Resampling.Bilinear(channels[2], column, row), 0);
    }
}
