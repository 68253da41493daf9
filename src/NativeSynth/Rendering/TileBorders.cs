using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// In an atlas of corner tiles each edge occurs several times, and blending corrects it differently each time. Those corrections differ
/// only smoothly, as they undo the same steps. So their mean does for all, and each tile bends to it.
/// </summary>
internal static class TileBorders
{
    /// <summary>The weight that holds a cell on a border, against one for each of its neighbours.</summary>
    private const float Hold = 16;

    private const int Cycles = 4;

    /// <summary>Changes a half-size correction until it is the same along like borders.</summary>
    public static void Agree(Plane<float> values, int columns, int reach, Workers workers)
    {
        int colors = CornerTiles.ColorsFor(columns)!.Value;
        int[] starts = [.. Enumerable.Range(0, columns + 1).Select(column => column * values.Width / columns)];
        AgreeAtCorners(values, starts, colors);

        var bend = new Multigrid(new Extent(values.Width, values.Height, Tiling.Both), 4 * Blender.Screening(reach));
        var wanted = MeansOnBorders(values, starts, colors);
        foreach (var ((x, y), mean) in wanted)
        {
            (bend.Weights[x, y], bend.Sources[x, y]) = (Hold, Hold * (mean - values[x, y]));
        }

        bend.Solve(int.Log2(Math.Min(reach, starts[1])) - 1, Cycles, workers);
        for (int i = 0; i < values.Pixels.Length; i++)
        {
            values.Data[i] += bend.Values.Data[i];
        }

        foreach (var ((x, y), mean) in wanted)
        {
            values[x, y] = mean;
        }
    }

    /// <summary>The corners go first, so that the edges' means agree where they meet.</summary>
    private static void AgreeAtCorners(Plane<float> values, int[] starts, int colors)
    {
        int columns = starts.Length - 1;
        (int Column, int Row)[] corners = [.. from row in Enumerable.Range(0, columns) from column in Enumerable.Range(0, columns) select (column, row)];
        var gaps = new float[columns, columns];
        foreach (var alike in corners.GroupBy(at => CornerTiles.ColorAt(colors, at.Column, at.Row)))
        {
            float mean = alike.Average(at => values[starts[at.Column], starts[at.Row]]);
            foreach (var (column, row) in alike)
            {
                gaps[column, row] = mean - values[starts[column], starts[row]];
            }
        }

        foreach (var (column, row) in corners)
        {
            float Share(int at, int tile) => Statistics.SmoothStep((float)(at - starts[tile]) / (starts[tile + 1] - starts[tile]));
            int right = (column + 1) % columns, below = (row + 1) % columns;
            for (int y = starts[row]; y < starts[row + 1]; y++)
            {
                float first = float.Lerp(gaps[column, row], gaps[column, below], Share(y, row)), last = float.Lerp(gaps[right, row], gaps[right, below], Share(y, row));
                for (int x = starts[column]; x < starts[column + 1]; x++)
                {
                    values[x, y] += first + (last - first) * Share(x, column);
                }
            }
        }
    }

    /// <summary>For the cells on both sides of every border, the mean of those that lie alike on like borders.</summary>
    private static Dictionary<(int X, int Y), float> MeansOnBorders(Plane<float> values, int[] starts, int colors)
    {
        int columns = starts.Length - 1;
        var places =
            from isDown in (bool[])[false, true]
            from line in Enumerable.Range(0, columns)
            from tile in Enumerable.Range(0, columns)
            let first = isDown ? CornerTiles.ColorAt(colors, line, tile) : CornerTiles.ColorAt(colors, tile, line)
            let second = isDown ? CornerTiles.ColorAt(colors, line, tile + 1) : CornerTiles.ColorAt(colors, tile + 1, line)
            from along in Enumerable.Range(0, starts[tile + 1] - starts[tile])
            from side in (int[])[-1, 0]
            let across = Extent.Wrap(starts[line] + side, values.Width)
            group isDown ? (X: across, Y: starts[tile] + along) : (X: starts[tile] + along, Y: across) by (isDown, first, second, along, side);
        Dictionary<(int X, int Y), float> means = [];
        foreach (var alike in places)
        {
            float mean = alike.Average(at => values[at.X, at.Y]);
            foreach (var at in alike)
            {
                means[at] = mean;
            }
        }

        return means;
    }
}
