namespace NativeSynth;

/// <summary>
/// Options of an <see cref="Exemplar"/>. It keeps the masks, the guides, the lattice and the light for all its jobs. Each job brings its own seed,
/// blending and patch; the patch given here is only the one that <see cref="Exemplar.Profile"/> reports on.
/// </summary>
public sealed record ExemplarOptions : JobOptions
{
    /// <summary>First removes a slow change of light across the sample, which would show as blotches.</summary>
    public bool EvenLighting { get; init; }
}
