using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.Chunks;

/// <summary>The endless source map of a layout, whose cells meet by themselves.</summary>
internal sealed class LaidOutWorld(LaidOut laidOut, RenderRecipe recipe) : ICells
{
    private const int Side = 256;

    private readonly Cache<Cell, TexelGrid> known = new(3 * CellWindow.KeptPerRow(Side));
    private readonly MaskGuard guard = new(laidOut.Plan.Plain.Samples);

    public RenderRecipe Recipe { get; } = recipe with { CellSide = Side };

    public IReadOnlyList<(int Width, int Height)> SampleSizes { get; } = laidOut.Plan.Plain.Sizes;

    public TexelGrid[] Get(IReadOnlyList<Cell> cells, Job job) =>
        known.Get(cells, missing => job.Select(missing, cell => Make(cell, job.Part())));

    private TexelGrid Make(Cell cell, Job job)
    {
        var map = laidOut.Paint(new Extent(Side + 1, Side + 1), job, cell.X * Side, cell.Y * Side);
        guard.Enforce(map, job);
        return map;
    }
}
