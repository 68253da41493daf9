using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Lattices;
using NativeSynth.Search;

namespace NativeSynth.Methods.Filling;

/// <summary>How the surroundings of a hole repeat: on a lattice, by other dominant offsets as under perspective, or not at all.</summary>
internal sealed class Regularity
{
    /// <summary>Stones, drops and wood measure up to 0.13, and rows of things from 0.22.</summary>
    private const float LeastDominance = 0.18f;

    /// <summary>For a pixel that is plainly off the lattice.</summary>
    private const float Cost = 0.15f;

    private readonly SourceLattice? lattice;

    /// <summary>Takes the level of the layout, and the hole's depth there.</summary>
    public Regularity(FillLevel level, SourceLattice? lattice, float depth, Workers workers)
    {
        this.lattice = lattice;
        var (dominant, dominance) = level.IsOwnSource ? DominantOffsets.Find(level, Math.Max(4, depth / 3), workers) : ([], 0);
        Offsets = dominant;
        Repeats = lattice is not null || dominance > LeastDominance;
    }

    public List<(int X, int Y)> Offsets { get; }

    public bool Repeats { get; }

    public static SourceLattice? FindLattice(SourceSet sources, Lattice? given, Workers workers)
    {
        var (repeat, drifts) = Profile.FindRepeat(sources, given, workers);
        return repeat is null ? null : new(repeat.Basis, drifts[0], drifts[sources.Sources[0]]);
    }

    /// <summary>What a pixel of the picture pays, in units of a seam, for showing one of the source that is out of step with it.</summary>
    public float OffLattice(FillLevel level, int x, int y, int fromX, int fromY)
    {
        if (lattice is null)
        {
            return 0;
        }

        float scale = 1 << level.Level;
        var offset = lattice.Source.ToLattice(scale * new Vector2(fromX, fromY)) - lattice.Picture.ToLattice(scale * new Vector2(x, y));
        float plainlyOff = scale + 2 * LatticeLock.PlayOf(lattice.Basis);
        return Cost * Math.Min(1, lattice.Basis.Remainder(offset).LengthSquared() / (plainlyOff * plainlyOff));
    }
}

/// <summary>A lattice, and how the picture and the source lie on it.</summary>
internal sealed record SourceLattice(Basis Basis, Drift Picture, Drift Source);
