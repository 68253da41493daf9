using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// Takes the steps out of a rendered picture, in the gradient domain. It adds the correction that steps back at every seam, is as level
/// as can be elsewhere, and fades over the reach. That is solved at half size, and sharpened to the seams block by block.
/// </summary>
internal static class Blender
{
    /// <summary>
    /// The half-size grid's values for three channels, its sources and weights, and the coarser grids.
    /// </summary>
    private const int BytesPerPixel = 6;

    private const int BandRows = 32;

    /// <summary>Between what an edit keeps a correction has nowhere to go, so it fades this many times more slowly.</summary>
    private const int EditReach = 4;

    /// <summary>The weight that holds a cell beside a kept pixel, against one for each of its neighbours.</summary>
    private const float Hold = 4;

    /// <summary>A screening of this over the squared distance lets a correction start from a kept box as a parabola, without a crease.</summary>
    private const float Easing = 2;

    /// <summary>
    /// Returns the way to correct an output of so many colour channels, strip by strip from the top. Null if it has no
    /// step.
    /// </summary>
    public static Action<Raster, Box>? Solve(
        int channels, TexelGrid map, RenderRecipe recipe, Box region, IJumpMeasure measure, Workers workers)
    {
        var jumps = new SeamJumps(map, recipe.Kept, region, measure, workers);
        if (!jumps.Any)
        {
            return null;
        }

        Limits.CheckMemory((long)BytesPerPixel * region.Width * region.Height, $"blending {region.Width}x{region.Height}");
        int reach = recipe.Reach * (map.IsEdit ? EditReach : measure.Effort.Reaches);
        var coarse = new Plane<float>[channels];
        var grid = new Multigrid(new Extent((region.Width + 1) / 2, (region.Height + 1) / 2, map.Extent.Tiling), 4 * Screening(reach));
        for (int channel = 0; channel < coarse.Length; channel++)
        {
            if (channel > 0)
            {
                grid.Restart();
            }

            coarse[channel] = SolveAtHalfSize(grid, jumps, channel, map, region, reach, measure.Effort.Cycles, workers);
            if (recipe.CellSide > 0)
            {
                TileBorders.Agree(coarse[channel], columns: (int)Math.Round((double)map.Width / recipe.CellSide), reach, workers);
            }
        }

        grid.Release();
        return (output, strip) =>
        {
            Box[] boxes = [.. region.Intersect(strip).Blocks(BlendBlock.Width, BlendBlock.Height)];
            BlendBlock NewWorker() => new(output, map, jumps, measure, coarse, region);
            workers.For(boxes.Length, NewWorker, (index, block) => block.Correct(boxes[index], Screening(reach)));

            // The next strip reads a margin above it, and round a wrap the last reads the first rows.
            int margin = BlendBlock.MarginFor(map, measure);
            Array.ForEach(coarse, plane => plane.Release(margin, (strip.Bottom - region.Y) / 2 - margin));
        };
    }

    /// <summary>Beyond this distance a correction is below the precision of a float.</summary>
    public static int FadesWithin(int reach) => 20 * reach;

    public static float Screening(int reach) => 1f / ((float)reach * reach);

    private static Plane<float> SolveAtHalfSize(
        Multigrid grid, SeamJumps jumps, int channel, TexelGrid map, Box region, int reach, int cycles,
        Workers workers)
    {
        // Fresh memory that is read before it is written faults twice, and the second fault stops every core.
        workers.ForRows(grid.Values.Width / 4, grid.Values.Height, y =>
        {
            grid.Values.Row(y).Clear();
            grid.Sources.Row(y).Clear();
        });

        var weights = map.IsEdit ? grid.Weights : null;

        // Beside a pixel that is kept, a step is the value that the correction must have, and is held there.
        void Add(int x, int y, float step, bool isHeld)
        {
            if (!region.Contains(x, y) || jumps.IsKept(x, y))
            {
                return;
            }

            (x, y) = (x - region.X, y - region.Y);
            if (isHeld)
            {
                weights![x / 2, y / 2] += Hold;
                grid.Sources[x / 2, y / 2] += Hold * step;
                return;
            }

            grid.AddFine(x, y, step);
        }

        void AddBand(int band)
        {
            for (int y = region.Y + band * BandRows; y < Math.Min(region.Bottom, region.Y + (band + 1) * BandRows); y++)
            {
                foreach (var (x, isDown, step) in jumps[y])
                {
                    var (nextX, nextY) = isDown ? (x, map.Extent.Row(y + 1)) : (map.Extent.Column(x + 1), y);
                    Add(x, y, step[channel], isHeld: jumps.IsKept(nextX, nextY));
                    Add(nextX, nextY, -step[channel], isHeld: jumps.IsKept(x, y));
                }
            }
        }

        // Neighbouring bands share cells, so every other one goes first. Round a wrap the last two may touch the first, so they go alone.
        int bands = (region.Height + BandRows - 1) / BandRows, shared = Math.Max(0, bands - 2);
        workers.For((shared + 1) / 2, pair => AddBand(2 * pair));
        workers.For(shared / 2, pair => AddBand(2 * pair + 1));
        for (int band = shared; band < bands; band++)
        {
            AddBand(band);
        }

        foreach (var (x, y) in jumps.KeptRim())
        {
            Add(x, y, 0, isHeld: true);
        }

        if (jumps.KeepsABox)
        {
            EaseFromKept(grid, jumps, region);
        }

        grid.Solve(halvings: int.Log2(reach) - 1, cycles, workers);
        grid.Sharpen(workers);
        return grid.Values;
    }

    private static void EaseFromKept(Multigrid grid, SeamJumps jumps, Box region)
    {
        for (int y = 0; y < grid.Weights.Height; y++)
        {
            for (int x = 0; x < grid.Weights.Width; x++)
            {
                float distance = jumps.DistanceFromKept(region.X + 2 * x, region.Y + 2 * y) + 2;
                grid.Weights[x, y] += 4 * Easing / (distance * distance);
            }
        }
    }
}
