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

namespace NativeSynth;

/// <summary>
/// Samples that are analysed once, for many seeds and sizes. It keeps its own copy of them and never changes, so any number of threads may
/// share it. A job gives the bytes that <see cref="Synthesizer"/> gives with the same samples and options.
/// </summary>
public sealed class Exemplar
{
    private readonly SourceSet sources;
    private readonly Overrides given;
    private readonly SampleProfile? profile;
    private Plan? plan;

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
        (sources, given) = (Read(samples, options.EvenLighting, options, isKept: true, job), Overrides.Of(options));
        profile = new SampleProfile(PlanFor(job), options.Patch, job);
        job.Finish();
    }

    /// <summary>It makes a plan only if it is asked for one. Unless it <paramref name="isKept"/> beyond one job, it needs no copy.</summary>
    internal Exemplar(IReadOnlyList<Raster> images, bool evenLighting, JobOptions options, Job job, bool isKept = false) =>
        (sources, given) = (Read(images, evenLighting, options, isKept, job), Overrides.Of(options));

    /// <summary>What was found in the samples, and what was chosen for them.</summary>
    public SampleProfile Profile => profile!;

    /// <summary>As <see cref="Synthesizer.Synthesize(Raster, SynthesisOptions?, IProgress{double}?, CancellationToken)"/>.</summary>
    public SynthesisResult Synthesize(SynthesisOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return Synthesize(options, Start(options, options.EvenLighting, progress, cancellationToken));
    }

    /// <summary>As <see cref="Synthesizer.Flow"/>, for an exemplar of one sample, and without <see cref="FlowOptions.Into"/>.</summary>
    public SynthesisResult Flow(DirectionField field, FlowOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new();
        FlowSynthesis.Check(options);
        return options.Into is null
            ? Flow(field, options, Start(options, options.EvenLighting, progress, cancellationToken))
            : throw new InputException("`Into` is analysed together with the sample, so give that job the sample itself and not an exemplar");
    }

    /// <summary>As <see cref="Synthesizer.Pattern"/>, for an exemplar of one sample.</summary>
    public SynthesisResult Pattern(PatternOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return Pattern(options, Start(options, options.EvenLighting, progress, cancellationToken));
    }

    internal SynthesisResult Synthesize(SynthesisOptions options, Job job)
    {
        options.Check(sources.Samples.Count);
        int bytesPerPixel = options.Method == SynthesisMethod.PatchMatch ? FlowSynthesis.BytesPerPixel : Canvas.BytesPerPixel;
        var (width, height) = Trimming.Size(sources.Samples, options);
        var extent = Growth.OutputExtent(width, height, options.Tiling, sources.Samples[0], bytesPerPixel);
        return LaidOut.For(PlanFor(job), extent, options, job) is { } laidOut ? LayOut(laidOut, extent, options, job) : LayPatches(extent, options, job);
    }

    /// <summary>The cells of an endless texture, the pictures that they draw from, and the layout if they have one.</summary>
    internal (ICells Cells, Raster[] Images, LaidOut? LaidOut) Unbounded(SynthesisOptions options, Job job)
    {
        options.Check(sources.Samples.Count);
        if (LaidOut.For(PlanFor(job), new Extent(1, 1), options, job) is { } laidOut)
        {
            var laid = laidOut.Finishing(options);
            return (new LaidOutWorld(laidOut, laid.RecipeFor(null) with { Kernels = job.UsedKernels }), laid.Images, laidOut);
        }

        var (growth, method) = InPieces(options, new Extent(1, 1), "an endless texture", job);
        var finishing = growth.Finishing(options);
        return (new World(growth, method, finishing.RecipeFor(null) with { Kernels = job.UsedKernels }, job), finishing.Images, null);
    }

    internal SynthesisResult Tiles(TileSetOptions options, Job job)
    {
        var growing = new SynthesisOptions { Method = options.Method, Patch = options.Patch, Blend = options.Blend, Exact = options.Exact };
        growing.Check(sources.Samples.Count);
        var tile = new Extent(options.TileSize, options.TileSize, Tiling.Both);
        if (LaidOut.For(PlanFor(job), tile, growing, job, nameof(options.TileSize)) is { } laidOut)
        {
            var finishing = laidOut.Finishing(growing) with { CellSide = tile.Width, DrawUnits = () => TileSet.DrawUnits(laidOut, tile, options.Colors, Later(options)) };
            return finishing.Render(TileSet.Make(laidOut, tile, options.Colors, job), job);
        }

        var (growth, method) = InPieces(growing, tile, "a tile set", job);
        return (growth.Finishing(growing) with { CellSide = tile.Width }).Render(TileSet.Make(growth, method, options.Colors, job), job);
    }

    internal SynthesisResult Flow(DirectionField field, FlowOptions options, Job job)
    {
        CheckOneSample("flow");
        return new Finishing(sources.Samples, options).Render(FlowSynthesis.Grow(PlanFor(job), field, options, job), job);
    }

    internal SynthesisResult Pattern(PatternOptions options, Job job)
    {
        CheckOneSample("pattern");
        var synthesis = new PatternSynthesis(PlanFor(job), options, job);
        var (map, layers) = synthesis.Run();
        var finishing = new Finishing(sources.Samples, options)
        {
            Plan = PlanFor(job),
            StepsDraw = synthesis.IsAllAreas,
            SeamsLieInJoints = synthesis.LaysUnits,
            WriteSvg = image => SvgWriter.Write(layers, image),
        };
        return finishing.Render(map, job);
    }

    private static Job Start(JobOptions options, bool evenLighting, IProgress<double>? progress, CancellationToken cancellation)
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
        return kept is null
            ? new Job(options, progress, cancellation)
            : throw new InputException($"`{kept}` is part of the analysis, so give it when the exemplar is made, and not to its jobs");
    }

    private static SourceSet Read(IReadOnlyList<Raster> images, bool evenLighting, JobOptions options, bool isKept, Job job)
    {
        var samples = SampleReader.Read(images, options).Select(sample => isKept ? sample.Copy() : sample);
        return new([.. samples.Select(sample => sample.Evened(evenLighting ? Tiling.Both : Tiling.None, options, job))], options.GuideWeight, job);
    }

    private static SynthesisResult LayOut(LaidOut laidOut, Extent extent, SynthesisOptions options, Job job)
    {
        var map = laidOut.Paint(extent, job);
        Raster DrawFeatures() => FeatureSynthesis.Draw(map, FeatureSynthesis.Detect(laidOut.Plan, options.Detector, options.FeatureThreshold, Later(options)), options);
        var finishing = laidOut.Finishing(options) with
        {
            DrawFeatures = options.FeatureWeight > 0 ? DrawFeatures : null,
            DrawUnits = () => laidOut.DrawUnits(extent, Later(options)),
        };
        return finishing.Render(map, job);
    }

    /// <summary>For what a result works out when it is asked, after its own job has ended.</summary>
    private static Job Later(RunOptions options) => new(options, null, CancellationToken.None);

    private SynthesisResult LayPatches(Extent extent, SynthesisOptions options, Job job)
    {
        var growth = Growth.Of(PlanFor(job), extent, options, job);
        Func<Raster[]>? features = null;
        var map = growth.OpenOnQuietLines(options.Method switch
        {
            SynthesisMethod.Quilt => Quilter.Run(growth, options, job),
            SynthesisMethod.PatchMatch => PatchMatcher.Run(growth, options, job),
            _ => FeatureSynthesis.Run(growth, options, job, out features),
        });
        var finishing = growth.Finishing(options) with { DrawFeatures = features is null ? null : () => FeatureSynthesis.Draw(map, features(), options) };
        return finishing.Render(map, job);
    }

    /// <summary>For the jobs that lay patches piece by piece. <paramref name="what"/> names the job in an error.</summary>
    private (Growth Growth, IPatchMethod Method) InPieces(SynthesisOptions options, Extent extent, string what, Job job)
    {
        if (options.Method == SynthesisMethod.PatchMatch)
        {
            throw new InputException($"`Method` patchmatch settles a whole output at once, so it cannot make {what}; use feature or quilt");
        }

        var growth = Growth.Of(PlanFor(job), extent, options, job);
        return (growth, options.Method == SynthesisMethod.Quilt ? new Quilter(growth, options.CandidateStep, job) : FeatureSynthesis.Matcher(growth, options, job));
    }

    private Plan PlanFor(Job job) => plan ??= new Plan(sources, given, job);

    private void CheckOneSample(string name)
    {
        if (sources.Samples.Count > 1)
        {
            throw new InputException($"{name} draws from one sample, but this exemplar has {sources.Samples.Count}");
        }
    }
}
