using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>Finds a sample's elements as closed regions, which Wu, Wang and Yu trace by hand.</summary>
internal static class Segmentation
{
    /// <summary>White on the elements.</summary>
    public static Plane<byte> Find(SourceSet exemplar) => exemplar.IsDrawing ? Ink(exemplar.Guides[0]) : LightRegions(exemplar.Guides[0], exemplar.Scale.Grain);

    /// <summary>Whether the sample is a drawing in which no element reaches half way across, so that a cut can go round each.</summary>
    public static bool HasOnlyIslands(SourceSet exemplar) => exemplar.IsDrawing && exemplar.Guides.All(guide =>
    {
        var small = GuidePixel.Pyramid(guide, int.Log2(Math.Min(guide.Width, guide.Height) / 256))[^1];
        return Regions.Components(Ink(small)).TrueForAll(pixels =>
            pixels.Max(at => at.X) - pixels.Min(at => at.X) < small.Width / 2 && pixels[^1].Y - pixels[0].Y < small.Height / 2);
    });

    /// <summary>In a drawing: whatever is nearer to the colour of the ink around it than to the paper.</summary>
    private static Plane<byte> Ink(Plane<uint> guide)
    {
        int step = 1 + 2 * (guide.Pixels.Length >> 13);
        uint paper = Enumerable.Range(0, (guide.Pixels.Length + step - 1) / step).CountBy(i => guide.Data[i * step]).MaxBy(colour => colour.Value).Key;
        var contrast = guide.Select(pixel => MathF.Sqrt(Enumerable.Range(0, pixel == paper ? 0 : 3)
            .Sum(channel => MathF.Pow(GuidePixel.Channel(pixel, channel) - GuidePixel.Channel(paper, channel), 2))));
        float faint = Math.Max(4, contrast.Data.Max() / 8);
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
    private static Plane<byte> LightRegions(Plane<uint> guide, double grain)
    {
        var grey = guide.Select(pixel => (float)GuidePixel.Brightness(pixel));
        float fine = (float)Math.Clamp(grain / 5, 0.8, 4);
        Plane<float> near = Blur.Gaussian(grey, fine), wide = Blur.Gaussian(grey, 7 * fine);
        var regions = new Plane<byte>(guide.Width, guide.Height);
        for (int i = 0; i < regions.Pixels.Length; i++)
        {
            regions.Data[i] = near.Data[i] > wide.Data[i] - 0.1f * GuideProjection.Contrast ? Masks.On : (byte)0;
        }

        var labels = Regions.Label(regions);
        int[] areas = Regions.Areas(labels);
        for (int i = 0; i < regions.Pixels.Length; i++)
        {
            regions.Data[i] ^= areas[labels.Data[i]] < Math.Min(14 * fine * fine, regions.Pixels.Length / 64f) ? Masks.On : (byte)0;
        }

        return regions;
    }
}
