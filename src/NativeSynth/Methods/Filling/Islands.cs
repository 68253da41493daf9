using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>
/// An atlas of UV islands, whose hole is the ground on which they lie. Islands side by side have nothing to do with each other, so
/// each is padded from itself alone, up to halfway to the next.
/// </summary>
internal sealed class Islands
{
    /// <summary>A smaller part is a speck, and belongs to the island near it.</summary>
    private const int LeastArea = 64;

    private readonly Plane<byte> hole;
    private readonly Plane<int> parts, owners;

    /// <summary>Each island, and the box round the pixels that are nearest to it.</summary>
    private readonly (int Island, Box Box)[] cells;

    private Islands(Plane<byte> hole, Plane<int> parts, Plane<byte> land)
    {
        (this.hole, this.parts) = (hole, parts);
        owners = DistanceTransform.Nearest(land).Select(nearest => parts.Data[nearest]);
        Dictionary<int, Box> bounds = [];
        for (int y = 0; y < hole.Height; y++)
        {
            var row = owners.Row(y);
            for (int x = 0, length; x < row.Length; x += length)
            {
                length = row[x..].IndexOfAnyExcept(row[x]) is >= 0 and var run ? run : row.Length - x;
                bounds[row[x]] = bounds.GetValueOrDefault(row[x]).Union(new Box(x, y, length, 1));
            }
        }

        cells = [.. bounds.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value))];
    }

    public int Count => cells.Length;

    /// <summary>Whether a hole has most of the picture's border.</summary>
    public static bool Surrounds(Plane<byte> hole) => hole.Row(0).Count(Masks.On) + hole.Row(hole.Height - 1).Count(Masks.On)
        + Enumerable.Range(0, hole.Height).Sum(y => (hole[0, y] & 1) + (hole[hole.Width - 1, y] & 1)) > hole.Width + hole.Height;

    /// <summary>Null unless the hole surrounds the picture, and parts it into several islands.</summary>
    public static Islands? Find(Plane<byte> hole)
    {
        if (!Surrounds(hole))
        {
            return null;
        }

        var parts = Regions.Label(hole);
        int[] areas = Regions.Areas(parts);
        bool IsIsland(int part) => hole.Data[part] == 0 && areas[part] >= LeastArea;
        return Enumerable.Range(0, areas.Length).Where(IsIsland).Skip(1).Any()
            ? new Islands(hole, parts, parts.Select(part => IsIsland(part) ? Masks.On : (byte)0))
            : null;
    }

    public FillTask TaskOf(int index)
    {
        var (island, box) = cells[index];
        var cell = owners.Crop(box).Select(owner => owner == island ? Masks.On : (byte)0);
        return new(box, Tiling.None, Masks.Both(cell, hole.Crop(box)), parts.Crop(box).Select(part => part == island ? Masks.On : (byte)0));
    }
}
