using NativeSynth.Imaging;

namespace NativeSynth.Patching;

/// <summary>Covers an output with overlapping boxes, in an order that lets many be worked on at once.</summary>
internal static class PatchLayout
{
    /// <summary>On an axis that wraps, a patch must not meet itself.</summary>
    public static PatchGeometry Fit(PatchGeometry patch, Extent extent) => patch with
    {
        Width = extent.WrapsX ? Math.Min(patch.Width, Math.Max(1, extent.Width * 3 / 4)) : patch.Width,
        Height = extent.WrapsY ? Math.Min(patch.Height, Math.Max(1, extent.Height * 3 / 4)) : patch.Height,
    };

    /// <summary>
    /// Rows of boxes, every other one shifted by half a step like bricks, so that no four seams meet. They come in
    /// diagonal waves: the boxes of one wave do not touch, and each finds its left and upper neighbours done.
    /// </summary>
    public static Box[] Cover(Extent extent, PatchGeometry patch, double overlap, bool staggered = true)
    {
        var boxes = new List<(int Wave, Box Box)>();
        int[] tops = Starts(extent.Height, extent.WrapsY, patch.Height, overlap, shifted: false);
        int[][] lefts = [.. new[] { false, staggered }.Select(shifted => Starts(extent.Width, extent.WrapsX, patch.Width, overlap, shifted))];
        for (int row = 0; row < tops.Length; row++)
        {
            for (int column = 0; column < lefts[row % 2].Length; column++)
            {
                int wave = column + 2 * row + (staggered && extent.WrapsX ? row % 2 : 0);
                boxes.Add((wave, extent.Clip(new Box(lefts[row % 2][column], tops[row], patch.Width, patch.Height))));
            }
        }

        return [.. boxes.OrderBy(entry => entry.Wave).Select(entry => entry.Box)];
    }

    private static int[] Starts(int length, bool wraps, int side, double overlap, bool shifted)
    {
        int step = Math.Max(1, side - (int)Math.Round(side * overlap));
        if (wraps)
        {
            int count = (length + step - 1) / step;
            return [.. Enumerable.Range(0, count).Select(i => (int)((2L * i + (shifted ? 1 : 0)) * length / (2 * count)))];
        }

        int first = shifted && length > side ? -step / 2 : 0;
        return [.. Enumerable.Range(0, 1 + Math.Max(0, length - first - side + step - 1) / step).Select(i => first + i * step)];
    }
}
