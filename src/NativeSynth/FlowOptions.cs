namespace NativeSynth;

/// <summary>Options of <see cref="Synthesizer.Flow"/>.</summary>
public sealed record FlowOptions : JobOptions
{
    /// <summary>Twice the sample's by default.</summary>
    public int? Width { get; init; }

    /// <summary>Twice the sample's by default.</summary>
    public int? Height { get; init; }

    /// <summary>No tiling by default. A field that does not tile is bent near the edges until it does.</summary>
    public Tiling Tiling { get; init; }

    /// <summary>The sample's own direction, in degrees from right toward down. By default it is measured, place by place.</summary>
    public double? SampleAngle { get; init; }

    /// <summary>A vector of length 2 draws the texture twice as large. Lengths count from a quarter to four.</summary>
    public bool ScaleByLength { get; init; }

    /// <summary>As <see cref="SynthesisOptions.StartLevel"/>.</summary>
    public int? StartLevel { get; init; }

    /// <summary>As <see cref="SynthesisOptions.LevelPatches"/>.</summary>
    public IReadOnlyList<int> LevelPatches { get; init; } = [];

    /// <summary>As <see cref="SynthesisOptions.Iterations"/>.</summary>
    public IReadOnlyList<int> Iterations { get; init; } = [];

    /// <summary>
    /// A picture to keep, of which only what <see cref="Mask"/> marks is redone. It sets the output's size, and is
    /// the map's first sample.
    /// </summary>
    public Raster? Into { get; init; }

    /// <summary>White marks what to redo in <see cref="Into"/>.</summary>
    public Raster? Mask { get; init; }

    /// <summary>Black, not white, marks what to redo.</summary>
    public bool InvertMask { get; init; }

    /// <summary>First removes a slow change of light across the sample, which would show as blotches.</summary>
    public bool EvenLighting { get; init; }
}
