namespace NativeSynth;

/// <summary>Options of <see cref="Synthesizer.Pattern"/>.</summary>
public sealed record PatternOptions : JobOptions
{
    /// <summary>Twice the sample's by default.</summary>
    public int? Width { get; init; }

    /// <summary>Twice the sample's by default.</summary>
    public int? Height { get; init; }

    /// <summary>No tiling by default.</summary>
    public Tiling Tiling { get; init; }

    /// <summary>
    /// Up to four masks of the sample's size, top layer first, in which white marks the layer's elements, hidden parts too.
    /// By default they are found from the sample, with their order.
    /// </summary>
    public IReadOnlyList<Raster> Layers { get; init; } = [];

    /// <summary>White marks a shape that the elements fill and trace. The output takes its size.</summary>
    public Raster? Shape { get; init; }

    /// <summary>Black, not white, marks the layers and the shape.</summary>
    public bool InvertMask { get; init; }

    /// <summary>The paper's alpha: colour against shape, from 0 to 0.95. By default it is chosen from the sample.</summary>
    public double? ColorWeight { get; init; }

    /// <summary>Switched off, distances are averaged instead of evolved. That is the paper's simpler version, kept for comparison.</summary>
    public bool LevelSet { get; init; } = true;

    /// <summary>First removes a slow change of light across the sample, which would show as blotches.</summary>
    public bool EvenLighting { get; init; }
}
