namespace NativeSynth;

/// <summary>Options of <see cref="Synthesizer.Tile"/>.</summary>
public sealed record TileOptions : JobOptions
{
    /// <summary>Both by default.</summary>
    public Tiling Axis { get; init; } = Tiling.Both;

    /// <summary>First removes a slow change of light along the axes that tile, which would show as a grid. This changes every pixel.</summary>
    public bool EvenLighting { get; init; }
}

/// <summary>Options of <c>Synthesizer.Fill</c>.</summary>
public sealed record FillOptions : JobOptions
{
    /// <summary>
    /// Another picture to fill from. It is then the map's second sample, a source mask belongs to it,
    /// and each guide is given for the picture and then for the source.
    /// </summary>
    public Raster? Source { get; init; }

    /// <summary>Black, not white, marks the hole.</summary>
    public bool InvertMask { get; init; }

    /// <summary>The axes on which the picture tiles, and must still tile afterwards. None by default.</summary>
    public Tiling Tiling { get; init; }

    /// <summary>Uncrops the picture by so many pixels: one number for all sides, or four for the left, top, right and bottom.</summary>
    public IReadOnlyList<int> Extend { get; init; } = [];

    /// <summary>Where the hole is the ground under separate parts, as in an atlas of UV islands, each is padded from itself alone. On by default.</summary>
    public bool Islands { get; init; } = true;
}

/// <summary>Options of <see cref="Synthesizer.Transfer"/>.</summary>
public sealed record TransferOptions : JobOptions
{
    /// <summary>From 0, where the texture stays most itself, to 1, where the target shows most plainly.</summary>
    public double Fidelity { get; init; } = 0.5;

    /// <summary>As <see cref="SynthesisOptions.CandidateStep"/>.</summary>
    public int? CandidateStep { get; init; }
}

/// <summary>Options of <see cref="Synthesizer.Paint"/> and <see cref="Painter"/>.</summary>
public sealed record PaintOptions : JobOptions
{
    /// <summary>No tiling by default. Where the target's labels do not meet across a wrap, they get a border there.</summary>
    public Tiling Tiling { get; init; }

    /// <summary>As <see cref="SynthesisOptions.CandidateStep"/>.</summary>
    public int? CandidateStep { get; init; }
}
