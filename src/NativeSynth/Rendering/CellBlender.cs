using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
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
    private readonly int side, reach, margin;
    private readonly float[] fade;

    public CellBlender(IJumpMeasure measure, int side, int reach)
    {
        const int Unit = CellWindow.SideUnit / 2;
        (this.measure, this.side) = (measure, side);
        margin = Math.Min(CellWindow.LongestReach(side), (int)Math.Ceiling(MarginReaches * reach * measure.Effort.Reaches / Unit) * Unit);
        this.reach = Math.Min(reach * measure.Effort.Reaches, margin);
        int cells = side / 2 + margin;
        fade = [.. Enumerable.Range(0, cells).Select(cell => Statistics.SmoothStep(Statistics.Ramp(Math.Min(cell, cells - 1 - cell), 0, margin / 2 - 2)))];
    }

    /// <summary>How far beside a pixel its correction reads the map, for the sweeps at full size.</summary>
    public int Halo => 2 * measure.Effort.Sweeps + 2;

    /// <summary>How far beyond a cell its seams act.</summary>
    public int Margin => margin;

    /// <summary>The half-size correction for one cell's seams.</summary>
    public Plane<Vector4> Solve(TexelGrid cell, Workers workers)
    {
        var jumps = new SeamJumps(cell, default, new Box(0, 0, side + 1, side), measure, workers);
        var grid = new Multigrid(new Extent(fade.Length, fade.Length), 4 * Blender.Screening(reach));
        for (int y = 0; y < side; y++)
        {
            foreach (var (x, isDown, (step, _)) in jumps[y])
            {
                if (x < side)
                {
                    grid.AddFine(margin + x, margin + y, step);
                    grid.AddFine(margin + x + (isDown ? 0 : 1), margin + y + (isDown ? 1 : 0), -step);
                }
            }
        }

        grid.Solve(halvings: int.Log2(reach) - 1, measure.Effort.Cycles, workers);
        grid.Sharpen(workers);
        for (int y = 0; y < fade.Length; y++)
        {
            var row = grid.Values.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] *= fade[x] * fade[y];
            }
        }

        return grid.Values;
    }

    /// <summary>
    /// Corrects <paramref name="box"/> of a picture that was rearranged by <paramref name="map"/>, and which has the halo round it.
    /// Each solved cell comes with its corner in that picture, which must be even.
    /// </summary>
    public void Blend(Raster picture, TexelGrid map, Box box, IEnumerable<(Plane<Vector4> Solved, int X, int Y)> cells, Workers workers)
    {
        var whole = new Box(0, 0, map.Width, map.Height);
        var sum = new Multigrid(new Extent(map.Width / 2, map.Height / 2), 0);
        foreach (var (solved, x, y) in cells)
        {
            var own = new Box((x - margin) / 2, (y - margin) / 2, solved.Width, solved.Height);
            var shared = own.Intersect(new Box(0, 0, sum.Values.Width, sum.Values.Height));
            for (int row = shared.Y; row < shared.Bottom && !shared.IsEmpty; row++)
            {
                Span<Vector4> from = solved.Row(row - own.Y).Slice(shared.X - own.X, shared.Width), to = sum.Values.Row(row)[shared.X..];
                for (int i = 0; i < from.Length; i++)
                {
                    to[i] += from[i];
                }
            }
        }

        var block = new BlendBlock(picture, map, new SeamJumps(map, default, whole, measure, workers), measure, sum, whole);
        foreach (var part in box.Blocks(BlendBlock.Width, BlendBlock.Height))
        {
            block.Correct(part, Blender.Screening(reach));
        }
    }
}
