using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>A part of an output that is blended by itself.</summary>
/// <param name="Box">Nothing outside it changes.</param>
/// <param name="Windows">The part of each sample by which its steps are judged.</param>
internal sealed record BlendRegion(Box Box, Box[] Windows)
{
    /// <summary>How much of the picture round a hole is looked at.</summary>
    private const int Surroundings = 64;

    /// <summary>The whole output, or each group of an edit's holes with what it draws from, so that one hole has no say in another.</summary>
    public static IEnumerable<BlendRegion> Of(TexelGrid map, Box kept, int samples)
    {
        var whole = new Box(0, 0, map.Width, map.Height);
        if (!map.IsEdit || map.Extent.Tiling != Tiling.None || kept != whole)
        {
            return [new(whole, [.. map.SampleSizes.Select(size => new Box(0, 0, size.Width, size.Height))])];
        }

        var groups = HoleGroups.Find(Moved(map)).Select(group => group.Grown(1).Intersect(whole));
        return HoleGroups.Merged(groups, map.Extent).Select(box => new BlendRegion(box, DrawnFrom(map, box, samples)));
    }

    private static Plane<byte> Moved(TexelGrid map)
    {
        var moved = new Plane<byte>(map.Width, map.Height);
        foreach (int y in Enumerable.Range(0, map.Height).Where(y => !map.IsUntouched(y)))
        {
            var row = map.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                moved[x, y] = row[x] == Texel.Whole(0, x, y) ? (byte)0 : Masks.On;
            }
        }

        return moved;
    }

    private static Box[] DrawnFrom(TexelGrid map, Box box, int samples)
    {
        var windows = new Box[samples];
        windows[0] = box.Grown(Surroundings);
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                var texel = map[x, y];
                windows[texel.Sample % samples] = windows[texel.Sample % samples].Union(new Box(texel.Position.NearestX, texel.Position.NearestY, 1, 1));
            }
        }

        Box Inside(Box window, (int Width, int Height) size) => (window.IsEmpty ? new Box(0, 0, 1, 1) : window).Intersect(new Box(0, 0, size.Width, size.Height));
        return [.. windows.Zip(map.SampleSizes, Inside)];
    }
}
