using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Patching;

namespace NativeSynth.Matching;

/// <summary>Wu and Yu, "Feature Matching and Deformation for Texture Synthesis": lays patches, then mends the worst seams.</summary>
internal sealed class FeatureMatcher
{
    private const int RepairCore = 8;
    private const double RepairShare = 0.55;

    /// <summary>The cost below which no place is mended.</summary>
    private const int RepairFloor = 1500;

    private readonly MatchSettings settings;
    private readonly Job job;

    public FeatureMatcher(SourceSet sources, ViewRequest request, MatchSettings settings, Job job)
    {
        (Geometry, this.settings, this.job) = (request.Patch, settings, job);
        Lines = settings.FeatureWeight == 0 ? null : settings.FeatureMaps.Count > 0 ? ReadLines(sources) : DetectLines(sources);
        Views = new ViewBuilder(sources, request with { Lines = Lines }, job).All();
    }

    public PatchGeometry Geometry { get; }

    /// <summary>Each sample's feature map at the work level, or null with features switched off.</summary>
    public Plane<byte>[]? Lines { get; }

    public SourceView[] Views { get; }

    /// <summary>Covers the empty pixels under <paramref name="boxes"/>. <paramref name="share"/> is this work's part of the job's progress.</summary>
    public void Synthesize(Canvas canvas, Box[] boxes, double share)
    {
        var run = new PatchRun(canvas, Views, Geometry, job) { FollowsPicture = settings.IsEdit, Lattice = settings.Lattice };
        job.BeginStage(0.7 * share, boxes.Length);
        run.Lay(boxes, settings.Effort.Evenness, () => new FeaturePlacer(canvas, Views, Geometry, settings));
        for (int round = 0; round < settings.Effort.RepairRounds && Math.Min(Geometry.Width, Geometry.Height) >= 16; round++)
        {
            Repair(canvas, run, (int)Math.Ceiling(boxes.Length * settings.Effort.RepairBudget), share / 3);
        }
    }

    private void Repair(Canvas canvas, PatchRun run, int most, double share)
    {
        int unit = 1 << Geometry.WorkLevel, width = (int)(Geometry.Width * RepairShare), height = (int)(Geometry.Height * RepairShare);
        Box[] boxes =
        [
            .. WorstSeams.Find(canvas, 4 * unit, most, settings.Effort.RepairOutlier, RepairFloor * unit, job)
                .Select(at => canvas.Extent.Clip(new Box(at.X - width / 2, at.Y - height / 2, width, height))),
        ];
        job.BeginStage(share, boxes.Length);
        run.Lay(boxes, settings.Effort.Evenness / 2, () => new FeaturePlacer(canvas, Views, Geometry, settings) { RepairCore = RepairCore * unit });
    }

    private Plane<byte>[] DetectLines(SourceSet sources) =>
        sources.Derived.Get<Plane<byte>[]>((Geometry.WorkLevel, settings.Detector, settings.Threshold, job.KernelSet), () =>
        [
            .. sources.Guides.Select((guide, index) => FeatureDetection.Detect(
                guide, sources.Samples[index].Seen, sources.Projection.Gain, Geometry.WorkLevel, settings.Detector, settings.Threshold, job)),
        ]);

    private Plane<byte>[] ReadLines(SourceSet sources) =>
    [
        .. from index in Enumerable.Range(0, sources.Samples.Count)
           let drawn = MaskReader.Read(settings.FeatureMaps[index], invert: false, "the feature map", sources.Samples[index].Image, "the sample")
           select Thinning.Thin(Masks.ReduceAny(drawn, Geometry.WorkLevel), job),
    ];
}
