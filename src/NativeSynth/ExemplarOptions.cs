namespace NativeSynth;

/// <summary>
/// Options of an <see cref="Exemplar"/>. It keeps the masks, the guides and the lattice for all its jobs. Each job brings its own seed and
/// patch; the patch given here is only the one that <see cref="Exemplar.Profile"/> reports on.
/// </summary>
public sealed record ExemplarOptions : JobOptions;
