using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Lattices;
using NativeSynth.Rendering;
using NativeSynth.Seams;
using NativeSynth.Units;
using static NativeSynth.Imaging.Statistics;

namespace NativeSynth.Analysis;

/// <summary>
/// The one place where what was measured becomes settings. Methods read these, and never ask what kind of picture they have.
/// Each trait runs from 0 to 1 and scales settings, so that two pictures that look alike are treated alike.
/// </summary>
internal sealed class Plan
{
    /// <summary>A patch leaves nearly half of the sample's side to choose places in. On a lattice any join fits, so more choice is worth more seams.</summary>
    private const double PatchShare = 0.56, LatticePatchShare = 0.44;

    /// <summary>A patch spans many grains, since every seam is a risk, and at least the side that is still matched at full size.</summary>
    private const int GrainsPerPatch = 40, LeastPatch = PatchGeometry.LargestWorkingSide - 1;

    private const double MostElongation = 1.4;

    /// <summary>As a share of the sample's half diagonal: three and a half pixels in a sample of 256.</summary>
    private const float SlightDrift = 0.02f;

    /// <summary>Courses whose motif explains this share of the picture are stripes.</summary>
    private const float Stripes = 0.75f;

    /// <summary>Brushed metal and straight wood reach this agreement of their edges, and bark does not. The lengths are in pixels.</summary>
    private const float Streaked = 0.88f, ShortestStreak = 16, LongestStreak = 96;

    /// <summary>Between its corners a tile must have room for so many grains, or elements.</summary>
    private const float LeastGrains = 3, LeastElements = 1.5f;

    private readonly bool isLatticeFound;
    private readonly Lazy<SourceSet> sources;
    private readonly Lazy<((int, Box)[] Details, GrainDrift? Drift)> irregularities;

    public Plan(SourceSet plain, Overrides given, Job job)
    {
        (Plain, Profile) = (plain, Profile.Measure(plain, given, job));
        irregularities = new(FindIrregularities);
        isLatticeFound = given.Lattice is null;
        sources = new(() => plain.WithGuides(i => Joints.Emphasize(plain.Guides[i], plain.Samples[i].Usable, 1 - Drawn, new Workers(job.Count, default))));
    }

    public Profile Profile { get; }

    /// <summary>If it draws only from the part of a sample that lies on a lattice: the plan for all of the sample.</summary>
    public Plan? Whole { get; private init; }

    /// <summary>The samples as they look.</summary>
    public SourceSet Plain { get; }

    /// <summary>The samples, with guides for laying patches side by side.</summary>
    public SourceSet Sources => sources.Value;

    public bool HasGivenJoints => Plain.Samples.Any(sample => sample.Joints is not null);

    /// <summary>The striking details, which patches are to show rarely.</summary>
    public (int Sample, Box Box)[] Details => irregularities.Value.Details;

    /// <summary>The slow change of the grain that patches are to follow, if there is one.</summary>
    public GrainDrift? GrainDrift => irregularities.Value.Drift;

    /// <summary>Whether its values are colours, whose tone may change, and not heights, IDs or flat art.</summary>
    private bool IsOfColours => Treatment.Tell([.. Plain.Samples.Select(sample => sample.Original)], [.. Plain.Samples.Select(sample => sample.Seen)], isEdit: false) == MapKind.Color;

    /// <summary>The units to lay out, if any. Irregular ones on a lattice, and any whose lattice was given, are left to the patches that keep to that.</summary>
    public UnitSet? Units => HasGivenJoints || (isLatticeFound && (Profile.Units is Masonry || Profile.Repeat is null)) ? Profile.Units : null;

    /// <summary>Those, if an edit is to relay them course by course. On a lattice, patches keep to that.</summary>
    public Masonry? Courses => Profile.Repeat is { Basis.IsCourses: false } ? null : Units as Masonry;

    /// <summary>What lies between the first sample's units, whether or not they are laid out.</summary>
    public Plane<byte> FoundJoints => Profile.Units?.DrawJoints(0, Plain.Guides[0].Width, Plain.Guides[0].Height)
        ?? new(Plain.Guides[0].Width, Plain.Guides[0].Height);

    /// <summary>The first sample's units for a relief, which may be too faint to lay out.</summary>
    public UnitSet? UnitsInRelief =>
        Profile.Units ?? Survey.Doubtful(Survey.Look(Plain.Guides[0], Plain.Samples[0].Usable), Wraps, Profile.Direction);

    /// <summary>The wall whose joints are closed after it was bent along a field.</summary>
    public Masonry? Wall => Profile.Units as Masonry;

    /// <summary>The lattice or the courses that patches keep to, if any.</summary>
    public Repeat? Repeat => Profile.Repeat;

    /// <summary>How each sample lies on that, by its index.</summary>
    public IReadOnlyDictionary<int, Drift> Drifts => Profile.Drifts;

