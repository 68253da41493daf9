using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Quilting;

/// <summary>The labels of a sample. It reads them through anti-aliasing and JPEG noise, and turns label pictures into control planes.</summary>
internal sealed class LabelPalette
{
    /// <summary>How far around a pixel its control value looks.</summary>
    public const int Softness = 5;

    private const int MostLabels = 64;
    private const float SameLabel = 0.12f, Flat = 0.03f, CodeSpan = 120;

    private readonly Vector4[] colours;
    private readonly Vector3[] codes;

    public LabelPalette(Raster labels)
    {
        colours = FlatColours(labels, new Box(0, 0, labels.Width, labels.Height));
        if (colours.Length is 0 or > MostLabels)
        {
            throw new InputException($"{labels.Called("the sample's labels")}: labels are from 1 to {MostLabels} areas of flat colour, but this has {colours.Length}");
        }

        // Codes lie far apart whatever the colours, so that no two labels pass for each other.
        int side = colours.Length <= 8 ? 2 : colours.Length <= 27 ? 3 : 4;
        codes = [.. colours.Select((_, i) => new Vector3(i % side, i / side % side, i / side / side) * (CodeSpan / (side - 1)))];
    }

    /// <summary>A line for each label colour of the target that the sample lacks.</summary>
    public IEnumerable<string> Strangers(Raster target, Box box) =>
        from colour in FlatColours(target, box)
        let nearest = colours[Nearest(colour)]
        where Vector4.Distance(colour, nearest) > SameLabel
        select $"{target.Called("the target")}: the label {Hex(colour)} is not among the sample's; it was painted as {Hex(nearest)}";

    /// <summary>Writes each pixel's code, blurred so that a border a little off costs less than one far off.</summary>
    public void WriteControl(Raster labels, Box box, Plane<uint> control)
    {
        var read = box.Grown(Softness).Intersect(new Box(0, 0, labels.Width, labels.Height));
        var label = new Plane<byte>(read.Width, read.Height);
        (Vector4 Colour, byte Label) last = (new Vector4(float.NaN), 0);
        for (int i = 0; i < label.Pixels.Length; i++)
        {
            var colour = Visible(labels, read.X + i % read.Width, read.Y + i / read.Width);
            label.Data[i] = (last = colour == last.Colour ? last : (colour, Nearest(colour))).Label;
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

    private static Vector4 Visible(Raster labels, int x, int y) => labels.GetRgba(x, y) is var pixel && pixel.W < 0.5f ? default : pixel with { W = 1 };

    private static string Hex(Vector4 colour) => colour.W == 0 ? "'transparent'" : RasterPixels.Hex(colour);

    /// <summary>The colours of flat areas, commonest first. Blends at borders are never flat, and JPEG's ripples are rare.</summary>
    private static Vector4[] FlatColours(Raster labels, Box box)
    {
        var found = new List<(Vector4 Colour, int Count)>();
        int step = 1 + (int)Math.Sqrt((double)box.Width * box.Height) / 256, tried = 0;
        for (int y = box.Y; y < box.Bottom && found.Count <= 4 * MostLabels; y += step)
        {
            for (int x = box.X; x < box.Right; x += step, tried++)
            {
                var colour = Visible(labels, x, y);
                bool flat = true;
                for (int side = 0; side < 4 && flat; side++)
                {
                    var (dx, dy) = Neighbours.Sides[side];
                    flat = Vector4.Distance(colour, Visible(labels, Math.Clamp(x + 2 * dx, 0, labels.Width - 1), Math.Clamp(y + 2 * dy, 0, labels.Height - 1))) < Flat;
                }

                if (flat)
                {
                    Tally(found, colour);
                }
            }
        }

        return [.. found.Where(entry => entry.Count > tried / 4000).OrderByDescending(entry => entry.Count).Select(entry => entry.Colour)];
    }

    private static void Tally(List<(Vector4 Colour, int Count)> found, Vector4 colour)
    {
        for (int i = 0; i < found.Count; i++)
        {
            if (found[i] is var (known, count) && Vector4.Distance(known, colour) <= SameLabel)
            {
                found[i] = (known + (colour - known) / (count + 1), count + 1);
                return;
            }
        }

        found.Add((colour, 1));
    }

    private byte Nearest(Vector4 colour)
    {
        int best = 0;
        for (int i = 1; i < colours.Length; i++)
        {
            best = Vector4.DistanceSquared(colour, colours[i]) < Vector4.DistanceSquared(colour, colours[best]) ? i : best;
        }

        return (byte)best;
    }
}
