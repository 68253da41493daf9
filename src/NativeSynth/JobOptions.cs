namespace NativeSynth;

/// <summary>The options of every job that draws from a sample.</summary>
public abstract record JobOptions : RunOptions
{
    private protected JobOptions()
    {
    }

    /// <summary>Another seed gives another picture.</summary>
    public ulong Seed { get; init; }

    /// <summary>The side of a patch in pixels, at least 3. By default it is chosen from the sample.</summary>
    public int? Patch { get; init; }

    /// <summary>None, or one mask for each sample. White marks what may be used.</summary>
    public IReadOnlyList<Raster> SourceMasks { get; init; } = [];

    /// <summary>Black, not white, marks what may be used in <see cref="SourceMasks"/>.</summary>
    public bool InvertSourceMask { get; init; }

    /// <summary>Transparent parts of a sample are never used. By default alpha is synthesized with the colour.</summary>
    public bool AlphaIsMask { get; init; }

    /// <summary>
    /// Maps aligned with the sample, such as height, that take part in the matching.
    /// With several samples, give each map once for each sample, in the samples' order.
    /// </summary>
    public IReadOnlyList<Raster> Guides { get; init; } = [];

    /// <summary>How much each of the <see cref="Guides"/> counts beside the sample's colour, from 0 to 100.</summary>
    public double GuideWeight { get; init; } = 1;

    /// <summary>
    /// The lattice that patches keep to, or <see cref="Lattice.Off"/>. By default it is found from the sample, if that has one.
    /// Transfer, painting and flow follow their own targets, and ignore it.
    /// </summary>
    public Lattice? Lattice { get; init; }

    /// <summary>Whether the sample's units and running lines are found and kept whole. Transfer and painting follow their own targets, and ignore it.</summary>
    public UnitFinding Units { get; init; }

    /// <summary>None, or one mask for each sample, whose white lines replace the joints that would be found.</summary>
    public IReadOnlyList<Raster> Joints { get; init; } = [];

    /// <summary>Whether the steps across seams are taken out.</summary>
    public Blending Blend { get; init; }

    /// <summary>
    /// The output holds only values of the sample: no patch is bent, and nothing is interpolated or blended. A palette file, or a picture of
    /// a few values, gets this unasked.
    /// </summary>
    public bool Exact { get; init; }
}
