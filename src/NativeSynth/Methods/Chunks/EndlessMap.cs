using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Rendering;
using NativeSynth.Tone;

namespace NativeSynth.Methods.Chunks;

/// <summary>The source map of an endless texture, from whatever makes its cells.</summary>
internal sealed class EndlessMap : ICells
{
    /// <summary>The cells of a layout meet by themselves, and may have any side.</summary>
    private const int LaidOutSide = 256;

    private readonly Func<IReadOnlyList<Cell>, Job, TexelGrid[]> make;
    private readonly BroadLayer? layer;

    private EndlessMap(Finishing finishing, int side, Func<IReadOnlyList<Cell>, Job, TexelGrid[]> make, Job job)
    {
        (this.make, layer) = (make, finishing.Layer);
        Recipe = (finishing with { CellSide = side }).RecipeFor(null);
        (Images, SampleSizes) = (finishing.Images, Renderer.Repeated(SampleReader.Sizes(finishing.Samples), Recipe));
        OwnRenderer = new WindowRenderer(this, Images, new ApplyOptions(), job);
        Recipe = Finishing.Closed(Recipe);
    }

    public RenderRecipe Recipe { get; }

    public IReadOnlyList<(int Width, int Height)> SampleSizes { get; }

    /// <summary>The samples as they were given.</summary>
    public Raster[] Images { get; }

    /// <summary>For those.</summary>
    public WindowRenderer OwnRenderer { get; }

    public static EndlessMap Of(World world, Finishing finishing, Job job) => new(finishing, world.Side, world.Get, job);

    public static EndlessMap Of(LaidOut laidOut, Finishing finishing, Job job)
    {
        var (known, guard) = (new Cache<Cell, TexelGrid>(3 * CellWindow.KeptPerRow(LaidOutSide)), new MaskGuard(finishing.Samples));
        TexelGrid Make(Cell cell, Job part)
        {
            var map = laidOut.Paint(new Extent(LaidOutSide + 1, LaidOutSide + 1), part, cell.X * LaidOutSide, cell.Y * LaidOutSide);
            guard.Enforce(map, part);
            return map;
        }

        return new(finishing, LaidOutSide, (cells, asking) => known.Get(cells, missing => asking.Select(missing, cell => Make(cell, asking.Part()))), job);
    }

    public ToneGrid? LayerOver(Cell origin, Box box) => layer?.Over(origin.X * Recipe.CellSide + box.X, origin.Y * Recipe.CellSide + box.Y, box.Width, box.Height);

    public TexelGrid[] Get(IReadOnlyList<Cell> cells, Job job) => make(cells, job);
}
