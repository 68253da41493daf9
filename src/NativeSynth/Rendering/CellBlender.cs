using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// Blending on an unbounded map. The correction is linear in the steps, so each cell's own is solved by itself, and faded out within a margin
/// round it. A pixel gets the sum of those that reach it, in reading order, and so the same bits in any window.
/// </summary>
internal sealed class CellBlender
{
    /// <summary>Within this many reaches a correction has fallen to about a fifth.</summary>
    private const float MarginReaches = 1.5f;

    private readonly IJumpMeasure measure;
    private readonly int channels, side, reach, margin;
    private readonly float[] fade;

    public CellBlender(IJumpMeasure measure, int channels, int side, int reach)
    {
        const int Unit = CellWindow.SideUnit / 2;
        (this.measure, this.channels, this.side) = (measure, channels, side);
        margin = Math.Min(CellWindow.LongestReach(side), (int)Math.Ceiling(MarginReaches * reach * measure.Effort.Reaches / Unit) * Unit);
        this.reach = Math.Min(reach * measure.Effort.Reaches, margin);
        int cells = side / 2 + margin;
        fade = [.. Enumerable.Range(0, cells).Select(cell => Statistics.SmoothStep(Statistics.Ramp(Math.Min(cell, cells - 1 - cell), 0, margin / 2 - 2)))];
    }

    /// <summary>How far beside a pixel its correction reads the map, for the sweeps at full size.</summary>
    public int Halo => 2 * measure.Effort.Sweeps + 2;

    /// <summary>How far beyond a cell its seams act.</summary>
    public int Margin => margin;

    /// <summary>The half-size correction of each channel for one cell's seams.</summary>
    public Plane<float>[] Solve(TexelGrid cell, Workers workers)
    {
        var jumps = new SeamJumps(cell, default, new Box(0, 0, side + 1, side), measure, workers);
        return [.. Enumerable.Range(0, channels).Select(channel => Solve(jumps, channel, workers))];
    }

    /// <summary>
    /// Corrects <paramref name="box"/> of a picture that was rearranged by <paramref name="map"/>, and which has the halo round it.
    /// Each solved cell comes with its corner in that picture, which must be even.
    /// </summary>
    public void Blend(Raster picture, TexelGrid map, Box box, IEnumerable<(Plane<float>[] Solved, int X, int Y)> cells, Workers workers)
    {
        var whole = new Box(0, 0, map.Width, map.Height);
        Plane<float>[] sums = [.. Enumerable.Range(0, channels).Select(_ => new Plane<float>(map.Width / 2, map.Height / 2).Filled(0))];
        foreach (var (solved, x, y) in cells)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Add(solved[channel], sums[channel], (x - margin) / 2, (y - margin) / 2);
            }
        }

        var block = new BlendBlock(picture, map, new SeamJumps(map, default, whole, measure, workers), measure, sums, whole);
        foreach (var part in box.Blocks(BlendBlock.Width, BlendBlock.Height))
        {
            block.Correct(part, Blender.Screening(reach));
        }
    }

    private static void Add(Plane<float> solved, Plane<float> sum, int x, int y)
    {
        var shared = new Box(x, y, solved.Width, solved.Height).Intersect(new Box(0, 0, sum.Width, sum.Height));
        for (int row = shared.Y; row < shared.Bottom && !shared.IsEmpty; row++)
        {
            Blur.AddScaled(sum.Row(row).Slice(shared.X, shared.Width), solved.Row(row - y).Slice(shared.X - x, shared.Width), 1);
        }
    }

    private Plane<float> Solve(SeamJumps jumps, int channel, Workers workers)
    {
        var grid = new Multigrid(new Extent(fade.Length, fade.Length), 4 * Blender.Screening(reach));
        for (int y = 0; y < side; y++)
        {
            foreach (var (x, isDown, step) in jumps[y])
            {
                if (x < side)
                {
                    grid.AddFine(margin + x, margin + y, step[channel]);
                    grid.AddFine(margin + x + (isDown ? 0 : 1), margin + y + (isDown ? 1 : 0), -step[channel]);
                }
            }
        }

        grid.Solve(halvings: int.Log2(reach) - 1, measure.Effort.Cycles, workers);
        grid.Sharpen(workers);
        for (int y = 0; y < fade.Length; y++)
        {
            // The cells along a side are whole vectors.
            var row = grid.Values.Row(y);
            for (int x = 0; x < row.Length; x += Vector256<float>.Count)
            {
                (Vector256.Create<float>(row[x..]) * (Vector256.Create(fade, x) * fade[y])).CopyTo(row[x..]);
            }
        }

        return grid.Values;
    }
}
