using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Mapping;
using NativeSynth.Patching;
using NativeSynth.Search;

namespace NativeSynth.Methods.Quilting;

/// <summary>Section 3 of Lee, Chern and Wang, "Image Synthesis by Numbers of Texture Patches".</summary>
internal static class Quilter
{
    private const double DefaultOverlap = 0.25;

    public static TexelGrid Run(Growth growth, SynthesisOptions options, Job job)
    {
        var (sources, extent, geometry) = (growth.Plan.Sources, growth.Extent, growth.Views.Patch);
        double overlap = options.Overlap ?? DefaultOverlap;
        job.BeginStage(0.2, 1);
        var views = new ViewBuilder(sources, growth.Views, job).All();
        PatchIndex Index() =>
            sources.Derived.Get((views, overlap, options.CandidateStep), () => new PatchIndex(views, geometry, overlap, options.CandidateStep, null, job));

        var (index, canvas) = job.Both(() => growth.Lattice is null ? Index() : null, () => new Canvas(extent, sources.Sizes, job));
        var boxes = PatchLayout.Cover(extent, geometry, overlap, staggered: false);
        job.BeginStage(0.8, boxes.Length);
        var run = new PatchRun(canvas, views, geometry, job) { Lattice = growth.Lattice };
        run.Lay(boxes, evenness: 1, () => new QuiltPlacer(canvas, views, geometry, index, growth.Plan.Effort.Seams));
        return canvas.Map;
    }
}
