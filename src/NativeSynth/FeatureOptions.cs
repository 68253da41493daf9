namespace NativeSynth;

/// <summary>What counts as a feature.</summary>
public enum FeatureDetector
{
    /// <summary>Ridges if the sample is made of thin lines, and edges otherwise.</summary>
    Auto = 0,

    /// <summary>Borders between light and dark, by finite differences.</summary>
    Edges = 1,

    /// <summary>The middles of thin lines, by the Laplacian.</summary>
    Ridges = 2,

    /// <summary>Canny's edge detector.</summary>
    Canny = 3,
}

/// <summary>Options of <see cref="Synthesizer.Features"/>.</summary>
public sealed record FeatureOptions : RunOptions
{
    /// <summary>Chosen from the sample by default.</summary>
    public FeatureDetector Detector { get; init; }

    /// <summary>The high threshold, from 0 to 1, as a share of the strongest responses. Higher finds fewer features.</summary>
    public double? FeatureThreshold { get; init; }

    /// <summary>Find filled regions instead of lines: the layers that <see cref="Synthesizer.Pattern"/> uses when it is given none, in one mask.</summary>
    public bool Regions { get; init; }

    /// <summary>Find the joints between the sample's units instead, as <see cref="JobOptions.Joints"/> takes them. All is black if it has none.</summary>
    public bool Units { get; init; }
}
