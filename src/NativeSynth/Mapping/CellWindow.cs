using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Mapping;

/// <summary>A rectangle of an unbounded source map.</summary>
/// <param name="Cells">The map.</param>
/// <param name="Origin">The cell from whose corner boxes are counted, so that they need no long numbers.</param>
/// <param name="Box">The rectangle.</param>
internal sealed record CellWindow(ICells Cells, Cell Origin, Box Box)
{
    /// <summary>A cell's side is a multiple of this, so that blending's coarse grids lie alike in all.</summary>
    public const int SideUnit = 32;

    /// <summary>The most that rendering a pixel looks at texels beside it.</summary>
    public const int RenderMargin = 36;

    public int Side => Cells.Recipe.CellSide;

    public static CellWindow At(ICells cells, long x, long y, int width, int height)
    {
        int side = cells.Recipe.CellSide, left = (int)((x % side + side) % side), top = (int)((y % side + side) % side);
        return new(cells, new((x - left) / side, (y - top) / side), new Box(left, top, width, height));
    }

    /// <summary>The window that <see cref="Store"/> made this map of.</summary>
    public static CellWindow Stored(TexelGrid map) => new(new StoredCells(map), default, map.Recipe!.Window);

    /// <summary>How far beyond its cell a correction may act.</summary>
    public static int LongestReach(int side) => side / 2;

    /// <summary>
    /// A large window is made from top to bottom in bands of this width, so that only a few rows of cells are needed at once.
    /// Each band makes the cells along its sides once more.
    /// </summary>
    public static int BandWidth(int side) => side <= 512 ? 4096 : 2048;

    /// <summary>How many cells a row of a band draws on.</summary>
    public static int KeptPerRow(int side) => BandWidth(side) / side + 3;

    /// <summary>The columns and rows of the cells that a box touches.</summary>
    public static Box CellsUnder(Box box, int side) =>
        Box.Between(Floor(box.X, side), Floor(box.Y, side), Floor(box.Right - 1, side) + 1, Floor(box.Bottom - 1, side) + 1);

    /// <summary>The whole cells that have a say in a window, for any kind of picture.</summary>
    public static Box Surroundings(Box window, int side)
    {
        var cells = CellsUnder(window.Grown(LongestReach(side) + RenderMargin), side);
        return new(cells.X * side, cells.Y * side, cells.Width * side + 1, cells.Height * side + 1);
    }

    /// <summary>The cells under a box in reading order, each with its corner.</summary>
    public (Cell Cell, int X, int Y)[] Under(Box box, int side)
    {
        var range = CellsUnder(box, side);
        return [.. from row in Enumerable.Range(range.Y, range.Height) from column in Enumerable.Range(range.X, range.Width) select (Origin.Moved(column, row), column * side, row * side)];
    }

    public TexelGrid Read(Box box, Job job)
    {
        Limits.CheckSize(box.Width, box.Height, "the window's source map");
        Limits.CheckMemory(16L * box.Width * box.Height, $"a source map of {box.Width}x{box.Height}");

        // The last column and row may come from the cells before them.
        var places = Under(box with { Width = Math.Max(1, box.Width - 1), Height = Math.Max(1, box.Height - 1) }, Side);
        var grid = TexelGrid.Allocate(new Extent(box.Width, box.Height), Cells.SampleSizes);
        foreach (var (place, cell) in places.Zip(Cells.Get([.. places.Select(place => place.Cell)], job)))
        {
            grid.Paste(cell, place.X - box.X, place.Y - box.Y);
        }

        return grid;
    }

    /// <summary>As one map that a file can hold.</summary>
    public TexelGrid Store(Job job)
    {
        var around = Surroundings(Box, Side);
        var grid = Read(around, job);
        grid.Recipe = Cells.Recipe with
        {
            Window = Box with { X = Box.X - around.X, Y = Box.Y - around.Y },
            Decisions = Cells.Recipe.Decisions is { } decisions ? decisions with { Layer = Cells.LayerOver(Origin, around) } : null,
        };
        return grid;
    }

    private static int Floor(int value, int side) => (value - Extent.Wrap(value, side)) / side;

    private sealed class StoredCells(TexelGrid map) : ICells
    {
        public RenderRecipe Recipe => map.Recipe!;

        public IReadOnlyList<(int Width, int Height)> SampleSizes => map.SampleSizes;

        public ToneGrid? LayerOver(Cell origin, Box box) => Recipe.Decisions?.Layer?.From(box.X, box.Y);

        public TexelGrid[] Get(IReadOnlyList<Cell> cells, Job job) =>
            [.. cells.Select(cell => map.Crop(new Box((int)cell.X * Recipe.CellSide, (int)cell.Y * Recipe.CellSide, Recipe.CellSide + 1, Recipe.CellSide + 1)))];
    }
}
