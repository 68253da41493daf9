using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Methods;
using NativeSynth.Methods.Chunks;
using NativeSynth.Methods.FeatureMatching;
using NativeSynth.Methods.LevelSet;
using NativeSynth.Methods.PatchMatch;
using NativeSynth.Methods.Quilting;
using NativeSynth.Patching;
using NativeSynth.Tone;

namespace NativeSynth;

/// <summary>
/// Samples that are analysed once, for many seeds and sizes. It keeps its own copy of them and never changes, so any number of threads may
/// share it. A job gives the bytes that <see cref="Synthesizer"/> gives with the same samples and options.
/// </summary>
public sealed class Exemplar
{
    private readonly Sample[] samples;
    private readonly double guideWeight;
    private readonly Overrides given;
    private readonly SampleProfile? profile;

    /// <summary>For jobs that blend, and for those that must copy the samples as they are. Where nothing is flattened they are one.</summary>
    private Plan? flatPlan, plainPlan;

    /// <summary>Analyses one sample.</summary>
    public Exemplar(Raster sample, ExemplarOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        : this([sample], options, progress, cancellationToken)
    {
    }

    /// <summary>Analyses several samples as one.</summary>
    public Exemplar(
        IReadOnlyList<Raster> samples, ExemplarOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        Footprint.OfAnalysis(samples).Check();
        (this.samples, guideWeight, given) = (Read(samples, options.EvenLighting, options, isKept: true, job), options.GuideWeight, Overrides.Of(options));
        profile = new SampleProfile(PlanFor(new ExemplarOptions { Patch = options.Patch }, job), options.Patch, job);
        job.Finish();
    }

    /// <summary>It makes a plan only if it is asked for one. Unless it <paramref name="isKept"/> beyond one job, it needs no copy.</summary>
    internal Exemplar(IReadOnlyList<Raster> images, bool evenLighting, JobOptions options, Job job, bool isKept = false) =>
        (samples, guideWeight, given) = (Read(images, evenLighting, options, isKept, job), options.GuideWeight, Overrides.Of(options));

    /// <summary>What was found in the samples, and what was chosen for them.</summary>
    public SampleProfile Profile => profile!;

    /// <summary>As <see cref="Synthesizer.Synthesize(Raster, SynthesisOptions?, IProgress{double}?, CancellationToken)"/>.</summary>
    public SynthesisResult Synthesize(SynthesisOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        CheckAnalysed(options, options.EvenLighting);
        return Pipeline.Run(options, job => Grow(options, job), usesFilters: false, progress, cancellationToken);
    }

    /// <summary>As <see cref="Synthesizer.Flow"/>, for an exemplar of one sample, and without <see cref="FlowOptions.Into"/>.</summary>
    public SynthesisResult Flow(DirectionField field, FlowOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new();
        FlowSynthesis.Check(options);
        CheckAnalysed(options, options.EvenLighting);
        return options.Into is null
            ? Pipeline.Run(options, job => Flow(field, options, job), usesFilters: false, progress, cancellationToken)
            : throw new InputException("`Into` is analysed together with the sample, so give that job the sample itself and not an exemplar");
    }

    /// <summary>As <see cref="Synthesizer.Pattern"/>, for an exemplar of one sample.</summary>
    public SynthesisResult Pattern(PatternOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        CheckAnalysed(options, options.EvenLighting);
        return Pipeline.Run(options, job => Pattern(options, job), usesFilters: false, progress, cancellationToken);
    }

    /// <summary>The masks that <see cref="Pattern(PatternOptions?, IProgress{double}?, CancellationToken)"/> finds for
    /// itself, top first. Corrected, they can be given back as <see cref="PatternOptions.Layers"/>.</summary>
    public IReadOnlyList<Raster> FindLayers(CancellationToken cancellationToken = default)
    {
        CheckOneSample("pattern");
        var options = new PatternOptions();
        var job = new Job(options, null, cancellationToken);
        return [.. FoundLayers.Of(PlanFor(options, job), job).Masks.Select(mask => mask.ToRaster())];
    }

    /// <summary>Whether a tile of this side has room for the samples' units or their repeat.</summary>
    public bool FitsTiles(int tileSize, CancellationToken cancellationToken = default)
    {
        Limits.CheckRange(tileSize, 1, Limits.MaxSide, nameof(TileSetOptions.TileSize));
        var options = new SynthesisOptions();
        var job = new Job(options, null, cancellationToken);
        var (plan, tile) = (PlanFor(options, job), new Extent(tileSize, tileSize, Tiling.Both));

        // A tile that is too small to scatter things on would get them fused by patches.
        return LaidOut.For(plan, tile, options, job) is not null
            || (plan.Units is not Units.Scatter && TileSet.LackOfRoom(Growth.Of(plan, tile, options, job)) is null);
    }

    internal Draft Grow(SynthesisOptions options, Job job)
    {
        options.Check(samples.Length);
        int bytesPerPixel = options.Method == SynthesisMethod.PatchMatch ? FlowSynthesis.BytesPerPixel : Canvas.BytesPerPixel;
        var (width, height) = Trimming.Size(samples, options);
        var extent = Growth.OutputExtent(width, height, options.Tiling, samples[0], bytesPerPixel);
        return LaidOut.For(PlanFor(options, job), extent, options, job) is { } laidOut ? LayOut(laidOut, extent, options, job) : LayPatches(extent, options, job);
    }

    /// <summary>An endless texture, and its layout if it has one.</summary>
    internal (EndlessMap Map, LaidOut? LaidOut) Unbounded(SynthesisOptions options, Job job)
    {
        options.Check(samples.Length);
        var (plan, pixel) = (PlanFor(options, job), new Extent(1, 1));
        var standIn = new TexelGrid(pixel, plan.Plain.Sizes);
        EndlessMap Finish(Draft draft, int side, Func<Cell[], Job, TexelGrid[]> makeCells) =>
            new Finishing(draft with { CellSide = side }, options).Unbounded(makeCells, job);
        if (LaidOut.For(plan, pixel, options, job) is { } laidOut)
        {
            return (Finish(laidOut.Draft(standIn), LaidOut.CellSide, laidOut.PaintCells), laidOut);
        }

        var (growth, method) = InPieces(options, pixel, "an endless texture", job);
        if (Speck.Fills(samples, LaidOut.CellSide))
        {
            var cell = Speck.Repeat(samples[0], new Extent(LaidOut.CellSide + 1, LaidOut.CellSide + 1));
            TexelGrid[] Repeat(Cell[] cells, Job _) => [.. Enumerable.Repeat(cell, cells.Length)];
            return (Finish(Speck.Draft(samples[0], pixel), LaidOut.CellSide, Repeat), null);
        }

        var world = new World(growth, method, job);
        return (Finish(growth.Draft(standIn, options.Method), world.Side, world.MakeCells), null);
    }

    internal Draft Tiles(TileSetOptions options, Job job)
    {
        var growing = new SynthesisOptions(options) { Method = options.Method, Vary = options.Vary };
        growing.Check(samples.Length);
        var tile = new Extent(options.TileSize, options.TileSize, Tiling.Both);
        if (LaidOut.For(PlanFor(growing, job), tile, growing, job, nameof(options.TileSize)) is { } laidOut)
        {
            Raster? DrawUnits() => TileSet.DrawUnits(laidOut, tile, options.Colors, Later(options));
            return laidOut.Draft(TileSet.Make(laidOut, tile, options.Colors, job)) with { CellSide = tile.Width, DrawUnits = DrawUnits };
        }

        var (growth, method) = InPieces(growing, tile, "a tile set", job);
        if (Speck.Fills(samples, tile.Width))
        {
            int side = options.Colors * options.Colors * tile.Width;
            return Speck.Draft(samples[0], new Extent(side, side, Tiling.Both)) with { CellSide = tile.Width };
        }

        return growth.Draft(TileSet.Make(growth, method, options.Colors, job), options.Method) with { CellSide = tile.Width };
    }

    internal Draft Flow(DirectionField field, FlowOptions options, Job job)
    {
        CheckOneSample("flow");
        return FlowSynthesis.Grow(PlanFor(options, job), field, options, job);
    }

    internal Draft Pattern(PatternOptions options, Job job)
    {
        CheckOneSample("pattern");
        return new PatternSynthesis(PlanFor(options, job), options, job).Run();
    }

    /// <summary>Refuses the options that the analysis has settled.</summary>
    private static void CheckAnalysed(JobOptions options, bool evenLighting)
    {
        SampleReader.CheckShared(options);
        var unset = new ExemplarOptions();
        string? kept = options.SourceMasks is not [] ? nameof(options.SourceMasks)
            : options.InvertSourceMask ? nameof(options.InvertSourceMask)
            : options.AlphaIsMask ? nameof(options.AlphaIsMask)
            : options.Guides is not [] ? nameof(options.Guides)
            : options.GuideWeight != unset.GuideWeight ? nameof(options.GuideWeight)
            : options.Lattice is not null ? nameof(options.Lattice)
            : options.Units != unset.Units ? nameof(options.Units)
            : options.Joints is not [] ? nameof(options.Joints)
            : evenLighting ? nameof(unset.EvenLighting)
            : null;
        if (kept is not null)
        {
            throw new InputException($"`{kept}` is part of the analysis, so give it when the exemplar is made, and not to its jobs");
        }
    }

    private static Sample[] Read(IReadOnlyList<Raster> images, bool evenLighting, JobOptions options, bool isKept, Job job)
    {
        var samples = SampleReader.Read(images, options).Select(sample => isKept ? sample.Copy() : sample);
        return [.. samples.Select(sample => sample.Evened(evenLighting ? Tiling.Both : Tiling.None, options, job))];
    }

    private static Draft LayOut(LaidOut laidOut, Extent extent, SynthesisOptions options, Job job)
    {
        var map = laidOut.Paint(extent, job);
        Raster DrawFeatures() => FeatureSynthesis.Draw(map, FeatureSynthesis.Detect(laidOut.Plan, options.Detector, options.FeatureThreshold, Later(options)), options);
        return laidOut.Draft(map) with
        {
            DrawFeatures = options.FeatureWeight > 0 ? DrawFeatures : null,
            DrawUnits = () => laidOut.DrawUnits(extent, Later(options)),
        };
    }

    /// <summary>For what a result works out when it is asked, after its own job has ended.</summary>
    private static Job Later(RunOptions options) => new(options, null, CancellationToken.None);

    private Draft LayPatches(Extent extent, SynthesisOptions options, Job job)
    {
        var growth = Growth.Of(PlanFor(options, job), extent, options, job);
        Func<Raster[]>? features = null;
        var map = growth.OpenOnQuietLines(options.Method switch
        {
            SynthesisMethod.Quilt => Quilter.Run(growth, options, job),
            SynthesisMethod.PatchMatch => PatchMatcher.Run(growth, options, job),
            _ => FeatureSynthesis.Run(growth, options, job, out features),
        });
        return growth.Draft(map, options.Method) with
        {
            DrawFeatures = features is null ? null : () => FeatureSynthesis.Draw(map, features(), options),
            IsReviewed = true,
        };
    }

    /// <summary>For the jobs that lay patches piece by piece. <paramref name="what"/> names the job in an error.</summary>
    private (Growth Growth, IPatchMethod Method) InPieces(SynthesisOptions options, Extent extent, string what, Job job)
    {
        if (options.Method == SynthesisMethod.PatchMatch)
        {
            throw new InputException($"`Method` patchmatch settles a whole output at once, so it cannot make {what}; use feature or quilt");
        }

        var growth = Growth.Of(PlanFor(options, job), extent, options, job);
        growth = extent.Tiling == Tiling.None && options.Patch is null ? World.Bounded(growth) : growth;
        return (growth, options.Method == SynthesisMethod.Quilt ? new Quilter(growth, options.CandidateStep, job) : FeatureSynthesis.Matcher(growth, options, job));
    }

    /// <summary>A trim needs all of its rows, a flow keeps to no lattice, and a patch that the user chose might not fit in a part.</summary>
    internal Plan PlanFor(JobOptions options, Job job)
    {
        var plan = Analyse(options, job);
        bool needsAll = options is FlowOptions or { Patch: not null } or SynthesisOptions { Trim: not Tiling.None };
        return needsAll ? plan.Whole ?? plan : plan;
    }

    private Plan Analyse(JobOptions options, Job job)
    {
        Plan PlanOf(Sample[] read) => new Plan(new SourceSet(read, guideWeight, job), given, job).ForGrowth(guideWeight, job);
        if (!Unevenness.MayRemove(options) || samples.Length > 1)
        {
            return plainPlan ??= flatPlan is { Plain.Samples: [{ Flattening: null }] } ? flatPlan : PlanOf(samples);
        }

        return flatPlan ??= PlanOf([Unevenness.Remove(samples[0], Blending.Auto, ToneLimits.Gentle, job)]);
    }

    private void CheckOneSample(string name)
    {
        if (samples.Length > 1)
        {
            throw new InputException($"{name} draws from one sample, but this exemplar has {samples.Length}");
        }
    }
}
