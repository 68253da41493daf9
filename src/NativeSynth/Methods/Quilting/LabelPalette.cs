using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using static NativeSynth.Analysis.LabelColours;

namespace NativeSynth.Methods.Quilting;

/// <summary>The labels of a sample. It turns label pictures into control planes.</summary>
internal sealed class LabelPalette
{
    /// <summary>How far around a pixel its control value looks.</summary>
    public const int Softness = 5;

    private const float CodeSpan = 120;

    private readonly bool isNumbered;
    private readonly Vector4[] colours;
    private readonly Vector3[] codes;

    public LabelPalette(Raster labels)
    {
        isNumbered = LabelImage.HoldsNumbers(labels);
        colours = Find(new(labels, isNumbered), new Box(0, 0, labels.Width, labels.Height), []);
        if (colours.Length is 0 or > MostLabels)
        {
            throw new InputException(
                $"{labels.Called("the sample's labels")}: labels are from 1 to {MostLabels} areas of flat colour, but this has {colours.Length}");
        }

        // Codes lie far apart whatever the colours, so that no two labels pass for each other.
        int side = colours.Length <= 8 ? 2 : colours.Length <= 27 ? 3 : 4;
        codes = [.. colours.Select((_, i) => new Vector3(i % side, i / side % side, i / side / side) * (CodeSpan / (side - 1)))];
    }

    /// <summary>A line for each label colour of the target that the sample lacks.</summary>
    public IEnumerable<string> UnknownLabels(Raster target, Box box)
    {
        var image = new LabelImage(target, isNumbered);
        return from colour in Find(image, box, colours)
               let nearest = colours[Nearest(colours, colour)]
               where Vector4.Distance(colour, nearest) > SameLabel
               select $"{target.Called("the target")}: the label {image.Describe(colour)} is not among the sample's; it was painted as {image.Describe(nearest)}";
    }

    /// <summary>Writes each pixel's code, blurred so that a border a little off costs less than one far off.</summary>
    public void WriteControl(Raster labels, Box box, Plane<uint> control)
    {
        var read = box.Grown(Softness).Intersect(new Box(0, 0, labels.Width, labels.Height));
        var (image, label) = (new LabelImage(labels, isNumbered), new Plane<byte>(read.Width, read.Height));
        (Vector4 Colour, byte Label) last = (new Vector4(float.NaN), 0);
        for (int i = 0; i < label.Pixels.Length; i++)
        {
            var colour = image[read.X + i % read.Width, read.Y + i / read.Width];
            label.Data[i] = (last = colour == last.Colour ? last : (colour, Nearest(colours, colour))).Label;
        }

        for (int channel = 0; channel < 3 && codes.Any(code => code[channel] > 0); channel++)
        {
            var soft = Blur.Gaussian(label.Select(index => codes[index][channel]), Softness / 2.5f);
            for (int y = box.Y; y < box.Bottom; y++)
            {
                for (int x = box.X; x < box.Right; x++)
                {
                    control[x, y] = GuidePixel.WithChannel(control[x, y], channel, (int)(soft[x - read.X, y - read.Y] + 0.5f));
                }
            }
        }
    }
}
