using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;
using NativeSynth.Rendering;

namespace NativeSynth.Methods.FeatureMatching;

/// <summary>Grows a whole new texture by feature matching.</summary>
internal static class FeatureSynthesis
{
    /// <summary><paramref name="sampleFeatures"/> gives each sample's feature map at full size, if features were used.</summary>
    public static TexelGrid Run(Growth growth, SynthesisOptions options, Job job, out Func<Raster[]>? sampleFeatures)
    {
        var (extent, geometry) = (growth.Extent, growth.Views.Patch);

        // The canvas comes first, because the matcher may have to wait for OpenCV to load.
        var (canvas, matcher) = job.Both(() => new Canvas(extent, growth.Plan.Sources.Sizes, job), () => Matcher(growth, options, job));
        sampleFeatures = matcher.Lines is { } lines ? Enlarger(lines, canvas.Map.SampleSizes, geometry.WorkLevel) : null;
        var boxes = PatchLayout.Cover(extent, geometry, growth.Overlap);
        return StripOrder.Cover(matcher, matcher.StartRun(canvas, job), boxes, 0.95);
    }

    public static FeatureMatcher Matcher(Growth growth, SynthesisOptions options, Job job)
    {
        var plan = growth.Plan;
        var effort = growth.Views.Straightens ? plan.Effort : plan.Effort.Unbent();

        // A repair is a smaller patch, which would be free to leave its rows.
        var settings = new MatchSettings(options.Trim == Tiling.None ? effort : effort with { RepairRounds = 0 })
        {
            FeatureWeight = (float)options.FeatureWeight,
            Lattice = growth.Lattice,
            Grain = growth.GrainFor(job),
            Details = options.Trim == Tiling.None ? plan.Details : [],
            Detector = plan.Detector(options.Detector),
            Threshold = options.FeatureThreshold ?? plan.Effort.Threshold,
            FeatureMaps = options.FeatureMaps,
        };
        return new FeatureMatcher(plan.Sources, growth.Views, settings, job);
    }

    /// <summary>Each sample's feature map at the resolution of the default patch.</summary>
    public static Raster[] Detect(Plan plan, FeatureDetector detector, double? threshold, Job job)
    {
        var (sources, level) = (plan.Sources, plan.ChoosePatch(null, [default], job).WorkLevel);
        var lines = sources.Guides.Select(guide =>
            FeatureDetection.Detect(guide, null, sources.Projection.Gain, level, plan.Detector(detector), threshold ?? plan.Effort.Threshold, job));
        return Enlarger([.. lines], sources.Sizes, level)();
    }

    /// <summary>Carries the samples' feature maps through a source map, and thins what the warps have widened.</summary>
    public static Raster Draw(TexelGrid map, Raster[] sampleFeatures, RunOptions options)
    {
        var job = new Job(options, null, CancellationToken.None);
        var carried = Renderer.Render(map, sampleFeatures, new() { Kind = MapKind.Color, Blend = Blending.Off }, job);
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
