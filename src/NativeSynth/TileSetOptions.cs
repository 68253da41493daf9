namespace NativeSynth;

/// <summary>Options of <see cref="Synthesizer.Tiles"/>.</summary>
public sealed record TileSetOptions : JobOptions
{
    /// <summary>A tile's side in pixels, at least 8.</summary>
    public int TileSize { get; init; } = 256;

    /// <summary>The colours of a corner: 2 give 16 tiles, and 3 give 81.</summary>
    public int Colors { get; init; } = 2;

    /// <summary>Feature matching, or quilting.</summary>
    public SynthesisMethod Method { get; init; }

    /// <summary>As <see cref="SynthesisOptions.EvenLighting"/>.</summary>
    public bool EvenLighting { get; init; }

    /// <summary>As <see cref="SynthesisOptions.Vary"/>.</summary>
    public double? Vary { get; init; }
}
