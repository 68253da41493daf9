namespace NativeSynth.Imaging;

/// <summary>A summed-area table. Its entries may overflow; a sum is still right while the sum itself fits 32 bits.</summary>
internal sealed class AreaSums
{
    private readonly Plane<uint> table;

    private AreaSums(Plane<uint> table) => this.table = table;

    public static AreaSums Of<T>(Plane<T> plane, Func<T, int> value) where T : unmanaged
    {
        var table = new Plane<uint>(plane.Width + 1, plane.Height + 1);
        for (int y = 0; y < plane.Height; y++)
        {
            Span<uint> above = table.Row(y), row = table.Row(y + 1);
            var pixels = plane.Row(y);
            uint sum = 0;
            for (int x = 0; x < pixels.Length; x++)
            {
                sum += (uint)value(pixels[x]);
                row[x + 1] = above[x + 1] + sum;
            }
        }

        return new AreaSums(table);
    }

    public uint Sum(int x, int y, int width, int height) => table[x + width, y + height] - table[x, y + height] - table[x + width, y] + table[x, y];

    /// <summary>The sum over boxes that do not overlap, each moved by (x, y).</summary>
    public long Sum(ReadOnlySpan<Box> boxes, int x, int y)
    {
        long sum = 0;
        foreach (var box in boxes)
        {
            sum += Sum(x + box.X, y + box.Y, box.Width, box.Height);
        }

        return sum;
    }
}
