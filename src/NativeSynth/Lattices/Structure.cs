using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>
/// What repeats in a regular pattern: where its edges are, whatever their colour or strength, and its light and dark. Both are free of
/// broad changes, have a mean of about zero, and are zero where the sample may not be used.
/// </summary>
internal sealed class Structure
{
    /// <summary>Edges beyond this quantile are all as strong as each other, so that a pale motif counts like a dark one.</summary>
    private const float FullEdge = 0.9f;

    /// <summary>In guide levels. In a drawing that is nearly all ground, the quantile would be only noise.</summary>
    private const float FaintestFullEdge = 6;

    /// <summary>Enough to tell the black squares of a chessboard from the white, and too little for motifs of many colours to matter.</summary>
    private const float BrightnessWeight = 0.5f;

    /// <summary>Changes broader than a few times this share of the picture are lighting.</summary>
    private const float BroadShare = 0.09f;

    private const int SmallestSide = 8;

    /// <summary>In guide levels, and in pixels. Colours are blurred, so that a slight drift does not part them.</summary>
    private const float FaintestColour = 15, ColourBlur = 2;

    private Structure(Thumbnail thumbnail, bool ofColours)
    {
        Thumbnail = thumbnail;
        Known = Masks.Shrink(thumbnail.Usable, 1);
        if (ofColours)
        {
            Plane<float> Channel(int channel) =>
                Standardized(Blur.Gaussian(thumbnail.Guide.Select(pixel => (float)GuidePixel.Channel(pixel, channel)), ColourBlur), FaintestColour, weight: 1);
            (Edges, Brightness) = (Channel(0), Channel(1));
            return;
        }

        var edges = EdgeStrength(thumbnail.Guide);
        float cap = Math.Max(FaintestFullEdge, Statistics.Quantile(edges, Known, FullEdge));
        foreach (ref float edge in edges.Pixels)
        {
            edge = Math.Min(edge, cap);
        }

        // In a pattern of single pixels every edge is alike, and what variance is left must not be blown up.
        Edges = Standardized(Blur.Gaussian(edges, 1), leastDeviation: cap / 8, weight: 1);
        Brightness = Standardized(thumbnail.Guide.Select(pixel => (float)GuidePixel.Brightness(pixel)), leastDeviation: 1, BrightnessWeight);
    }

    public Thumbnail Thumbnail { get; }

    public Plane<byte> Known { get; }

    public Plane<float> Edges { get; }

    public Plane<float> Brightness { get; }

    /// <summary>Null if the picture is too small to show a repeat. <paramref name="ofColours"/> puts the two strongest colours in place of the two planes.</summary>
    public static Structure? Of(Thumbnail thumbnail, bool ofColours = false) =>
        Math.Min(thumbnail.Width, thumbnail.Height) >= SmallestSide ? new(thumbnail, ofColours) : null;

    /// <summary>The outermost pixels take after those inside them, or the picture's frame would be its plainest edge.</summary>
    private static Plane<float> EdgeStrength(Plane<uint> guide)
    {
        var edges = new Plane<float>(guide.Width - 2, guide.Height - 2);
        int[] across = new int[edges.Width + QueryChunk.Length], down = new int[across.Length];
        for (int y = 0; y < edges.Height; y++)
        {
            PatchDistance.PerPixel(guide.Row(y + 1), guide.Row(y + 1)[2..], edges.Width, across);
            PatchDistance.PerPixel(guide.Row(y)[1..], guide.Row(y + 2)[1..], edges.Width, down);
            var row = edges.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] = MathF.Sqrt(across[x] + down[x]);
            }
        }

        return edges.Padded(1);
    }

    private Plane<float> Standardized(Plane<float> values, float leastDeviation, float weight)
    {
        var broad = Blur.Broad(values, Known, BroadShare * MathF.Sqrt(values.Pixels.Length));
        double squares = 0;
        for (int i = 0; i < values.Pixels.Length; i++)
        {
            values.Data[i] = Known.Data[i] == 0 ? 0 : values.Data[i] - broad.Data[i];
            squares += values.Data[i] * values.Data[i];
        }

        float deviation = (float)Math.Sqrt(squares / Math.Max(1, Known.Pixels.Count(Masks.On)));
        var scaled = broad.Filled(0);
        Blur.AddScaled(scaled.Pixels, values.Pixels, weight / Math.Max(leastDeviation, deviation));
        return scaled;
    }
}
