using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Finds a sample's elements as closed regions, which Wu, Wang and Yu trace by hand.</summary>
internal static class Segmentation
{
    /// <summary>In guide levels.</summary>
    private const float PaperNoise = 8;

    /// <summary>In a drawing: whatever is nearer to the colour of the ink around it than to the paper.</summary>
    public static Plane<byte> Ink(Plane<uint> guide, Plane<byte>? usable)
    {
        uint[] colours = [.. Statistics.Probes(guide.Width, guide.Height, usable, 1024).Select(at => guide[at.X, at.Y]).DefaultIfEmpty()];

        // Paper in uneven light has many shades, and black ink only one, so the paper is first sought loosely.
        uint shade = Commonest(colours, 4 * PaperNoise);
        uint paper = Commonest(Array.FindAll(colours, colour => GuidePixel.ColourGap(colour, shade) <= 4 * PaperNoise), PaperNoise);
        var contrast = guide.Select(pixel => GuidePixel.ColourGap(pixel, paper));
        float[] shades = [.. colours.Select(colour => GuidePixel.ColourGap(colour, paper)).Where(gap => gap <= 4 * PaperNoise)];
        contrast = Statistics.Quantile(shades, 0.75f) > PaperNoise ? AgainstLocalPaper(guide, contrast) : contrast;
        float faint = Math.Max(4, Statistics.Quantile(contrast, usable, 0.998f) / 7);
        var ink = new Plane<byte>(guide.Width, guide.Height);
        for (int y = 0; y < guide.Height; y++)
        {
            for (int x = 0; x < guide.Width; x++)
            {
                bool isInk = contrast[x, y] > faint;
                for (int i = 0; i < Neighbours.Ring.Length && isInk; i++)
                {
                    // Only at the paper's edge is a paler pixel a blend; inside an outline it is the fill.
                    var (dx, dy) = Neighbours.Ring[i];
                    isInk = contrast[x, y] >= contrast.Clamped(x + dx, y + dy) / 2 || contrast.Clamped(x - dx, y - dy) > faint;
                }

                ink[x, y] = isInk ? Masks.On : (byte)0;
            }
        }

        return ink;
    }

    /// <summary>In a photograph: whatever is lighter than its surroundings, as stones are beside their gaps, less specks and pinholes.</summary>
    public static Plane<byte> LightRegions(Plane<uint> guide, double grain)
    {
        var grey = guide.Select(pixel => (float)GuidePixel.Brightness(pixel));
        float fine = (float)Math.Clamp(grain / 5, 0.8, 4);
        Plane<float> near = Blur.Gaussian(grey, fine), wide = Blur.Gaussian(grey, 7 * fine);
        var regions = new Plane<byte>(guide.Width, guide.Height);
        for (int i = 0; i < regions.Pixels.Length; i++)
        {
            regions.Data[i] = near.Data[i] > wide.Data[i] - 0.1f * GuidePixel.Contrast ? Masks.On : (byte)0;
        }

        var labels = Regions.Label(regions);
        int[] areas = Regions.Areas(labels);
        for (int i = 0; i < regions.Pixels.Length; i++)
        {
            regions.Data[i] ^= areas[labels.Data[i]] < Math.Min(14 * fine * fine, regions.Pixels.Length / 64f) ? Masks.On : (byte)0;
        }

        return regions;
    }

    /// <summary>The contrast of each pixel with the paper round it, for paper in uneven light.</summary>
    private static Plane<float> AgainstLocalPaper(Plane<uint> guide, Plane<float> contrast)
    {
        var paper = contrast.Select(gap => gap <= 4 * PaperNoise ? Masks.On : (byte)0);
        var squares = new Plane<float>(guide.Width, guide.Height);
        for (int channel = 0; channel < 3; channel++)
        {
            var values = guide.Select(pixel => (float)GuidePixel.Channel(pixel, channel));
            var local = Blur.Broad(values, paper, Math.Max(guide.Width, guide.Height) / 12f);
            for (int i = 0; i < squares.Pixels.Length; i++)
            {
                squares.Data[i] += (values.Data[i] - local.Data[i]) * (values.Data[i] - local.Data[i]);
            }
        }

        return squares.Select(MathF.Sqrt);
    }

    /// <summary>The colour with the most others within <paramref name="near"/> of it. In a scan or a JPEG no one value is common.</summary>
    public static uint Commonest(IReadOnlyList<uint> colours, float near)
    {
        const int Compared = 128;
        uint[] few = [.. Enumerable.Range(0, Compared).Select(i => colours[Hash.Below(Hash.Of(0, i), colours.Count)])];
        return few.MaxBy(colour => few.Sum(other => Math.Max(0, near + 1 - GuidePixel.ColourGap(colour, other))));
    }
}
