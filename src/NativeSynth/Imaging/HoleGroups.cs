namespace NativeSynth.Imaging;

/// <summary>Splits the holes of a picture into groups that can be filled apart, so that the cost follows the holes.</summary>
internal static class HoleGroups
{
    private const int Cell = 32, PieceCells = 16;

    /// <summary>A group is a scratch if its box is this large and nearly empty.</summary>
    private const int LargeArea = 1 << 21, SparseShare = 25;

    /// <summary>The bounds of each group.</summary>
    public static List<Box> Find(Plane<byte> hole)
    {
        var cells = CellBounds(hole);
        var labels = Regions.Label(Masks.Grow(cells.Select(bounds => bounds.IsEmpty ? (byte)0 : Masks.On), 1));
        var groups = new List<Box>();
        foreach (var group in Enumerable.Range(0, cells.Pixels.Length).Where(i => !cells.Data[i].IsEmpty).GroupBy(i => labels.Data[i]))
        {
            Box BoundsOf(IEnumerable<int> members) => members.Aggregate(default(Box), (bounds, i) => bounds.Union(cells.Data[i]));
            var whole = BoundsOf(group);
            bool isScratch = whole.Width * whole.Height > LargeArea && group.Sum(i => Count(hole, cells.Data[i])) < whole.Width * whole.Height / SparseShare;
            groups.AddRange(isScratch ? group.GroupBy(i => (i % cells.Width / PieceCells, i / cells.Width / PieceCells)).Select(BoundsOf) : [whole]);
        }

        return groups;
    }

    /// <summary>
    /// Joins boxes until no two touch. Two that touch across a wrap become one that reaches round it.
    /// </summary>
    public static List<Box> Merged(IEnumerable<Box> boxes, Extent extent)
    {
        List<Box> apart = [];
        foreach (var box in boxes)
        {
            var joined = box;
            while (apart.FindIndex(other => Beside(joined, other, extent) is not null) is >= 0 and var touching)
            {
                joined = extent.Once(joined.Union(Beside(joined, apart[touching], extent)!.Value));
                joined = joined with { X = extent.Column(joined.X), Y = extent.Row(joined.Y) };
                apart.RemoveAt(touching);
            }

            apart.Add(joined);
        }

        return apart;
    }

    /// <summary>The other box, or its copy round a wrap, if that touches the first.</summary>
    private static Box? Beside(Box box, Box other, Extent extent)
    {
        foreach (int dy in extent.WrapsY ? [0, -extent.Height, extent.Height] : (ReadOnlySpan<int>)[0])
        {
            foreach (int dx in extent.WrapsX ? [0, -extent.Width, extent.Width] : (ReadOnlySpan<int>)[0])
            {
                if (!other.Moved(dx, dy).Intersect(box.Grown(1)).IsEmpty)
                {
                    return other.Moved(dx, dy);
                }
            }
        }

        return null;
    }

    private static int Count(Plane<byte> hole, Box box) => Enumerable.Range(box.Y, box.Height).Sum(y => hole.Row(y).Slice(box.X, box.Width).Count(Masks.On));

    private static Plane<Box> CellBounds(Plane<byte> hole)
    {
        var cells = new Plane<Box>((hole.Width + Cell - 1) / Cell, (hole.Height + Cell - 1) / Cell);
        for (int y = 0; y < hole.Height; y++)
        {
            var row = hole.Row(y);
            for (int x = 0; x < row.Length && row[x..].IndexOf(Masks.On) is >= 0 and var skipped; x = (x / Cell + 1) * Cell)
            {
                x += skipped;
                int length = row[x..Math.Min(row.Length, (x / Cell + 1) * Cell)].LastIndexOf(Masks.On) + 1;
                cells[x / Cell, y / Cell] = cells[x / Cell, y / Cell].Union(new Box(x, y, length, 1));
            }
        }

        return cells;
    }
}
