using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Seams;
using NativeSynth.Search;

namespace NativeSynth.Matching;

/// <summary>The switches of feature matching. The defaults are the paper's.</summary>
internal sealed record MatchSettings(Effort Effort)
{
    public float FeatureWeight { get; init; } = 0.5f;

    /// <summary>The weight of features also sets what a broken one costs in a cut, at the odds that it gives them against colour.</summary>
    public SeamStyle Seams => Effort.Seams with { UnmatchedWeight = Effort.Seams.UnmatchedWeight * FeatureWeight / Math.Max(0.1f, 1 - FeatureWeight) };

    /// <summary>Whether patches go into an existing picture, where continuing a neighbour is welcome.</summary>
    public bool IsEdit { get; init; }

    public LatticeLock? Lattice { get; init; }

    public GrainPlan? Grain { get; init; }

    /// <summary>Striking details, by their sample, which are to come back rarely and whole.</summary>
    public (int Sample, Box Box)[] Details { get; init; } = [];

    public FeatureDetector Detector { get; init; } = Effort.Detector;

    public double Threshold { get; init; } = Effort.Threshold;

    public IReadOnlyList<Raster> FeatureMaps { get; init; } = [];
}
