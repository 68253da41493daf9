using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Methods;
using NativeSynth.Methods.Quilting;
using NativeSynth.Patching;

namespace NativeSynth;

/// <summary>
/// Texture by numbers that keeps its index and its latest picture, so that a brush stroke redoes only its own region.
/// One painter serves one thread at a time.
/// </summary>
public sealed class Painter
{
    private readonly Sample sample;
    private readonly PaintOptions options;
    private readonly LabelPalette palette;
    private readonly GuidedQuilter quilter;
    private (Canvas Canvas, Plane<uint> Control)? latest;

    /// <summary>Indexes a sample by its labels, which are areas of flat colour in a picture of the same size.</summary>
    public Painter(Raster sample, Raster labels, PaintOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(labels);
        this.options = options ??= new();
        var job = new Job(options, null, cancellationToken);
        this.sample = SampleSet.Read([sample], options)[0];
        Limits.CheckRange(options.CandidateStep, 1, 256, nameof(options.CandidateStep));
        Masks.CheckSameSize(labels, "the labels", sample, "the sample");
        palette = new LabelPalette(labels);
        var control = new Plane<uint>(labels.Width, labels.Height);
        palette.WriteControl(labels, new Box(0, 0, labels.Width, labels.Height), control);
        var exemplar = new Exemplar([this.sample], options.GuideWeight, job, followCourses: false);
        var guidance = new Guidance
        {
            Patch = Math.Clamp(exemplar.ShortestSide / 7, 24, 96),
            Passes = 2,
            Nearest = 48,
            BoundaryWeight = 0.15f,
            FidelityWeight = 1.5f,
            CutWeight = 0.05f,
            Tolerance = 250,
        };
        quilter = new GuidedQuilter(exemplar, control, guidance, options.Patch, options.CandidateStep, job);
    }

    /// <summary>How many pixels beyond its region <see cref="Repaint"/> may change, to hide its seams.</summary>
    public int Reach => quilter.Reach;

    /// <summary>Paints a whole picture of labels. The output takes its size.</summary>
    public SynthesisResult Paint(Raster target, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        var extent = Growth.OutputExtent(target.Width, target.Height, Tiling.None, sample, Canvas.BytesPerPixel + 20);
        var state = (new Canvas(extent, SampleSet.Sizes([sample])), new Plane<uint>(extent.Width, extent.Height));
        return Draw(state, target, new Box(0, 0, extent.Width, extent.Height), new Job(options, progress, cancellationToken));
    }

    /// <summary>Redoes the region in which the target has changed since the latest picture, and leaves the rest as it was.</summary>
    public SynthesisResult Repaint(Raster target, int x, int y, int width, int height, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        if (latest is not var (canvas, control) || (control.Width, control.Height) != (target.Width, target.Height))
        {
            return Paint(target, null, cancellationToken);
        }

        var region = Box.Between(Math.Max(0, x), Math.Max(0, y), (int)Math.Min(target.Width, (long)x + width), (int)Math.Min(target.Height, (long)y + height));

        // Working on a copy keeps earlier results, and the painter itself if this is cancelled, as they were.
        return Draw((canvas.Copy(), control), target, region, new Job(options, null, cancellationToken));
    }

    private SynthesisResult Draw((Canvas Canvas, Plane<uint> Control) state, Raster target, Box region, Job job)
    {
        if (!region.IsEmpty)
        {
            job.Warnings.AddRange(palette.Strangers(target, region));
            var changed = state.Canvas.Extent.Clip(region.Grown(LabelPalette.Softness));
            job.For((changed.Height + 127) / 128, strip => palette.WriteControl(target, changed.Intersect(changed with { Y = changed.Y + 128 * strip, Height = 128 }), state.Control));
            quilter.Draw(state.Canvas, state.Control, region, job);
        }

        var result = Synthesizer.Finish(state.Canvas.Map, [sample.Image], job);
        latest = state;
        return result;
    }
}
