using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;

namespace NativeSynth.Methods.FeatureMatching;

/// <summary>Grows a whole new texture by feature matching.</summary>
internal static class FeatureSynthesis
{
    /// <summary><paramref name="sampleFeatures"/> gives each sample's feature map at full size, if features were used.</summary>
    public static TexelGrid Run(SourceSet exemplar, Extent extent, SynthesisOptions options, Job job, out Func<Raster[]>? sampleFeatures)
    {
        var settings = new MatchSettings
        {
            Effort = exemplar.IsVeined ? Effort.Veins : Effort.Photograph,
            FeatureWeight = (float)options.FeatureWeight,
            Warp = options.Warp && !Segmentation.HasOnlyIslands(exemplar),
            Detector = options.Detector,
            Threshold = options.FeatureThreshold,
            FeatureMaps = options.FeatureMaps,
        };
        var geometry = PatchLayout.Fit(exemplar.ChooseLargePatch(options.Patch), extent) with { IsCoarse = exemplar.IsVeined };

        // The canvas comes first, because the matcher may have to wait for OpenCV to load.
        var (canvas, matcher) = job.Both(
            () => new Canvas(extent, SampleReader.Sizes(exemplar.Samples), job), () => new FeatureMatcher(exemplar, geometry, settings, job));
        matcher.Synthesize(canvas, PatchLayout.Cover(extent, geometry, options.Overlap ?? matcher.DefaultOverlap), 0.95);
        sampleFeatures = matcher.Lines is { } lines ? Enlarger(lines, canvas.Map.SampleSizes, geometry.WorkLevel) : null;
        return canvas.Map;
    }

    /// <summary>The feature map at the resolution of the default patch.</summary>
    public static Raster Detect(SourceSet exemplar, FeatureOptions options, Job job)
    {
        int level = exemplar.ChooseLargePatch(null).WorkLevel;
        var lines = FeatureDetection.Detect(exemplar.Guides[0], exemplar.Projection.Gain, level, options.Detector, options.FeatureThreshold, job);
        return Enlarger([lines], SampleReader.Sizes(exemplar.Samples), level)()[0];
    }

    /// <summary>Carries the samples' feature maps through a source map, and thins what the warps have widened.</summary>
    public static Raster Draw(TexelGrid map, Raster[] sampleFeatures, RunOptions options)
    {
        var job = new Job(options, null, CancellationToken.None);
        var carried = Renderer.Render(map, sampleFeatures, NormalConvention.None, job);
        var strength = new Plane<short>(carried.Width, carried.Height);
        for (int y = 0; y < carried.Height; y++)
        {
            for (int x = 0; x < carried.Width; x++)
            {
                strength[x, y] = carried.Row(y)[x];
            }
        }

        return Thinning.Thin(strength.Select(value => value > byte.MaxValue / 3 ? Masks.On : (byte)0), strength, job).ToRaster();
    }

    private static Func<Raster[]> Enlarger(Plane<byte>[] lines, IReadOnlyList<(int Width, int Height)> sizes, int level) =>
        () => [.. lines.Select((plane, index) => FeatureLines.Enlarge(plane, sizes[index].Width, sizes[index].Height, level).ToRaster())];
}
