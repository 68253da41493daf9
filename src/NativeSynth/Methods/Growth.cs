using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Patching;

namespace NativeSynth.Methods;

/// <summary>What the jobs that grow a sample share: the output's size, and making a regular texture fit a wrap.</summary>
internal static class Growth
{
    /// <summary>More stretch than this would show, so the odd period is left to the seams.</summary>
    private const double MostStretch = 0.12;

    private const int OpeningsTried = 24;

    public static Extent OutputExtent(int? width, int? height, Tiling tiling, Sample sample, int bytesPerPixel = Canvas.BytesPerPixel)
    {
        Limits.CheckDefined(tiling, "Tiling");
        var extent = new Extent(width ?? Math.Min(2 * sample.Width, Limits.MaxSide), height ?? Math.Min(2 * sample.Height, Limits.MaxSide), tiling);
        Limits.CheckSize(extent.Width, extent.Height, "`Size`");
        Limits.CheckMemory(extent.Area * (bytesPerPixel + sample.Image.PixelBytes), $"`Size` {extent.Width}x{extent.Height}");
        return extent;
    }

    /// <summary>
    /// Courses of bricks close round a wrap only if a whole number of them fits. So on a tiling axis with a period,
    /// this grows the nearest size that fits, and stretches the map to the size that was asked for.
    /// </summary>
    public static TexelGrid OnWholePeriods(SourceSet exemplar, Extent extent, Job job, Func<Extent, TexelGrid> grow)
    {
        if (extent.Tiling == Tiling.None)
        {
            return grow(extent);
        }

        var fitted = extent with
        {
            Width = extent.WrapsX ? WholePeriods(extent.Width, exemplar.Scale.X.Period) : extent.Width,
            Height = extent.WrapsY ? WholePeriods(extent.Height, exemplar.Scale.Y.Period) : extent.Height,
        };
        var map = grow(fitted);
        map.Roll(extent.WrapsX ? QuietLine(map, exemplar.Guides, isColumn: true) : 0, extent.WrapsY ? QuietLine(map, exemplar.Guides, isColumn: false) : 0);
        return fitted == extent ? map : MapScaling.Stretch(map, extent.Width, extent.Height, job);
    }

    /// <summary>A torus can be opened anywhere, and an edge that runs along the opening would look like a seam.</summary>
    private static int QuietLine(TexelGrid map, Plane<uint>[] guides, bool isColumn)
    {
        var (lines, length) = isColumn ? (map.Width, map.Height) : (map.Height, map.Width);
        uint At(int line, int along)
        {
            var texel = isColumn ? map[Extent.Wrap(line, lines), along] : map[along, Extent.Wrap(line, lines)];
            return guides[texel.Sample].Clamped(texel.Position.NearestX, texel.Position.NearestY);
        }

        return Enumerable.Range(0, Math.Min(lines, OpeningsTried))
            .MinBy(line => Enumerable.Range(0, length).Sum(along => (long)GuidePixel.Distance(At(line - 1, along), At(line, along))));
    }

    private static int WholePeriods(int size, double period)
    {
        int fitted = period > 0 ? (int)Math.Round(Math.Round(size / period) * period) : size;
        return Math.Abs(fitted - size) <= MostStretch * size && fitted <= Limits.MaxSide ? fitted : size;
    }
}
