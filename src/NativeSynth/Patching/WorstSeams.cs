using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Patching;

/// <summary>Finds the places where a seam stands out, such as a line that stops dead.</summary>
internal static class WorstSeams
{
    /// <summary>
    /// The centres of up to <paramref name="most"/> places in the run's area, worst first. Their seam costs over three
    /// cells square come to <paramref name="outlier"/> times those of a typical stretch of seam, and to at least
    /// <paramref name="floor"/>.
    /// </summary>
    public static List<(int X, int Y)> Find(PatchRun run, int cell, int most, double outlier, int floor)
    {
        var (canvas, area, workers) = (run.Canvas, run.Area, run.Job);
        var cells = SumCells(canvas, area, cell, workers);
        var tiling = area.Height == canvas.Extent.Height ? canvas.Extent.Tiling : canvas.Extent.Tiling & Tiling.X;
        var grid = new Extent(cells.Width, cells.Height, tiling);
        var sums = new Plane<int>(cells.Width, cells.Height);
        int At(Plane<int> plane, int x, int y) => grid.Column(x) is >= 0 and var column && grid.Row(y) is >= 0 and var row ? plane[column, row] : 0;
        workers.ForRows(cells.Width, cells.Height, y =>
        {
            for (int x = 0; x < cells.Width; x++)
            {
                // Counting the middle twice puts the peak on the defect itself.
                for (int i = 0; i < Neighbours.Ring.Length && cells[x, y] > 0; i++)
                {
                    sums[x, y] += At(cells, x + Neighbours.Ring[i].X, y + Neighbours.Ring[i].Y) + cells[x, y] / 4;
                }
            }
        });

        double threshold = Math.Max(floor, outlier * Median(sums));
        bool IsPeak(int x, int y) => Enumerable.Range(0, 25)
            .All(i => sums[x, y] + (i < 12 ? 0 : 1) > At(sums, x + i % 5 - 2, y + i / 5 - 2));

        var peaks = new List<(int X, int Y)>[cells.Height];
        workers.ForRows(cells.Width, cells.Height, y =>
        {
            peaks[y] = [];
            for (int x = 0; x < cells.Width; x++)
            {
                if (sums[x, y] > threshold && IsPeak(x, y))
                {
                    peaks[y].Add((x, y));
                }
            }
        });
        var worst = peaks.SelectMany(row => row).OrderByDescending(peak => sums[peak.X, peak.Y]).Take(most).ToList();
        cells.Release();
        sums.Release();
        return [.. worst.Select(peak => (peak.X * cell + cell / 2, area.Y + peak.Y * cell + cell / 2))];
    }

    private static Plane<int> SumCells(Canvas canvas, Box area, int cell, Workers workers)
    {
        var cells = new Plane<int>((area.Width + cell - 1) / cell, (area.Height + cell - 1) / cell);
        workers.ForRows(area.Width * cell, cells.Height, cellRow =>
        {
            for (int y = cellRow * cell; y < Math.Min(area.Height, (cellRow + 1) * cell); y++)
            {
                var row = canvas.OldSeams.Row(canvas.Extent.Row(area.Y + y));
                for (int x = 0; row[x..].IndexOfAnyExcept((byte)0) is >= 0 and var skipped; x++)
                {
                    cells[(x += skipped) / cell, cellRow] += Canvas.UnpackSeamCost(row[x]);
                }
            }
        });
        return cells;
    }

    private static int Median(Plane<int> sums)
    {
        var onSeams = new List<int>();
        for (int i = 0, step = 1 + 2 * (sums.Pixels.Length >> 16); i < sums.Pixels.Length; i += step)
        {
            if (sums.Data[i] > 0)
            {
                onSeams.Add(sums.Data[i]);
            }
        }

        onSeams.Sort();
        return onSeams.Count == 0 ? 0 : onSeams[onSeams.Count / 2];
    }
}
