using NativeSynth.Analysis;
using NativeSynth.Execution;

namespace NativeSynth;

/// <summary>The ways to grow a sample.</summary>
public enum SynthesisMethod
{
    /// <summary>Feature matching, warping and graph cuts. Lines run on best.</summary>
    Feature = 0,

    /// <summary>Plain quilting. The fastest.</summary>
    Quilt = 1,

    /// <summary>PatchMatch with voting. The fewest repeats of whole stretches.</summary>
    PatchMatch = 2,
}

/// <summary>Options of <see cref="Synthesizer.Synthesize(Raster, SynthesisOptions?, IProgress{double}?, CancellationToken)"/>.</summary>
public sealed record SynthesisOptions : JobOptions
{
    /// <summary>Twice the first sample's by default.</summary>
    public int? Width { get; init; }

    /// <summary>Twice the first sample's by default.</summary>
    public int? Height { get; init; }

    /// <summary>No tiling by default.</summary>
    public Tiling Tiling { get; init; }

    /// <summary>Feature matching by default.</summary>
    public SynthesisMethod Method { get; init; }

    /// <summary>Also draw from the samples turned by quarters.</summary>
    public bool Rotate { get; init; }

    /// <summary>Also draw from the samples mirrored.</summary>
    public bool Mirror { get; init; }

    /// <summary>Makes a longer strip along x or y, in which each row or column stays in its place. Across, it keeps the sample's size.</summary>
    public Tiling Trim { get; init; }

    /// <summary>The samples already tile, so a patch may reach across their edges. That is usually noticed unasked.</summary>
    public bool SampleTiles { get; init; }

    /// <summary>The share of a patch's side that overlaps its neighbour, from 0.1 to 0.5. By default the method chooses.</summary>
    public double? Overlap { get; init; }

    /// <summary>Feature matching: the weight of features against colour, from 0 to 1. Zero switches features off.</summary>
    public double FeatureWeight { get; init; } = 0.5;

    /// <summary>Feature matching: bend patches so that their lines meet.</summary>
    public bool Warp { get; init; } = true;

    /// <summary>Feature matching: as <see cref="FeatureOptions.Detector"/>.</summary>
    public FeatureDetector Detector { get; init; }

    /// <summary>Feature matching: as <see cref="FeatureOptions.FeatureThreshold"/>.</summary>
    public double? FeatureThreshold { get; init; }

    /// <summary>Feature matching: none, or one picture for each sample whose white lines replace the detected features.</summary>
    public IReadOnlyList<Raster> FeatureMaps { get; init; } = [];

    /// <summary>Quilting: index one patch in this many columns and rows, from 1 to 256. Larger is faster. By default about 3.</summary>
    public int? CandidateStep { get; init; }

    /// <summary>PatchMatch: how often the sample is halved for the first level. A coarser start keeps larger structure. By default about 32 pixels are left.</summary>
    public int? StartLevel { get; init; }

    /// <summary>PatchMatch: the patch's side at each level from coarse to fine, from 3 to 63; the last repeats. By default 7.</summary>
    public IReadOnlyList<int> LevelPatches { get; init; } = [];

    /// <summary>PatchMatch: the iterations at each level from coarse to fine, from 0 to 100; the last repeats. By default 6, and fewer at the finest two.</summary>
    public IReadOnlyList<int> Iterations { get; init; } = [];

    /// <summary>First removes a slow change of light across the sample, which would show as blotches.</summary>
    public bool EvenLighting { get; init; }

    /// <summary>How far each unit's tone is shifted toward another unit's, from 0 to 1. By default 0.35. Exact values and <see cref="Blending.Off"/> have none.</summary>
    public double? Vary { get; init; }

    internal void Check(int samples)
    {
        Limits.CheckDefined(Method, nameof(Method));
        Limits.CheckDefined(Trim, nameof(Trim));
        Limits.CheckRange(Vary, 0, 1, nameof(Vary));
        Limits.CheckRange(Overlap, 0.1, 0.5, nameof(Overlap));
        Limits.CheckRange(CandidateStep, 1, 256, nameof(CandidateStep));
        Limits.CheckRange(FeatureWeight, 0, 1, nameof(FeatureWeight));
        SampleReader.CheckOneEach(FeatureMaps, samples, nameof(FeatureMaps));
    }
}
