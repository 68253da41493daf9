using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Patching;
using NativeSynth.Search;

namespace NativeSynth.Methods.Chunks;

/// <summary>The cells of an endless texture of patches. Each piece is a function of the seed and its cell, so it may be forgotten and made again.</summary>
internal sealed class World
{
    /// <summary>More patches along a cell hide its grid better, and cost a small window more.</summary>
    private const int StepsPerCell = 4;

    /// <summary>A cell is never so small that its margins outweigh it. Beyond the second side it has fewer patches, to bound its memory.</summary>
    private const int LeastSide = 192, LargeSide = 768;

    /// <summary>
    /// The smallest window makes four cells, so a large photograph's own patch would cost it gigabytes.
    /// </summary>
    private const int LargestPatch = 512;

    /// <summary>
    /// A patch of this share of a sample's side gives cells that take about as much as the sample's analysis.
    /// </summary>
    private const double AffordableShare = 1 / 9.0;

    private readonly PieceMaker maker;
    private readonly LatticePhase? phases;
    private readonly GrainPlan? grain;
    private readonly ulong seed;
    private readonly Cache<Cell, Piece> corners, acrossEdges, downEdges;

    public World(Growth growth, IPatchMethod method, Job job)
    {
        int side = ChooseSide(method.Geometry, growth.Overlap), row = CellWindow.KeptPerRow(side);
        long smallestWindow = Footprint.OfCells(count: 4, side, isLaidOut: false);
        Limits.CheckMemory(
            smallestWindow, $"with a `Patch` of {method.Geometry.Width}x{method.Geometry.Height}, any window");
        (maker, seed) = (new PieceMaker(growth, method, side, job), job.Seed);
        (Side, grain) = (side, growth.GrainFor(job));
        phases = growth.Lattice is { } lattice ? new LatticePhase(lattice.Basis, side) : null;

        // The next row of cells builds on the lowest row of each.
        (corners, acrossEdges, downEdges) = (new(row), new(row), new(row));
    }

    private enum Step
    {
        Corner,
        Across,
        Down,
        Interior,
    }

    public int Side { get; }

    /// <summary>With a patch of the same shape that is small enough for cells.</summary>
    public static Growth Bounded(Growth growth)
    {
        var patch = growth.Views.Patch;
        double sampleSide = Math.Sqrt(growth.Plan.Plain.Samples.Sum(sample => (double)sample.Width * sample.Height));
        double largest = Math.Max(Math.Max(LargestPatch, growth.Plan.SmallestPatch), AffordableShare * sampleSide);
        double scale = Math.Min(1, largest / Math.Max(patch.Width, patch.Height));
        var bounded =
            new PatchGeometry((int)Math.Ceiling(scale * patch.Width), (int)Math.Ceiling(scale * patch.Height));
        return growth with { Views = growth.Views with { Patch = bounded } };
    }

    public TexelGrid[] MakeCells(Cell[] cells, Job job)
    {
        var across = Edges(cells, isDown: false, job);
        var down = Edges(cells, isDown: true, job);
        return job.Select(cells, cell => maker.Interior(
            across[cell], across[cell.Moved(0, 1)], down[cell], down[cell.Moved(1, 0)], LocaleOf(cell), PartFor(Step.Interior, cell, job)));
    }

    /// <summary>Among the sides near the wanted one, that with the fewest patches for its area.</summary>
    private static int ChooseSide(PatchGeometry patch, double overlap)
    {
        double step = Math.Sqrt((double)patch.Width * patch.Height) * (1 - overlap);
        double wanted = Math.Max(Math.Clamp(StepsPerCell * step, LeastSide, LargeSide), 1.5 * Math.Max(patch.Width, patch.Height));
        double Density(int side) => PieceMaker.StepsAlong(side, patch.Width, overlap) * PieceMaker.StepsAlong(side, patch.Height, overlap) / ((double)side * side);
        int first = (int)Math.Ceiling(0.9 * wanted / CellWindow.SideUnit), last = (int)(1.15 * wanted / CellWindow.SideUnit);
        return Enumerable.Range(first, last - first + 1).Select(units => units * CellWindow.SideUnit).MinBy(Density);
    }

    /// <summary>The pieces of some cells and of their next ones.</summary>
    private static Dictionary<Cell, Piece> WithNext(Cache<Cell, Piece> cache, Cell[] cells, bool isDown, Func<Cell[], Piece[]> make)
    {
        Cell[] all = [.. cells.Union(cells.Select(cell => Next(cell, isDown))).OrderBy(cell => cell.Y)];
        return all.Zip(cache.GetAll(all, make)).ToDictionary();
    }

    private static Cell Next(Cell cell, bool isDown) => isDown ? cell.Moved(0, 1) : cell.Moved(1, 0);

    private Dictionary<Cell, Piece> Edges(Cell[] cells, bool isDown, Job job) => WithNext(isDown ? downEdges : acrossEdges, cells, !isDown, missing =>
    {
        var ends = WithNext(corners, missing, isDown, lacking => job.Select(lacking, cell => Corner(cell, job)));
        var step = isDown ? Step.Down : Step.Across;
        return job.Select(missing, cell => maker.Edge(ends[cell], ends[Next(cell, isDown)], isDown, LocaleOf(cell), PartFor(step, cell, job)));
    });

    private Piece Corner(Cell cell, Job job) =>
        maker.Corner([], 2 * Hash.Unit(Hash.Mix(Hash.Mix(seed) ^ (ulong)cell.Y)) - 1, LocaleOf(cell), PartFor(Step.Corner, cell, job));

    private Locale LocaleOf(Cell cell) => new(phases?.Of(cell) ?? default, grain is null ? null : grain with { Origin = (cell.X * Side, cell.Y * Side) });

    private Job PartFor(Step step, Cell cell, Job job) => job.Part(Hash.Mix(Hash.Mix(Hash.Of(seed, (int)step) ^ (ulong)cell.X) ^ (ulong)cell.Y));
}
