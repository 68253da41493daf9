using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Methods;
using NativeSynth.Methods.Editing;
using NativeSynth.Methods.FeatureMatching;
using NativeSynth.Methods.LevelSet;
using NativeSynth.Methods.PatchMatch;
using NativeSynth.Methods.Quilting;
using NativeSynth.Patching;

namespace NativeSynth;

/// <summary>
/// The jobs. Each may be called from many threads at once, reports progress from 0 to 1 on the calling thread,
/// and throws <see cref="InputException"/> for a picture or an option that it cannot use.
/// </summary>
public static class Synthesizer
{
    /// <summary>Grows a sample into a texture of any size.</summary>
    public static SynthesisResult Synthesize(Raster sample, SynthesisOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Synthesize([sample], options, progress, cancellationToken);

    /// <summary>Grows one texture from several samples.</summary>
    public static SynthesisResult Synthesize(
        IReadOnlyList<Raster> samples, SynthesisOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        using var loading = options.Method == SynthesisMethod.Feature ? job.LoadKernelsAside() : null;
        var sources = SampleReader.Read(samples, options);
        options.Check(sources.Length);
        var extent = Growth.OutputExtent(
            options.Width, options.Height, options.Tiling, sources[0], options.Method == SynthesisMethod.PatchMatch ? FlowSynthesis.BytesPerPixel : Canvas.BytesPerPixel);
        var exemplar = new SourceSet(sources, options.GuideWeight, job) { Turns = SourceSet.TurnsFor(options.Rotate, options.Mirror), SamplesTile = options.SampleTiles };
        Func<Raster[]>? features = null;
        var map = Growth.OnWholePeriods(exemplar, extent, job, fitted => options.Method switch
        {
            SynthesisMethod.Quilt => Quilter.Run(exemplar, fitted, options, job),
            SynthesisMethod.PatchMatch => PatchMatcher.Run(exemplar, fitted, options, job),
            _ => FeatureSynthesis.Run(exemplar, fitted, options, job, out features),
        });
        return Finish(map, samples, job, features is null ? null : () => FeatureSynthesis.Draw(map, features(), options));
    }

    /// <summary>Makes a picture tile at its own size. At least the central half of each side stays bit for bit.</summary>
    public static SynthesisResult Tile(
        Raster image, TileOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        Limits.CheckDefined(options.Axis, nameof(options.Axis));
        using var loading = job.LoadKernelsAside();
        image = options.EvenLighting ? Lighting.Even(image, job) : image;
        return Finish(Tiler.Run(SampleReader.Read([image], options)[0], options, job), [image], job);
    }

    /// <summary>Fills what is white in <paramref name="mask"/>. Every other pixel stays bit for bit.</summary>
    public static SynthesisResult Fill(
        Raster image, Raster mask, FillOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mask);
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        using var loading = job.LoadKernelsAside();
        return Finish(Filler.Run(image, mask, options, job), options.Source is { } source ? [image, source] : [image], job);
    }

    /// <summary>Redraws <paramref name="target"/> in the sample's texture, at the target's size.</summary>
    public static SynthesisResult Transfer(
        Raster sample, Raster target, TransferOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        return Finish(Transferrer.Run(SampleReader.Read([sample], options)[0], target, options, job), [sample], job);
    }

    /// <summary>Texture by numbers: each colour of <paramref name="target"/> gets the texture that has that colour in <paramref name="labels"/>.</summary>
    public static SynthesisResult Paint(
        Raster sample, Raster labels, Raster target, PaintOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return new Painter(sample, labels, options, new Job(options, progress, cancellationToken)).Paint(target, progress, cancellationToken);
    }

    /// <summary>Grows a sample so that its grain follows a field.</summary>
    public static SynthesisResult Flow(
        Raster sample, DirectionField field, FlowOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        using var loading = job.LoadKernelsAside();
        return Finish(FlowSynthesis.Run(sample, field, options, job), options.Into is { } kept ? [kept, sample] : [sample], job);
    }

    /// <summary>Grows line art, an ornament or a pile of elements, keeping its curves closed and its elements whole.</summary>
    public static SynthesisResult Pattern(
        Raster sample, PatternOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        using var loading = job.LoadKernelsAside();
        var (map, layers) = new PatternSynthesis(sample, options, job).Run();
        return Finish(map, [sample], job, writeSvg: image => SvgWriter.Write(layers, image));
    }

    /// <summary>Finds the thin lines that feature matching follows, or the regions of a pattern, as white on black.</summary>
    public static Raster Features(
        Raster image, FeatureOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        var exemplar = new SourceSet(SampleReader.Read([image], new SynthesisOptions()), 0, job);
        var features = options.Regions ? PatternSynthesis.FindLayer(exemplar).ToRaster() : FeatureSynthesis.Detect(exemplar, options, job);
        job.Finish();
        return features;
    }

    internal static SynthesisResult Finish(
        TexelGrid map, IReadOnlyList<Raster> samples, Job job, Func<Raster>? drawFeatures = null, Func<Raster, string>? writeSvg = null)
    {
        var image = Renderer.Render(map, samples, NormalConvention.None, job);
        job.Finish();
        return new SynthesisResult(image, new SourceMap(map), job.Warnings, drawFeatures, writeSvg);
    }
}
