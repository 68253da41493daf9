using System.Runtime.CompilerServices;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Methods;
using NativeSynth.Methods.Quilting;
using NativeSynth.Patching;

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
    private readonly GuidedQuilter quilter;
    private readonly ConditionalWeakTable<SynthesisResult, Sheet> sheets = [];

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
        var control = new Plane<uint>(labels.Width, labels.Height);
        palette.WriteControl(labels, new Box(0, 0, labels.Width, labels.Height), control);
        var exemplar = new SourceSet([this.sample], options.GuideWeight, job);
        var guidance = new Guidance
        {
            Patch = Math.Clamp(exemplar.ShortestSide / 7, 24, 96),
            Nearest = 48,
            BoundaryWeight = 0.15f,
            FidelityWeight = 1.5f,
            CutWeight = 0.05f,
            Tolerance = 250,
        };
        quilter = new GuidedQuilter(exemplar, control, guidance, options.Patch, options.CandidateStep, job);
    }

    /// <summary>How many pixels beyond its region <see cref="Repaint"/> may change, to hide its seams. With <see cref="Blending.On"/>, tone changes further out.</summary>
    public int Reach => quilter.Reach;

    /// <summary>Paints a whole picture of labels. The output takes its size.</summary>
    public SynthesisResult Paint(Raster target, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        var extent = Growth.OutputExtent(target.Width, target.Height, Tiling.None, sample, Canvas.BytesPerPixel + 20);
        var job = new Job(options, progress, cancellationToken);
        var sheet = new Sheet(new Canvas(extent, SampleReader.Sizes([sample]), job), new Plane<uint>(extent.Width, extent.Height));
        return Draw(sheet, target, new Box(0, 0, extent.Width, extent.Height), job);
    }

    /// <summary>Redoes the region in which the target has changed since one of this painter's results, and keeps the rest of that.</summary>
    public SynthesisResult Repaint(
        SynthesisResult previous, Raster target, int x, int y, int width, int height, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(previous);
        ArgumentNullException.ThrowIfNull(target);
        if (!sheets.TryGetValue(previous, out var sheet))
        {
            throw new InputException("the previous result was not made by this painter");
        }

        MaskReader.CheckSameSize(target, "the target", previous.Image, "the previous result");
        var region = Box.Between(Math.Max(0, x), Math.Max(0, y), (int)Math.Min(target.Width, (long)x + width), (int)Math.Min(target.Height, (long)y + height));
        return Draw(new Sheet(sheet.Canvas.Copy(), sheet.Control.Copy()), target, region, new Job(options, progress, cancellationToken));
    }

    private SynthesisResult Draw(Sheet sheet, Raster target, Box region, Job job)
    {
        if (!region.IsEmpty)
        {
            job.Warnings.AddRange(palette.UnknownLabels(target, region));
            var changed = sheet.Canvas.Extent.Clip(region.Grown(LabelPalette.Softness));
            job.For((changed.Height + 127) / 128, strip =>
                palette.WriteControl(target, changed.Intersect(changed with { Y = changed.Y + 128 * strip, Height = 128 }), sheet.Control));
            quilter.Draw(sheet.Canvas, sheet.Control, region, job);
        }

        var result = new Finishing([sample], options) { FollowsTarget = true }.Render(sheet.Canvas.Map, job);
        sheets.Add(result, sheet);
        return result;
    }

    /// <summary>What a repaint needs to know of a result.</summary>
    private sealed record Sheet(Canvas Canvas, Plane<uint> Control);
}
