using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Patching;
using NativeSynth.Search;
using NativeSynth.Seams;

namespace NativeSynth.Methods.Quilting;

/// <summary>Section 3 of Lee, Chern and Wang, "Image Synthesis by Numbers of Texture Patches".</summary>
internal static class Quilter
{
    private const double DefaultOverlap = 0.25;

    public static TexelGrid Run(SourceSet exemplar, Extent extent, SynthesisOptions options, Job job)
    {
        var geometry = PatchLayout.Fit(exemplar.ChooseLargePatch(options.Patch), extent);
        double overlap = options.Overlap ?? DefaultOverlap;
        job.BeginStage(0.2, 1);
        var views = exemplar.BuildViews(geometry);
        var (index, canvas) = job.Both(
            () => new PatchIndex(views, geometry, overlap, options.CandidateStep, null, job), () => new Canvas(extent, SampleReader.Sizes(exemplar.Samples), job));
        var boxes = PatchLayout.Cover(extent, geometry, overlap, staggered: false);
        job.BeginStage(0.8, boxes.Length);
        new PatchRun(canvas, views, geometry, job).Lay(boxes, exemplar.Variety, () => new QuiltPlacer(canvas, views, geometry, index, SeamStyle.For(exemplar)));
        return canvas.Map;
    }
}
