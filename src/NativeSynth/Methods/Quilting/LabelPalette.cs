using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using static NativeSynth.Analysis.LabelColours;

namespace NativeSynth.Methods.Quilting;

/// <summary>The labels of a sample. It turns pictures of labels into planes of their numbers.</summary>
internal sealed class LabelPalette
{
    private readonly bool isNumbered;
    private readonly Vector4[] colours;

    public LabelPalette(Raster labels)
    {
        isNumbered = LabelImage.HoldsNumbers(labels);
        colours = Find(new(labels, isNumbered), new Box(0, 0, labels.Width, labels.Height), []);
        if (colours.Length is 0 or > MostLabels)
        {
            throw new InputException(
                $"{labels.Called("the sample's labels")}: labels are from 1 to {MostLabels} areas of flat colour, but this has {colours.Length}");
        }
    }

    public int Count => colours.Length;

    /// <summary>A line for each label colour of the target that the sample lacks.</summary>
    public IEnumerable<string> UnknownLabels(Raster target, Box box)
    {
        var image = new LabelImage(target, isNumbered);
        return from colour in Find(image, box, colours)
               let nearest = colours[Nearest(colours, colour)]
               where Vector4.Distance(colour, nearest) > SameLabel
               select $"{target.Called("the target")}: the label {image.Describe(colour)} is not among the sample's; it was painted as {image.Describe(nearest)}";
    }

    /// <summary>The number of each pixel's label under a box, which may reach round the wraps.</summary>
    public Plane<byte> Read(Raster labels, Extent extent, Box box, Workers workers)
    {
        var (image, numbers) = (new LabelImage(labels, isNumbered), new Plane<byte>(box.Width, box.Height));
        workers.ForRows(box.Width, box.Height, y =>
        {
            (Vector4 Colour, byte Label) last = (new Vector4(float.NaN), 0);
            for (int x = 0, row = extent.NearestRow(box.Y + y); x < box.Width; x++)
            {
                var colour = image[extent.NearestColumn(box.X + x), row];
                last = colour == last.Colour ? last : (colour, Nearest(colours, colour));
                numbers[x, y] = last.Label;
            }
        });
        return numbers;
    }
}
