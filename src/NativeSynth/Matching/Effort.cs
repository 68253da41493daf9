using NativeSynth.Seams;

namespace NativeSynth.Matching;

/// <summary>How hard to try. A photograph's grain hides a slight seam and shows a resampling; a drawing shows every loose end.</summary>
internal sealed record Effort
{
    public static readonly Effort Photograph = new()
    {
        ByColour = 32,
        ByFeatures = 12,
        ByRoughCut = 4,
        ByWarpedCut = 2,
        MostShift = 6,
        WarpHandicap = 1.4f,
        Evenness = 1,
        Overlap = 0.25,
        Seams = SeamStyle.Photograph,
        RepairRounds = 1,
        RepairOutlier = 3,
        RepairBudget = 0.1,
    };

    public static readonly Effort Drawing = new()
    {
        ByColour = 80,
        ByFeatures = 40,
        ByRoughCut = 20,
        ByWarpedCut = 10,
        MostShift = 10,
        WarpHandicap = 1,
        Evenness = 0.4f,
        Overlap = 0.35,
        Seams = SeamStyle.Drawing,
        RepairRounds = 3,
        RepairOutlier = 3,
        RepairBudget = 0.7,
    };

    /// <summary>Veins meet in few ways, so the fit counts for more than even use. They also bear more bending than joints do.</summary>
    public static readonly Effort Veins = Photograph with
    {
        ByRoughCut = 8,
        ByWarpedCut = 3,
        MostShift = 8,
        WarpHandicap = 1,
        Evenness = 0.3f,
        Overlap = 0.3,
        RepairRounds = 2,
        RepairOutlier = 4,
        RepairBudget = 0.4,
    };

    /// <summary>An edit lays few patches, each hemmed in on all sides, and is judged against the pixels right beside it.</summary>
    public static readonly Effort Edit = Photograph with
    {
        ByRoughCut = 6,
        ByWarpedCut = 3,
        Evenness = 0.2f,
        RepairOutlier = 2,
        RepairBudget = 0.5,
    };

    /// <summary>A scene has smooth parts, in which even a typical seam shows.</summary>
    public static readonly Effort Scene = Edit with { RepairRounds = 2, RepairOutlier = 0, RepairFloor = 300, RepairBudget = 1 };

    /// <summary>How many candidates each stage ranks.</summary>
    public required int ByColour { get; init; }

    public required int ByFeatures { get; init; }

    public required int ByRoughCut { get; init; }

    public required int ByWarpedCut { get; init; }

    /// <summary>How far a warp may move a feature, in work-level pixels.</summary>
    public required float MostShift { get; init; }

    /// <summary>Resampling smooths the grain, which lowers a seam's cost without bettering it. This factor takes that back.</summary>
    public required float WarpHandicap { get; init; }

    public required float Evenness { get; init; }

    public required double Overlap { get; init; }

    public required SeamStyle Seams { get; init; }

    public required int RepairRounds { get; init; }

    /// <summary>How many times a typical seam's cost a place must reach to be mended.</summary>
    public required double RepairOutlier { get; init; }

    /// <summary>The cost below which no place is mended.</summary>
    public int RepairFloor { get; init; } = 1500;

    /// <summary>The most places to mend in one round, for each patch that was laid.</summary>
    public required double RepairBudget { get; init; }
}
