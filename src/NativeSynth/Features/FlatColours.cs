using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>The colours in which flat art fills its areas, and where each lies. Outlines, blends and noise are of none.</summary>
internal sealed class FlatColours
{
    public const byte None = byte.MaxValue;

    private const int MostColours = 12;

    /// <summary>In guide levels: two shades nearer than this are one colour, in a scan or under uneven light.</summary>
    private const float SameColour = 24;

    /// <summary>A colour fills at least this share of the picture.</summary>
    private const float LeastShare = 0.006f;

    public FlatColours(Plane<uint> guide, Plane<byte>? usable)
    {
        var smooth = Smoothed(guide);
        bool IsFlat((int X, int Y) at) => Array.TrueForAll(
            Neighbours.Sides, step => GuidePixel.ColourGap(smooth[at.X, at.Y], smooth.Clamped(at.X + 2 * step.X, at.Y + 2 * step.Y)) < SameColour / 2);

        var probes = Statistics.Probes(guide.Width, guide.Height, usable, 4096);
        List<uint> left = [.. probes.Where(IsFlat).Select(at => smooth[at.X, at.Y])];
        for (int round = 0; round < 2 * MostColours && Colours.Count < MostColours && left.Count > 0; round++)
        {
            uint colour = Segmentation.Commonest(left, SameColour / 2);
            int count = left.RemoveAll(other => GuidePixel.ColourGap(other, colour) < SameColour);
            Colours.AddRange(count >= LeastShare * probes.Count ? [colour] : []);
        }

        Cover = (float)probes.Count(at => Colours.Exists(colour => GuidePixel.ColourGap(smooth[at.X, at.Y], colour) < SameColour / 2)) / Math.Max(1, probes.Count);
        Cores = smooth.Select(Nearest);
        KeepCores(Cores);
    }

    /// <summary>The commonest first.</summary>
    public List<uint> Colours { get; } = [];

    /// <summary>The share of the picture that is close to one of the colours.</summary>
    public float Cover { get; }

    /// <summary>The number of each pixel's colour, where that lies at least three pixels wide.</summary>
    public Plane<byte> Cores { get; }

    /// <summary>
    /// For each pixel of the ink one more than the number of its element's colour, or zero where that cannot be told. An outline's shade
    /// tells it, if that shade is nearly always beside the one colour.
    /// </summary>
    public Plane<byte> OfElements(Plane<uint> guide, Plane<byte> ink)
    {
        const uint ShadeBits = 0xF0F0F0;
        var known = new Plane<byte>(ink.Width, ink.Height);
        for (int i = 0; i < known.Pixels.Length; i++)
        {
            known.Data[i] = ink.Data[i] != 0 && Cores.Data[i] != None ? (byte)(Cores.Data[i] + 1) : (byte)0;
        }

        var nearest = DistanceTransform.Nearest(known);
        var rest = Enumerable.Range(0, known.Pixels.Length).Where(i => ink.Data[i] != 0 && known.Data[i] == 0 && nearest.Data[i] >= 0);
        foreach (var shade in rest.GroupBy(i => guide.Data[i] & ShadeBits).Select(shade => shade.ToList()).ToList())
        {
            var (colour, count) = shade.CountBy(i => known.Data[nearest.Data[i]]).MaxBy(entry => entry.Value);
            shade.ForEach(i => known.Data[i] = count >= 0.8 * shade.Count ? colour : (byte)0);
        }

        return known;
    }

    private static Plane<uint> Smoothed(Plane<uint> guide)
    {
        var smooth = new Plane<uint>(guide.Width, guide.Height);
        for (int y = 0; y < guide.Height; y++)
        {
            for (int x = 0; x < guide.Width; x++)
            {
                uint ring = GuidePixel.Mean(guide.Clamped(x - 1, y), guide.Clamped(x + 1, y), guide.Clamped(x, y - 1), guide.Clamped(x, y + 1));
                smooth[x, y] = GuidePixel.Mean(guide[x, y], guide[x, y], ring, ring);
            }
        }

        return smooth;
    }

    private void KeepCores(Plane<byte> numbers)
    {
        var all = numbers.Copy();
        numbers.Filled(None);
        for (int colour = 0; colour < Colours.Count; colour++)
        {
            var core = Masks.Grow(Masks.Shrink(all.Select(number => number == colour ? Masks.On : (byte)0), 1), 1);
            for (int i = 0; i < core.Pixels.Length; i++)
            {
                numbers.Data[i] = core.Data[i] != 0 ? (byte)colour : numbers.Data[i];
            }
        }
    }

    private byte Nearest(uint pixel)
    {
        (int Colour, float Gap) best = (None, SameColour);
        for (int i = 0; i < Colours.Count; i++)
        {
            best = GuidePixel.ColourGap(pixel, Colours[i]) is var gap && gap < best.Gap ? (i, gap) : best;
        }

        return (byte)best.Colour;
    }
}
