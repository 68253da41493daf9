using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Patching;

namespace NativeSynth.Matching;

/// <summary>Wu and Yu, "Feature Matching and Deformation for Texture Synthesis": lays patches, then mends the worst seams.</summary>
internal sealed class FeatureMatcher : IPatchMethod
{
    private const int RepairCore = 8;
    private const double RepairShare = 0.55;

    /// <summary>As shares of a patch: the largest detail that can be covered, and the room round it for a cut.</summary>
    private const double LargestWeed = 0.6, WeedMargin = 0.35;

    /// <summary>The cost below which no place is mended.</summary>
    private const int RepairFloor = 1500;

    private readonly MatchSettings settings;
    private readonly Pool<FeaturePlacer> placers;

    public FeatureMatcher(SourceSet sources, ViewRequest request, MatchSettings settings, Job job)
    {
        (Geometry, this.settings) = (request.Patch, settings);
        Lines = settings.FeatureWeight == 0 ? null : settings.FeatureMaps.Count > 0 ? ReadLines(sources, job) : DetectLines(sources, job);
        Views = new ViewBuilder(sources, request with { Lines = Lines }, job).All();
        placers = new(() => new FeaturePlacer(Views, Geometry, settings));
    }

    public PatchGeometry Geometry { get; }

    /// <summary>Each sample's feature map at the work level, or null with features switched off.</summary>
    public Plane<byte>[]? Lines { get; }

    public SourceView[] Views { get; }

    /// <summary>For a whole output.</summary>
    public PatchRun StartRun(Canvas canvas, Job job) => new(canvas, Views, Geometry, job)
    {
        FollowsPicture = settings.IsEdit,
        Lattice = settings.Lattice,
        Grain = settings.Grain,
    };

    public void Cover(PatchRun run, Box[] boxes, double share)
    {
        run.Job.BeginStage(0.7 * share, boxes.Length);
        Lay(run, boxes, settings.Effort.Evenness, repairCore: 0);
        run.Avoided = settings.Details;
        Weed(run);
        for (int round = 0; round < settings.Effort.RepairRounds && Math.Min(Geometry.Width, Geometry.Height) >= 16; round++)
        {
            Repair(run, (int)Math.Ceiling(run.Patches * settings.Effort.RepairBudget), share / 3);
        }

        // A repair may have cut a detail.
        Weed(run);
    }

    /// <summary>Covers the surplus copies of the striking details that a patch has room to go round.</summary>
    private void Weed(PatchRun run)
    {
        Dictionary<Box, Box> cores = [];
        foreach (var (index, detail) in settings.Details.Index().Where(each => Math.Max(each.Item.Box.Width, each.Item.Box.Height) <= LargestWeed * Math.Min(Geometry.Width, Geometry.Height)))
        {
            foreach (var copy in Weeding.Surplus(run, detail, Hash.Of(run.Job.Seed, index, -1)))
            {
                int Side(int core, int patch) => Math.Min(patch, core + (int)(WeedMargin * patch));
                var (width, height) = (Side(copy.Width, Geometry.Width), Side(copy.Height, Geometry.Height));
                cores[run.Canvas.Extent.Clip(new Box(copy.X + (copy.Width - width) / 2, copy.Y + (copy.Height - height) / 2, width, height))] = copy;
            }
        }

        if (cores.Count > 0)
        {
            Lay(run, [.. cores.Keys], settings.Effort.Evenness / 2, repairCore: 0, cores);
        }
    }

    private void Repair(PatchRun run, int most, double share)
    {
        int unit = 1 << Geometry.WorkLevel, width = (int)(Geometry.Width * RepairShare), height = (int)(Geometry.Height * RepairShare);
        var worst = WorstSeams.Find(run, 4 * unit, most, settings.Effort.RepairOutlier, RepairFloor * unit);
        Box Around((int X, int Y) at) => new(at.X - width / 2, at.Y - height / 2, width, height);
        Box[] boxes = [.. worst.Select(Around).Select(run.Canvas.Extent.Clip)];
        run.Job.BeginStage(share, boxes.Length);
        Lay(run, boxes, settings.Effort.Evenness / 2, RepairCore * unit);
    }

    private void Lay(PatchRun run, Box[] boxes, float evenness, int repairCore, Dictionary<Box, Box>? cores = null) => placers.Lend(take => run.Lay(boxes, evenness, () =>
    {
        var placer = take();
        (placer.RepairCore, placer.Cores) = (repairCore, cores);
        return placer;
    }));

    private Plane<byte>[] DetectLines(SourceSet sources, Job job) =>
        sources.Derived<Plane<byte>[]>((Geometry.WorkLevel, settings.Detector, settings.Threshold, job.KernelSet), () =>
        [
            .. sources.Guides.Select((guide, index) => FeatureDetection.Detect(
                guide, sources.Samples[index].Seen, sources.Projection.Gain, Geometry.WorkLevel, settings.Detector, settings.Threshold, job)),
        ]);

    private Plane<byte>[] ReadLines(SourceSet sources, Job job) =>
    [
        .. from index in Enumerable.Range(0, sources.Samples.Count)
           let drawn = MaskReader.Read(settings.FeatureMaps[index], invert: false, "the feature map", sources.Samples[index].Image, "the sample")
           select Thinning.Thin(Masks.ReduceAny(drawn, Geometry.WorkLevel), job),
    ];
}
