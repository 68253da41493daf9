using NativeSynth.Imaging;
using NativeSynth.Lattices;

namespace NativeSynth.Analysis;

/// <summary>All that a set of views depends on beside its samples. Equal requests share their views.</summary>
internal sealed record ViewRequest(PatchGeometry Patch)
{
    public bool Rotate { get; init; }

    public bool Mirror { get; init; }

    /// <summary>The axes on which a patch may reach across the samples' edges.</summary>
    public Tiling SamplesTile { get; init; }

    /// <summary>Each sample's feature lines at the work level, or null for none.</summary>
    public Plane<byte>[]? Lines { get; init; }

    /// <summary>The plan whose lattice each view is to be placed on, if it has one.</summary>
    public Plan? Lattice { get; init; }

    /// <summary>Whether a sample that drifts is resampled onto the perfect lattice.</summary>
    public bool Straightens { get; init; }

    /// <summary>A stretch that the samples are resampled by, so that the lattice closes round the output's wraps.</summary>
    public Drift? Stretch { get; init; }
}
