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

    public static TexelGrid Run(Exemplar exemplar, Extent extent, SynthesisOptions options, Job job)
    {
        var geometry = PatchLayout.Fit(exemplar.ChooseLargePatch(options.Patch), extent);
        var canvas = new Canvas(extent, SampleSet.Sizes(exemplar.Samples), job);
        job.BeginStage(0.2, 1);
        Quilt(canvas, exemplar.BuildViews(geometry), geometry, options.Overlap ?? DefaultOverlap, options.CandidateStep, SeamStyle.For(exemplar), job);
        return canvas.Map;
    }

    public static void Quilt(Canvas canvas, SourceView[] views, PatchGeometry geometry, double overlap, int? step, SeamStyle style, Job job)
    {
        var index = new PatchIndex(views, geometry, overlap, step, null, job);
        var boxes = PatchLayout.Cover(canvas.Extent, geometry, overlap, staggered: false);
        job.BeginStage(0.8, boxes.Length);
        new PatchRun(canvas, views, geometry, job).Lay(boxes, 1, () => new QuiltPlacer(canvas, views, geometry, index, style));
    }
}
