namespace NativeSynth.Imaging;

/// <summary>The size of an output, and which of its axes wrap round.</summary>
internal readonly record struct Extent(int Width, int Height, Tiling Tiling = Tiling.None)
{
    public bool WrapsX => Tiling is Tiling.X or Tiling.Both;

    public bool WrapsY => Tiling is Tiling.Y or Tiling.Both;

    /// <summary>With x and y swapped.</summary>
    public Extent Transposed => new(Height, Width, (WrapsY ? Tiling.X : Tiling.None) | (WrapsX ? Tiling.Y : Tiling.None));

    public long Area => (long)Width * Height;

    public static int Wrap(int value, int size) => (uint)value < (uint)size ? value : (value % size + size) % size;

    /// <summary>The column that <paramref name="x"/> stands for, or -1 if it lies outside.</summary>
    public int Column(int x) => (uint)x < (uint)Width ? x : WrapsX ? Wrap(x, Width) : -1;

    /// <summary>The row that <paramref name="y"/> stands for, or -1 if it lies outside.</summary>
    public int Row(int y) => (uint)y < (uint)Height ? y : WrapsY ? Wrap(y, Height) : -1;

    public int NearestColumn(int x) => WrapsX ? Wrap(x, Width) : Math.Clamp(x, 0, Width - 1);

    public int NearestRow(int y) => WrapsY ? Wrap(y, Height) : Math.Clamp(y, 0, Height - 1);

    /// <summary>The shortest form of a step, which may go round a wrap.</summary>
    public (int X, int Y) Shortest(int dx, int dy) => (
        WrapsX ? Wrap(dx + Width / 2, Width) - Width / 2 : dx,
        WrapsY ? Wrap(dy + Height / 2, Height) - Height / 2 : dy);

    /// <summary>Copies a row into the middle of a longer one, and fills the margins by wrapping or by repeating the edge.</summary>
    public void ReadPadded<T>(ReadOnlySpan<T> row, Span<T> padded)
    {
        int margin = (padded.Length - Width) / 2;
        row.CopyTo(padded[margin..]);
        for (int i = 1; i <= margin; i++)
        {
            (padded[margin - i], padded[^(margin - i + 1)]) = (row[NearestColumn(-i)], row[NearestColumn(Width - 1 + i)]);
        }
    }

    /// <summary>Cuts a box off at the edges that do not wrap. One that would meet itself round a wrap becomes that whole axis.</summary>
    public Box Once(Box box)
    {
        box = Clip(box);
        box = box.Width >= Width ? box with { X = 0, Width = Width } : box;
        return box.Height >= Height ? box with { Y = 0, Height = Height } : box;
    }

    /// <summary>Cuts a box off at the edges that do not wrap.</summary>
    public Box Clip(Box box) => box.Intersect(Box.Between(
        WrapsX ? box.X : 0, WrapsY ? box.Y : 0, WrapsX ? box.Right : Width, WrapsY ? box.Bottom : Height));
}
