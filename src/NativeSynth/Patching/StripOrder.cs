using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Patching;

/// <summary>
/// Lays and repairs a whole output from top to bottom in strips, so that only one strip of its canvas is in memory.
/// </summary>
internal static class StripOrder
{
    /// <summary>
    /// In patches: the least height of a strip, and how far above the rows that it mends a repair may reach.
    /// </summary>
    private const int LeastHeight = 8, Reach = 2;

    /// <summary>Ends the canvas's use, and returns its map.</summary>
    public static TexelGrid Cover(
        IPatchMethod method, PatchRun run, Box[] boxes, double share, int stripPixels = Canvas.StripPixels)
    {
        var (canvas, extent, patch) = (run.Canvas, run.Canvas.Extent, method.Geometry.Height);
        long wanted = (extent.Area + stripPixels - 1) / stripPixels;
        int count = (int)Math.Max(1, Math.Min(wanted, extent.Height / (LeastHeight * patch)));

        // Round a wrap the last patches lie over the first, so the top rows are mended with the last strip.
        int head = extent.WrapsY && count > 1 ? Reach * patch : 0;
        for (int strip = 0, mended = head; strip < count; strip++)
        {
            int top = extent.Height * strip / count, bottom = extent.Height * (strip + 1) / count;
            int settled = strip + 1 < count ? bottom - patch : extent.Height + head;
            run.BeginStrip(Box.Between(0, mended, extent.Width, settled));
            double left = 1 - share * strip / count;
            method.Cover(run, [.. boxes.Where(box => box.Y >= top && box.Y < bottom)], share / count / left);
            canvas.Release(2 * head, settled - Reach * patch);
            mended = settled;
        }

        canvas.Release(0, extent.Height);
        return canvas.Map;
    }
}
