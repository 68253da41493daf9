using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Patching;
using NativeSynth.Search;

namespace NativeSynth.Methods.Quilting;

/// <summary>Section 3 of Lee, Chern and Wang, "Image Synthesis by Numbers of Texture Patches".</summary>
internal sealed class Quilter : IPatchMethod
{
    private readonly Pool<QuiltPlacer> placers;

    public Quilter(Growth growth, int? candidateStep, Job job)
    {
        var sources = growth.Plan.Sources;
        job.BeginStage(0.2, 1);
        (Geometry, Views) = (growth.Views.Patch, new ViewBuilder(sources, growth.Views, job).All());
        var index = growth.Lattice is null
            ? sources.Derived((Views, growth.Overlap, candidateStep), () => new PatchIndex(Views, Geometry, growth.Overlap, candidateStep, null, job))
            : null;
        placers = new(() => new QuiltPlacer(Views, Geometry, index, growth.Plan.Effort.Seams));
    }

    public SourceView[] Views { get; }

    public PatchGeometry Geometry { get; }

    public static TexelGrid Run(Growth growth, SynthesisOptions options, Job job)
    {
        var (quilter, canvas) = job.Both(() => new Quilter(growth, options.CandidateStep, job), () => new Canvas(growth.Extent, growth.Plan.Sources.Sizes, job));
        var boxes = PatchLayout.Cover(growth.Extent, quilter.Geometry, growth.Overlap, staggered: false);
        var run = new PatchRun(canvas, quilter.Views, quilter.Geometry, job)
        {
            Lattice = growth.Lattice,
            Grain = growth.GrainFor(job),
        };
        return StripOrder.Cover(quilter, run, boxes, 0.8);
    }

    public void Cover(PatchRun run, Box[] boxes, double share)
    {
        run.Job.BeginStage(share, boxes.Length);
        placers.Lend(take => run.Lay(boxes, evenness: 1, take));
    }
}
