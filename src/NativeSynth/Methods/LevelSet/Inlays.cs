using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.LevelSet;

/// <summary>The further flat colours inside elements, such as a flower's eye, which have no level set of their own.</summary>
internal sealed class Inlays
{
    private const int MostColours = 16;

    private readonly LabelImage image;
    private readonly Vector4[] colours;
    private readonly Plane<byte> nearest;

    public Inlays(Raster picture)
    {
        image = new LabelImage(picture, IsNumbered: false);
        colours = [.. LabelColours.Find(image, new Box(0, 0, picture.Width, picture.Height), []).Take(MostColours)];
        nearest = new Plane<byte>(picture.Width, picture.Height);
        for (int i = 0; i < nearest.Pixels.Length; i++)
        {
            nearest.Data[i] = LabelColours.Nearest(colours, image[i % picture.Width, i / picture.Width]);
        }
    }

    /// <summary>For each colour, the outlines of its areas among <paramref name="pixels"/> that lie on a fill of another colour.</summary>
    public IEnumerable<(Vector4 Colour, List<Contour> Outlines)> Find(IEnumerable<(int At, Vector4 Fill)> pixels)
    {
        var unlike = pixels.Where(pixel => colours.Length > 0 && Vector4.Distance(colours[nearest.Data[pixel.At]], pixel.Fill) > LabelColours.SameLabel);
        foreach (var group in unlike.GroupBy(pixel => nearest.Data[pixel.At], pixel => pixel.At))
        {
            var mask = new Plane<byte>(nearest.Width, nearest.Height);
            group.ToList().ForEach(at => mask.Data[at] = Masks.On);

            // A blend at an edge may resemble a third colour, but is never flat.
            var inside = new Plane<float>(mask.Width, mask.Height).Filled(1);
            foreach (var (x, y) in Regions.Components(mask).Where(area => area.Any(at => LabelColours.IsFlat(image, at.X, at.Y, reach: 1))).SelectMany(area => area))
            {
                inside[x, y] = -1;
            }

            if (Contours.Trace(Blur.Gaussian(inside, 0.8f)).ToList() is [_, ..] outlines)
            {
                yield return (colours[group.Key], outlines);
            }
        }
    }
}