    /// <summary>The axes on which patches may be taken across the samples' edges.</summary>
    public Tiling Wraps => Profile.Wraps;

    /// <summary>The way in which lines must run on through a hole, if they must.</summary>
    public Vector2? RunningAxis => Profile.Runs?.Axis;

    /// <summary>The side of the least tile that has room for the samples' elements.</summary>
    public float SmallestTile => Math.Max(LeastGrains * Grain, LeastElements * Profile.ElementSize ?? 0);

    /// <summary>The lines to lay out in strips, if they are neither joints nor stripes with an order of their own.</summary>
    public RunningGrain? RunningGrain =>
        Profile is { Units: null, Runs.Strips.Length: > 1, Repeat: null or { Basis.IsCourses: true, Reference.Regularity: < Stripes } } && isLatticeFound ? Profile.Runs : null;

    /// <summary>A photograph's grain hides a slight seam, and nothing hides in a drawing. Photographs are flat up to about 0.4, and drawings from a half.</summary>
    public float Drawn => Ramp(Profile.Flatness, 0.42f, 0.54f);

    /// <summary>How much the eye follows lines in it. Sand and gravel measure up to 0.65, and cracks and outlines from 0.75.</summary>
    public float Lined => Math.Max(Drawn, Ramp(Profile.Linearity, 0.65f, 0.75f));

    /// <summary>How much those are thin lines, which hardly count in a distance of colours, and not the borders of regions.</summary>
    public float Thin => Ramp(Profile.Thinness, 0.17f, 0.33f);

    /// <summary>How well it bears bending. Cracks, veins and a weave do; the outlines of things lose their form.</summary>
    public float Deformability => Profile.Repeat is not null ? 1 : Math.Max(Thin, Ramp(Profile.Coherence, 0.4f, 0.6f));

    /// <summary>How much it is a photograph of things that lie over each other, each with an outline.</summary>
    public float Piled => Lined * (1 - Deformability) * (1 - Drawn);

    /// <summary>Whether to look for areas of flat colour in it.</summary>
    public bool HasLines => Lined >= 0.5f;

    /// <summary>Whether to look for whole things on top of it.</summary>
    public bool IsPile => Piled >= 0.5f;

    /// <summary>Whether elements can be told from the ground by their colour alone.</summary>
    public bool HasPlainGround => Drawn >= 0.5f;

    /// <summary>Whether the sample's elements are to be moved whole, and never bent.</summary>
    public bool KeepsElementsRigid => HasPlainGround && Profile.ElementSize is not null;

    /// <summary>The least side of a patch that has room for two of those elements, or zero.</summary>
    public float SmallestPatch => KeepsElementsRigid ? 2 * Profile.ElementSize ?? 0 : 0;

    /// <summary>The mean of the two grains, unless the longer is only a line that runs the length of the sample.</summary>
    public float Grain => Math.Min(MathF.Sqrt(Profile.Grain.X * Profile.Grain.Y), 3 * Math.Min(Profile.Grain.X, Profile.Grain.Y));

    /// <summary>Where one thing lies over another the step between them is no fault, and blending it would tint both.</summary>
    public float ToneShare => 1 - 0.4f * Piled;

    /// <summary>In a joint only a step of light shows. Any other is the units' own tone, which blending would smear.</summary>
    public float ToneShareInJoints => Ramp(Profile.UnevenLight, 0.05f, 0.2f);

    /// <summary>The direction times the length of the streaks of a long, fine grain with no joints in it, or zero.</summary>
    public Vector2 Streaks => IsStreaked
        ? Math.Clamp(2 * Math.Max(Profile.Grain.X, Profile.Grain.Y), ShortestStreak, LongestStreak) * Rosy.AtAngle(Rosy.Angle(Profile.Direction, 2))
        : default;

    private bool IsStreaked =>
        Profile.Direction.Length() >= Streaked && Profile is { DirectedShare: > 0.5f, Units: null } && !HasPlainGround;

    /// <summary>A cut needs room to go round a line's end, and more to go round a whole thing.</summary>
    public double Overlap => Mix(grain: 0.25f, lines: 0.28f, drawing: 0.35f) + 0.1f * Piled;

