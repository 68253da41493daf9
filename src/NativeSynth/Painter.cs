using System.Runtime.CompilerServices;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Methods;
using NativeSynth.Methods.Quilting;
using NativeSynth.Patching;
using NativeSynth.Rendering;

namespace NativeSynth;

/// <summary>
/// Texture by numbers that keeps its index, so that a brush stroke redoes only its own region. It never changes,
/// so any of its results can be the start of the next stroke, from any thread.
/// </summary>
public sealed class Painter
{
    private readonly Sample sample;
    private readonly PaintOptions options;
    private readonly LabelPalette palette;
    private readonly Plane<byte> labels;
    private readonly SourceView view;
    private readonly int patch;
    private readonly LabelTexture[] textures;
    private readonly BorderPainter borders;
    private readonly ConditionalWeakTable<SynthesisResult, Canvas> canvases = [];

    /// <summary>Indexes a sample by its labels, which are areas of flat colour in a picture of the same size.</summary>
    public Painter(
        Raster sample, Raster labels, PaintOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        : this(sample, labels, options ??= new(), new Job(options, progress, cancellationToken)) => progress?.Report(1);

    internal Painter(Raster sample, Raster labels, PaintOptions options, Job job)
    {
        ArgumentNullException.ThrowIfNull(labels);
        this.options = options;
        this.sample = SampleReader.Read([sample], options)[0];
        Limits.CheckRange(options.CandidateStep, 1, 256, nameof(options.CandidateStep));
        MaskReader.CheckSameSize(labels, "the labels", sample, "the sample");
        palette = new LabelPalette(labels);
        this.labels = palette.Read(labels, new Extent(labels.Width, labels.Height), new Box(0, 0, labels.Width, labels.Height), job);
        var sources = new SourceSet([this.sample], options.GuideWeight, job);
        var geometry = new PatchSizing(sources, job).Choose(options.Patch, Math.Clamp(sources.ShortestSide / 4, 24, 160), 0.5);
        (patch, view) = (Math.Max(geometry.Width, geometry.Height), new ViewBuilder(sources, new ViewRequest(geometry), job).One(0));
        textures = new LabelTexture[palette.Count];
        job.For(textures.Length, label => textures[label] = new LabelTexture(this.sample, this.labels, (byte)label, patch, options, job));
        borders = new BorderPainter(view, this.labels, patch * 3 / 5);
    }

    /// <summary>
    /// How many pixels beyond its region <see cref="Repaint"/> may change. Its seams lie within about a patch of the region; most of
    /// this is the distance over which blending fades to nothing, and with <see cref="Blending.Off"/> it is far less.
    /// </summary>
    public int Reach => patch / 2 + borders.Reach + (options.Blend == Blending.Off ? 0 : Blender.FadesWithin(Finishing.ReachFor([sample], hasAreas: true)));

    /// <summary>Paints a whole picture of labels. The output takes its size.</summary>
    public SynthesisResult Paint(Raster target, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        var extent = Growth.OutputExtent(target.Width, target.Height, options.Tiling, sample, Canvas.BytesPerPixel + 20);
        var job = new Job(options, progress, cancellationToken);
        return Draw(new Canvas(extent, SampleReader.Sizes([sample]), job), target, new Box(0, 0, extent.Width, extent.Height), job);
    }

    /// <summary>Redoes the region in which the target has changed since one of this painter's results, and keeps the rest of that.</summary>
    public SynthesisResult Repaint(
        SynthesisResult previous, Raster target, int x, int y, int width, int height, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(previous);
        ArgumentNullException.ThrowIfNull(target);
        if (!canvases.TryGetValue(previous, out var canvas))
        {
            throw new InputException("the previous result was not made by this painter");
        }

        MaskReader.CheckSameSize(target, "the target", previous.Image, "the previous result");
        var region = Box.Between(Math.Max(0, x), Math.Max(0, y), (int)Math.Min(target.Width, (long)x + width), (int)Math.Min(target.Height, (long)y + height));
        return Draw(canvas.Copy(), target, region, new Job(options, progress, cancellationToken));
    }

    private SynthesisResult Draw(Canvas canvas, Raster target, Box region, Job job)
    {
        if (!region.IsEmpty)
        {
            job.Warnings.AddRange(palette.UnknownLabels(target, region));
            var area = canvas.Extent.Once(region.Grown(patch / 2));
            var seen = canvas.Extent.Clip(area.Grown(Math.Max(LabelTexture.Deepest, patch)));
            var wanted = new TargetLabels(canvas.Extent, seen, palette.Read(target, canvas.Extent, seen, job));
            foreach (int label in Enumerable.Range(0, textures.Length).Where(label => wanted.Has((byte)label, region)))
            {
                textures[label].Draw(canvas, view, wanted, region, job);
            }

            borders.Draw(canvas, wanted, area, job);
        }

        var result = new Finishing([sample], options) { Areas = labels }.Render(canvas.Map, job);
        canvases.Add(result, canvas);
        return result;
    }
}
