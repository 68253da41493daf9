using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Methods;
using NativeSynth.Methods.Chunks;
using NativeSynth.Methods.Editing;
using NativeSynth.Methods.FeatureMatching;
using NativeSynth.Methods.Filling;
using NativeSynth.Methods.LevelSet;
using NativeSynth.Methods.PatchMatch;
using NativeSynth.Methods.Quilting;
using NativeSynth.Preparing;

namespace NativeSynth;

/// <summary>
/// The jobs. Each may be called from many threads at once, reports progress from 0 to 1 on the calling thread,
/// and throws <see cref="InputException"/> for a picture or an option that it cannot use.
/// </summary>
public static class Synthesizer
{
    /// <summary>Grows a sample into a texture of any size.</summary>
    public static SynthesisResult Synthesize(Raster sample, SynthesisOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Synthesize([sample], options, progress, cancellationToken);

    /// <summary>Grows one texture from several samples.</summary>
    public static SynthesisResult Synthesize(
        IReadOnlyList<Raster> samples, SynthesisOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        Footprint.OfGrowth(samples, options).Check();
        Draft Grow(Job job) => new Exemplar(samples, options.EvenLighting, options, job).Grow(options, job);
        return Pipeline.Run(options, Grow, options.Method == SynthesisMethod.Feature, progress, cancellationToken);
    }

    /// <summary>
    /// Makes a picture tile at its own size. At least the central half of each side stays bit for bit.
    /// </summary>
    public static SynthesisResult Tile(
        Raster image, TileOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        options ??= new();
        Footprint.OfTile(image).Check();
        Draft Close(Job job) => Tiler.Run(SampleReader.Read([image], options)[0], options, job);
        return Pipeline.Run(options, Close, usesFilters: true, progress, cancellationToken);
    }

    /// <summary>
    /// Makes a complete set of corner tiles, as an atlas that itself tiles. Any two whose corners agree join without a
    /// seam. <see cref="SynthesisResult.ToTsx"/> tells which is which.
    /// </summary>
    public static SynthesisResult Tiles(
        Raster sample, TileSetOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        TileSet.Check(options);
        Footprint.OfTiles([sample], options).Check();
        Draft Grow(Job job) => new Exemplar([sample], options.EvenLighting, options, job).Tiles(options, job);
        return Pipeline.Run(options, Grow, options.Method == SynthesisMethod.Feature, progress, cancellationToken);
    }

    /// <summary>
    /// The same for two or three samples, of which each is one colour of a corner: a complete set of terrain tiles.
    /// </summary>
    public static SynthesisResult Tiles(
        IReadOnlyList<Raster> samples, TileSetOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new();
        if (samples is [var only])
        {
            return Tiles(only, options, progress, cancellationToken);
        }

        if (samples.Count is < 1 or > 3 || options.Colors > samples.Count)
        {
            throw new InputException(
                $"a tile set takes one sample, or one for each of its 2 or 3 `Colors`, not {samples.Count}");
        }

        TileSet.Check(options with { Colors = samples.Count });
        Footprint.OfTiles(samples, options with { Colors = samples.Count }).Check();
        Draft Mix(Job job) => Mixture.ToTile(samples, options, job).Tiles(options.TileSize, job);
        return Pipeline.Run(options, Mix, options.Method == SynthesisMethod.Feature, progress, cancellationToken);
    }

    /// <summary>Fills what is white in <paramref name="mask"/>. Every other pixel stays bit for bit.</summary>
    public static SynthesisResult Fill(
        Raster image, Raster mask, FillOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mask);
        options ??= new();
        return Pipeline.Run(
            options, job => Filler.Run(image, mask, options, job), usesFilters: false, progress, cancellationToken);
    }

    /// <summary>Uncrops a picture by <see cref="FillOptions.Extend"/>. Every pixel of it stays bit for bit.</summary>
    public static SynthesisResult Fill(Raster image, FillOptions options, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Pipeline.Run(
            options, job => Filler.Run(image, null, options, job), usesFilters: false, progress, cancellationToken);
    }

