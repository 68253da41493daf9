namespace NativeSynth.Matching;

/// <summary>The switches of feature matching. The defaults are the paper's.</summary>
internal sealed record MatchSettings
{
    public float FeatureWeight { get; init; } = 0.5f;

    /// <summary>A drawing always gets <see cref="Effort.Drawing"/>.</summary>
    public Effort Effort { get; init; } = Effort.Photograph;

    /// <summary>Whether patches go into an existing picture, where continuing a neighbour is welcome.</summary>
    public bool IsEdit { get; init; }

    /// <summary>As <see cref="Search.SourceUse.Reach"/>.</summary>
    public int? Reach { get; init; }

    public bool Warp { get; init; } = true;

    public FeatureDetector Detector { get; init; }

    public double? Threshold { get; init; }

    public IReadOnlyList<Raster> FeatureMaps { get; init; } = [];
}
