using NativeSynth.Imaging;

namespace NativeSynth.Methods.Filling;

/// <summary>A part of a picture that is filled by itself. Nothing outside it has a say, so a hole elsewhere changes nothing here.</summary>
/// <param name="Box">In the picture.</param>
/// <param name="Tiling">The axes that tile and that it spans.</param>
/// <param name="Open">What to fill, at the box's size.</param>
/// <param name="Known">What to meet, and to draw from.</param>
internal sealed record FillTask(Box Box, Tiling Tiling, Plane<byte> Open, Plane<byte> Known)
{
    /// <summary>A hole looks twice its own width around it, within these bounds. Only a very large one looks further.</summary>
    private const int LeastSurroundings = 112, MostSurroundings = 224;

    /// <summary>The task of one group of holes. If it <paramref name="needsSource"/>, a part widens until it holds enough to draw from.</summary>
    public static FillTask Around(Box group, Plane<byte> hole, Plane<byte> unknown, Plane<byte>? usable, Extent extent, bool needsSource)
    {
        var whole = new Box(0, 0, extent.Width, extent.Height);
        int width = Math.Min(group.Width, group.Height);
        for (int margin = Math.Max(Math.Clamp(2 * width, LeastSurroundings, MostSurroundings), width * 3 / 4); ; margin *= 2)
        {
            var box = group.Grown(margin).Intersect(whole);
            var known = Masks.Invert(unknown.Crop(box));
            int source = (usable is null ? known : Masks.Both(known, usable.Crop(box))).Pixels.Count(Masks.On);
            if (!needsSource || box == whole || source >= 2 * LeastSurroundings * LeastSurroundings)
            {
                bool wrapsX = extent.WrapsX && box.Width == extent.Width, wrapsY = extent.WrapsY && box.Height == extent.Height;
                return new(box, (wrapsX ? Tiling.X : Tiling.None) | (wrapsY ? Tiling.Y : Tiling.None), Only(hole, group, box), known);
            }
        }
    }

    /// <summary>The holes that touch a wrap become one group, which spans that axis.</summary>
    public static List<Box> JoinAcrossWraps(List<Box> groups, Extent extent)
    {
        Box Spanning(Box box)
        {
            box = extent.WrapsX && (box.X == 0 || box.Right == extent.Width) ? box with { X = 0, Width = extent.Width } : box;
            return extent.WrapsY && (box.Y == 0 || box.Bottom == extent.Height) ? box with { Y = 0, Height = extent.Height } : box;
        }

        return extent.Tiling == Tiling.None ? groups : HoleGroups.Merged(groups.Select(Spanning));
    }

    private static Plane<byte> Only(Plane<byte> hole, Box group, Box box)
    {
        var open = new Plane<byte>(box.Width, box.Height);
        for (int y = group.Y; y < group.Bottom; y++)
        {
            hole.Row(y).Slice(group.X, group.Width).CopyTo(open.Row(y - box.Y)[(group.X - box.X)..]);
        }

        return open;
    }
}