    public Effort Effort => new()
    {
        Detector = Thin >= 0.6f ? FeatureDetector.Ridges : FeatureDetector.Edges,

        // Among veins only the strong ones must meet. A cut can follow an outline only if its faint stretches are marked too.
        Threshold = float.Lerp(Mix(grain: 0.42f, lines: 0.57f, drawing: 0.42f), 0.25f, Piled),
        ByColour = (int)Mix(grain: 32, lines: 40, drawing: 48),
        ByFeatures = (int)Mix(grain: 12, lines: 16, drawing: 32),
        ByRoughCut = (int)Mix(grain: 4.5f, lines: 6.5f, drawing: 20),
        ByWarpedCut = (int)Mix(grain: 2.5f, lines: 3.5f, drawing: 10),

        // On a lattice a rough cut mostly measures a slip of under a pixel, which the warp then takes away.
        PruningRatio = Profile.Repeat is { Basis.IsCourses: false } ? 3 : Mix(grain: 1.3f, lines: 1.5f, drawing: 3),
        Sparseness = (int)Mix(grain: 2.5f, lines: 2.5f, drawing: 1),
        MostShift = KeepsElementsRigid || Profile.IsRuled ? 0
            : float.Lerp(4, Mix(grain: 6, lines: 8, drawing: 10), Deformability),
        WarpHandicap = float.Lerp(1.4f, 1, Deformability * Lined),

        // In a photograph without lines that bear bending, warps take a sixth of the time and hardly ever win.
        WarpsOnlyRepairs = Deformability * Lined < 0.25f && Profile.Repeat is null && !HasPlainGround,
        StrainCost = float.Lerp(1200, 300, Deformability),
        Evenness = Mix(grain: 1, lines: 0.8f, drawing: 0.2f),
        Seams = new SeamStyle(
            MaskingEdge: SeamStyle.Photograph.MaskingEdge * MathF.Pow(50, Drawn) / MathF.Pow(4, Piled),
            UnmatchedWeight: float.Lerp(Mix(grain: 0.5f, lines: 3.5f, drawing: 3.5f) * (1 - Piled), 5, Thin),
            Occlusion: Piled),
        RepairRounds = (int)Mix(grain: 1.5f, lines: 2.5f, drawing: 3.5f),
        RepairOutlier = 3,
        RepairBudget = Mix(grain: 0.1f, lines: 0.4f, drawing: 0.7f),
    };

    /// <summary>
    /// The patch for growing a sample. Lines break where a seam crosses them, so in a photograph it lies along the grain. A drawing's
    /// lines wander too far for that.
    /// </summary>
    public PatchGeometry ChoosePatch(int? given, IReadOnlyList<Turn> turns, Workers workers)
    {
        double elongation = Math.Clamp(Math.Pow(Profile.Grain.X / Profile.Grain.Y, 0.3 * (1 - Drawn)), 1 / MostElongation, MostElongation);
        int wish = (int)Math.Max(LeastPatch, Math.Max(GrainsPerPatch * Grain, 2 * (Profile.Repeat?.Basis.Longest ?? 0)));
        double share = Profile.Repeat is { Basis.IsCourses: false } ? LatticePatchShare : PatchShare;
        return new PatchSizing(Sources, turns, workers).Choose(given, wish, share, elongation);
    }

    /// <summary>Whether a sample that drifts so is resampled onto its lattice. That softens the grain, so a slight drift is left to each patch's warp.</summary>
    public bool Straightens(Drift drift) => drift.Strain > (KeepsElementsRigid ? 0 : SlightDrift * drift.Radius);

    /// <summary>For growing a new texture, which may leave out the rim of a pattern that is regular only in its middle.</summary>
    public Plan ForGrowth(double guideWeight, Job job)
    {
        if (Profile.Core is not var (basis, box))
        {
            return this;
        }

        var sample = Plain.Samples[0];
        var core = sample.Without(Masks.Invert(Masks.OfBox(box, sample.Width, sample.Height)));
        var lattice = new Lattice(basis.First.X, basis.First.Y, basis.Second.X, basis.Second.Y);
        return new(new SourceSet([core], guideWeight, job), new Overrides(lattice, UnitFinding.Off), job) { Whole = this };
    }

    /// <summary>Whether a job may give units other tones.</summary>
    public bool MayTint(JobOptions options) => options.Blend != Blending.Off && !Sample.AreExact(Plain.Samples, options) && IsOfColours;

    public FeatureDetector Detector(FeatureDetector given) => given == FeatureDetector.Auto ? Effort.Detector : given;

    /// <summary>In a drawing or on a lattice, whatever stands out is the pattern.</summary>
    private ((int, Box)[], GrainDrift?) FindIrregularities()
    {
        var pictures = HasPlainGround || Profile.Repeat is not null ? [] : Profile.Thumbnails;
        (int, Box)[] details = [.. pictures.SelectMany(each => new Landmarks(each.Value).Find().Select(detail => (each.Key, detail.Box)))];
        return (details, pictures.Count == 1 ? GrainDrift.Find(pictures.Values.Single()) : null);
    }

    /// <summary>Lines that keep to courses meet anyway, and take no more effort than grain. On a lattice, drawn motifs must still match in colour.</summary>
    private float Mix(float grain, float lines, float drawing) => Profile.Repeat switch
    {
        null => float.Lerp(float.Lerp(grain, lines, Lined), drawing, Drawn),
        { Basis.IsCourses: true } => grain,
        _ => float.Lerp(grain, drawing, Drawn),
    };
}