    /// <summary>Redraws <paramref name="target"/> in the sample's texture, at the target's size.</summary>
    public static SynthesisResult Transfer(
        Raster sample, Raster target, TransferOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        options ??= new();
        Footprint.OfTransfer(sample, target).Check();
        Draft Redraw(Job job) => Transferrer.Run(SampleReader.Read([sample], options)[0], target, options, job);
        return Pipeline.Run(options, Redraw, usesFilters: false, progress, cancellationToken);
    }

    /// <summary>
    /// Texture by numbers: each colour of <paramref name="target"/> gets the texture that has that colour in
    /// <paramref name="labels"/>.
    /// </summary>
    public static SynthesisResult Paint(
        Raster sample, Raster labels, Raster target, PaintOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        Footprint.OfPaint(sample, target).Check();
        Draft Paint(Job job) => new Painting(sample, labels, options, job).Paint(target, job).Draft;
        return Pipeline.Run(options, Paint, usesFilters: false, progress, cancellationToken);
    }

    /// <summary>
    /// Paints each label of <paramref name="target"/> with a sample of its own. Where two meet, the higher shows.
    /// </summary>
    public static SynthesisResult Paint(
        IReadOnlyList<Raster> samples, Raster target, PaintOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        options ??= new();
        Footprint.OfMixture(samples, target).Check();
        Draft Paint(Job job) => Mixture.ToPaint(samples, options, job).Paint(target, options, job).Draft;
        return Pipeline.Run(options, Paint, usesFilters: true, progress, cancellationToken);
    }

    /// <summary>Grows a sample so that its grain follows a field.</summary>
    public static SynthesisResult Flow(
        Raster sample, DirectionField field, FlowOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new();
        FlowSynthesis.Check(options);
        Footprint.OfFlow(sample, options).Check();
        Draft Grow(Job job) => options.Into is { } kept
            ? FlowSynthesis.Redo(sample, kept, field, options, job)
            : new Exemplar([sample], options.EvenLighting, options, job).Flow(field, options, job);
        return Pipeline.Run(options, Grow, usesFilters: true, progress, cancellationToken);
    }

    /// <summary>
    /// Grows line art, an ornament or a pile of elements, keeping its curves closed and its elements whole.
    /// </summary>
    public static SynthesisResult Pattern(
        Raster sample, PatternOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        Footprint.OfPattern(sample, options).Check();
        Draft Grow(Job job) => new Exemplar([sample], options.EvenLighting, options, job).Pattern(options, job);
        return Pipeline.Run(options, Grow, usesFilters: true, progress, cancellationToken);
    }

    /// <summary>
    /// Makes a sample of a photograph: crops it, straightens its perspective, scales it without aliasing, and evens its
    /// light.
    /// </summary>
    public static Raster Prepare(
        Raster image, PrepareOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        options ??= new();
        return Preparation.Run(image, options, new Job(options, progress, cancellationToken));
    }

    /// <summary>
    /// Finds the thin lines that feature matching follows, the regions of a pattern, or the joints between units, as
    /// white on black.
    /// </summary>
    public static Raster Features(
        Raster image, FeatureOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        Footprint.OfAnalysis([image]).Check();
        var plan = new Plan(new SourceSet(SampleReader.Read([image], new SynthesisOptions()), 0, job), new(), job);
        var features = options switch
        {
            { Regions: true, Units: true } =>
                throw new InputException("`Regions` and `Units` are two pictures; ask for one at a time"),
            { Regions: true } => FoundLayers.Of(plan, job).Masks.Aggregate(Masks.Either).ToRaster(),
            { Units: true } => plan.FoundJoints.ToRaster(),
            _ => FeatureSynthesis.Detect(plan, options.Detector, options.FeatureThreshold, job)[0],
        };
        job.Finish();
        return features;
    }
}
