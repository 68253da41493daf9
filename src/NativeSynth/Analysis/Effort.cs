using NativeSynth.Seams;

namespace NativeSynth.Analysis;

/// <summary>How hard feature matching tries.</summary>
internal sealed record Effort
{
    /// <summary>What counts as a feature, unless the user says.</summary>
    public required FeatureDetector Detector { get; init; }

    /// <summary>The detector's high threshold, likewise.</summary>
    public required double Threshold { get; init; }

    /// <summary>How many candidates each stage ranks.</summary>
    public required int ByColour { get; init; }

    public required int ByFeatures { get; init; }

    public required int ByRoughCut { get; init; }

    public required int ByWarpedCut { get; init; }

    /// <summary>A candidate whose rough cut costs more than this many times the best one's is not tried further.</summary>
    public required float PruningRatio { get; init; }

    /// <summary>Colours are compared on one row in so many, and features likewise. A drawing's thin lines could slip through.</summary>
    public required int Sparseness { get; init; }

    /// <summary>How far a warp may move a feature, in work-level pixels. Zero for no warp.</summary>
    public required float MostShift { get; init; }

    /// <summary>Resampling smooths the grain, which lowers a seam's cost without bettering it. This factor takes that back.</summary>
    public required float WarpHandicap { get; init; }

    /// <summary>Whether a warp is tried only where a seam is repaired.</summary>
    public required bool WarpsOnlyRepairs { get; init; }

    /// <summary>What a unit of a warp's strain counts against the cost of a seam.</summary>
    public required float StrainCost { get; init; }

    /// <summary>How strongly a search favours what the output lacks so far.</summary>
    public required float Evenness { get; init; }

    public required SeamStyle Seams { get; init; }

    public required int RepairRounds { get; init; }

    /// <summary>How many times a typical seam's cost a place must reach to be mended.</summary>
    public required double RepairOutlier { get; init; }

    /// <summary>The most places to mend in one round, for each patch that was laid.</summary>
    public required double RepairBudget { get; init; }

    public Effort Unbent() => this with { MostShift = 0 };

    /// <summary>An edit lays few patches, each hemmed in on all sides, and is judged against the pixels right beside it.</summary>
    public Effort ForEdit() => this with
    {
        ByRoughCut = Math.Max(ByRoughCut, 6),
        ByWarpedCut = Math.Max(ByWarpedCut, 3),
        PruningRatio = float.PositiveInfinity,
        Sparseness = 1,
        WarpsOnlyRepairs = false,
        Evenness = 0.1f,
        RepairOutlier = 2,
        RepairBudget = Math.Max(RepairBudget, 0.5),
    };
}
