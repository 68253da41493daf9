using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Mapping;

/// <summary>A column and a row of the world's grid.</summary>
internal readonly record struct Cell(long X, long Y)
{
    public Cell Moved(int dx, int dy) => new(X + dx, Y + dy);
}

/// <summary>An unbounded source map, in square cells.</summary>
internal interface ICells
{
    /// <summary>It holds the cells' side.</summary>
    RenderRecipe Recipe { get; }

    IReadOnlyList<(int Width, int Height)> SampleSizes { get; }

    /// <summary>The change of tone over a box that is counted from a cell's corner, or null if there is none.</summary>
    ToneGrid? LayerOver(Cell origin, Box box);

    /// <summary>Each also has the first column and row of the next, so that all its seams can be found in it.</summary>
    TexelGrid[] Get(IReadOnlyList<Cell> cells, Job job);
}
