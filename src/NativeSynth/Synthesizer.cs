using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Mapping;
using NativeSynth.Methods;
using NativeSynth.Methods.FeatureMatching;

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
    public static SynthesisResult Synthesize(IReadOnlyList<Raster> samples, SynthesisOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        var sources = SampleSet.Read(samples, options);
        options.Check(sources.Length);
        var extent = Growth.OutputExtent(options.Width, options.Height, options.Tiling, sources[0]);
        var exemplar = new Exemplar(sources, options.GuideWeight, job) { Turns = Exemplar.TurnsFor(options.Rotate, options.Mirror), SamplesTile = options.SampleTiles };
        Func<Raster[]>? features = null;
        var map = Growth.OnWholePeriods(exemplar, extent, job, fitted => options.Method switch
        {
            _ => FeatureSynthesis.Run(exemplar, fitted, options, job, out features),
        });
        return Finish(map, samples, job, features is null ? null : () => FeatureSynthesis.Draw(map, features(), options));
    }

    /// <summary>Finds the thin lines that feature matching follows, as white on black.</summary>
    public static Raster Features(Raster image, FeatureOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var job = new Job(options, progress, cancellationToken);
        var features = FeatureSynthesis.Detect(new Exemplar(SampleSet.Read([image], new SynthesisOptions()), 0, job), options, job);
        job.Finish();
        return features;
    }

    internal static SynthesisResult Finish(TexelGrid map, IReadOnlyList<Raster> samples, Job job, Func<Raster>? drawFeatures = null)
    {
        var image = Renderer.Render(map, samples, NormalConvention.None, job);
        job.Finish();
        return new SynthesisResult(image, new SourceMap(map), job.Warnings, drawFeatures);
    }
}
