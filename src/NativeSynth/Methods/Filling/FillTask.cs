using NativeSynth.Imaging;

namespace NativeSynth.Methods.Filling;

/// <summary>A part of a picture that is filled by itself. Nothing outside it has a say, so a hole elsewhere changes nothing here.</summary>
/// <param name="Box">In the picture. It may reach round a wrap, so that a hole there lies in its middle like any
/// other.</param>
/// <param name="Tiling">The axes that tile and that the hole goes all the way round.</param>
/// <param name="Open">What to fill, at the box's size.</param>
/// <param name="Known">What to meet, and to draw from.</param>
internal sealed record FillTask(Box Box, Tiling Tiling, Plane<byte> Open, Plane<byte> Known)
{
    /// <summary>A hole looks twice its own width around it, within these bounds. Only a very large one looks further.</summary>
    private const int LeastSurroundings = 112, MostSurroundings = 224;

    /// <summary>
    /// The task of one group of holes. If it <paramref name="needsSource"/>, a part widens until it holds enough to
    /// draw from.
    /// </summary>
    public static FillTask Around(
        Box group, Plane<byte> hole, Plane<byte> unknown, Plane<byte>? usable, Extent extent, bool needsSource)
    {
        int width = Math.Min(group.Width, group.Height);
        int margin = Math.Max(Math.Clamp(2 * width, LeastSurroundings, MostSurroundings), width * 3 / 4);
        for (; ; margin *= 2)
        {
            var box = Surround(group, margin, extent);
            var known = Masks.Invert(unknown.Repeated(box));
            var source = usable is null ? known : Masks.Both(known, usable.Repeated(box));
            bool isWhole = (box.Width, box.Height) == (extent.Width, extent.Height);
            if (!needsSource || isWhole || source.Pixels.Count(Masks.On) >= 2 * LeastSurroundings * LeastSurroundings)
            {
                var own = Masks.OfBox(group.Moved(-box.X, -box.Y), box.Width, box.Height);
                return new(box, Encircled(group, extent), Masks.Both(hole.Repeated(box), own), known);
            }
        }
    }

    /// <summary>It ends at an edge, and goes at most once round a wrap.</summary>
    private static Box Surround(Box group, int margin, Extent extent)
    {
        static (int Start, int Length) Along(int start, int length, int margin, int size, bool wraps)
        {
            int added = wraps ? Math.Min(2 * margin, size - length) : 2 * margin;
            return (start - added / 2, length + added);
        }

        var (x, width) = Along(group.X, group.Width, margin, extent.Width, extent.WrapsX);
        var (y, height) = Along(group.Y, group.Height, margin, extent.Height, extent.WrapsY);
        return extent.Clip(new Box(x, y, width, height));
    }

    private static Tiling Encircled(Box group, Extent extent)
    {
        var withRim = group.Grown(FillLevel.Margin);
        var across = extent.WrapsX && withRim.Width > extent.Width ? Tiling.X : Tiling.None;
        var down = extent.WrapsY && withRim.Height > extent.Height ? Tiling.Y : Tiling.None;
        return across | down;
    }
}
