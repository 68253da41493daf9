using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;

namespace NativeSynth.Methods.Editing;

/// <summary>Makes a picture tile: on a torus its edges are one more scratch, and patches from the picture itself cover them.</summary>
internal static class Tiler
{
    private const int SmallestSide = 8;
    private const double MostStretch = 0.15, Overlap = 0.45;

    public static TexelGrid Run(Sample sample, TileOptions options, Job job)
    {
        var extent = Growth.OutputExtent(sample.Width, sample.Height, options.Axis, sample);
        if (options.Axis == Tiling.None || (extent.WrapsX && extent.Width < SmallestSide) || (extent.WrapsY && extent.Height < SmallestSide))
        {
            throw new InputException(options.Axis == Tiling.None ? "`Axis` must name at least one axis"
                : $"{sample.Image.Called("the picture")} is {extent.Width}x{extent.Height}; a side needs {SmallestSide} pixels to be made to tile");
        }

        var exemplar = new SourceSet([sample with { Seen = null }], options.GuideWeight, job);
        var large = exemplar.ChooseLargePatch(options.Patch);
        static int WithinBands(int side, int length) => Math.Min(side, Math.Max(1, length / 4 * 2));
        var patch = new PatchGeometry(WithinBands(large.Width, extent.Width), WithinBands(large.Height, extent.Height)) { IsCoarse = exemplar.IsVeined };
        var matcher = new FeatureMatcher(exemplar, patch, new MatchSettings { Effort = exemplar.IsVeined ? Effort.Veins : Effort.Edit, IsEdit = true }, job);
        int bandX = extent.WrapsX ? extent.Width / 4 : 0, bandY = extent.WrapsY ? extent.Height / 4 : 0;
        var locked = new Plane<byte>(extent.Width, extent.Height);
        for (int y = bandY; y < extent.Height - bandY; y++)
        {
            locked.Row(y)[bandX..^bandX].Fill(Masks.On);
        }

        var canvas = new Canvas(extent, new TexelGrid(extent, SampleReader.Sizes([sample])) { IsEdit = true }, default) { Locked = locked };
        float slackX = Slack(extent.Width, exemplar.Scale.X.Period, bandX), slackY = Slack(extent.Height, exemplar.Scale.Y.Period, bandY);
        ShowStretched(canvas, matcher, (bandX, bandY), sample.Usable is null ? (slackX, slackY) : default);
        if (extent.WrapsX)
        {
            int core = Core(patch.Width, slackX);
            var boxes = PatchLayout.Cover(new Extent(patch.Width, extent.Height), patch, Overlap).Select(box => box with { X = -patch.Width / 2 });
            Cover(canvas, matcher, new Box(-core, 0, 2 * core, extent.Height), boxes, extent.WrapsY ? 0.5 : 0.9);
        }

        if (extent.WrapsY)
        {
            int core = Core(patch.Height, slackY);
            var boxes = PatchLayout.Cover(new Extent(extent.Width, patch.Height, extent.WrapsX ? Tiling.X : Tiling.None), patch, Overlap)
                .Select(box => box with { Y = -patch.Height / 2 });
            Cover(canvas, matcher, new Box(0, -core, extent.Width, 2 * core), boxes, 0.9);
        }

        return canvas.Map;
    }

    /// <summary>Half the width of the strip that must be replaced. It takes in what a squeeze has pulled from beyond the edge.</summary>
    private static int Core(int patch, float slack) => Math.Min(patch / 2, Math.Max(1, patch / 24) + (int)Math.Max(0, slack));

    /// <summary>How far each edge must reach beyond the picture for a whole number of periods to fit, if a band can stretch that far.</summary>
    private static float Slack(int size, double period, int band) =>
        period > 0 && (Math.Round(size / period) * period - size) / 2 is var slack && Math.Abs(slack) >= 0.5 && Math.Abs(slack) <= MostStretch * band
            ? (float)slack
            : 0;

    private static void ShowStretched(Canvas canvas, FeatureMatcher matcher, (int X, int Y) band, (float X, float Y) slack)
    {
        static float Stretched(int at, int size, int band, float slack) =>
            slack == 0 ? at : at + slack * (Math.Max(0, at - (size - 1 - band)) - Math.Max(0, band - at)) / band;

        var (view, level) = (matcher.Views[0], matcher.Geometry.WorkLevel);
        for (int y = 0; y < view.Height; y++)
        {
            canvas.Copy(0, y, view.Width, view, 0, y, level);
            for (int x = 0; x < view.Width && slack != default; x++)
            {
                var from = FinePoint.From(
                    Math.Min(view.Width - 1, Stretched(x, view.Width, band.X, slack.X)), Math.Min(view.Height - 1, Stretched(y, view.Height, band.Y, slack.Y)));
                canvas.Set(x, y, GuidePixel.Sample(view.Levels[0], from.X, from.Y), view, from, 0, level);
            }
        }
    }

    private static void Cover(Canvas canvas, FeatureMatcher matcher, Box strip, IEnumerable<Box> boxes, double share)
    {
        for (int y = strip.Y; y < strip.Bottom; y++)
        {
            for (int x = strip.X; x < strip.Right; x++)
            {
                canvas.Marks[canvas.Extent.Column(x), canvas.Extent.Row(y)] = Tangents.Empty;
            }
        }

        matcher.Synthesize(canvas, [.. boxes], share);
    }
}
