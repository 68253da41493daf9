using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>
/// How far the broad tone and the grain of a piece lie outside what the rim near it has. Seams alone do not mind a piece of sky in a
/// roof, if it comes with the roof's own edge.
/// </summary>
internal sealed class RimLikeness
{
    /// <summary>Added to each variance, for the rounding of the guide.</summary>
    private const float LeastColourVariance = 6, LeastGrainVariance = 0.3f;

    /// <summary>More variances than this are no worse. Grain counts less than tone, since a seam compares it too.</summary>
    private const float MostNovelty = 30, GrainShare = 0.1f;

    /// <summary>In depths of the hole: the blur of a piece's tone, and how far along the rim a pixel looks.</summary>
    private const float ToneBlur = 0.15f, RimBlur = 0.6f;

    private const int Grain = 3;

    private readonly Plane<uint> tones;
    private readonly (uint Mean, float ColourPrecision, float GrainPrecision)[] expected;

    /// <summary>Takes how far the deepest pixel lies from the rim.</summary>
    public RimLikeness(ShiftMap map, float depth)
    {
        var level = map.Level;
        float toneSigma = Math.Max(1, depth * ToneBlur), rimSigma = Math.Max(2, depth * RimBlur);
        var own = Channels(level.Picture, level.Known, toneSigma);
        tones = Packed(level.IsOwnSource ? own : Channels(level.Source, level.Usable, toneSigma)).Padded(FillLevel.Margin);

        var rim = Masks.Both(level.Known, Masks.Grow(level.Open, Math.Max(2, (int)(depth / 3))));
        Plane<float>[] means = [.. own.Select(channel => Blur.Broad(channel, rim, rimSigma))];
        Plane<float>[] squares = [.. own.Select(channel => Blur.Broad(channel.Select(value => value * value), rim, rimSigma))];
        var packedMeans = Packed(means);
        expected = new (uint, float, float)[map.Nodes.Length];
        for (int i = 0; i < expected.Length; i++)
        {
            var (x, y) = (map.Nodes[i].X, map.Nodes[i].Y);
            float Variance(int channel) => Math.Max(0, squares[channel][x, y] - means[channel][x, y] * means[channel][x, y]);
            float colour = Variance(0) + Variance(1) + Variance(2) + LeastColourVariance, grain = Variance(Grain) + LeastGrainVariance;

            // Where no rim is in reach, all means are zero, and nothing is expected.
            expected[i] = packedMeans[x, y] == 0 ? default : (packedMeans[x, y], 1 / colour, GrainShare / grain);
        }
    }

    /// <summary>In variances, for a node that shows a pixel of the padded source.</summary>
    public float Novelty(int id, int from)
    {
        var (mean, colourPrecision, grainPrecision) = expected[id];
        uint tone = tones.Data[from];
        int Squared(int channel) => (GuidePixel.Channel(tone, channel) - GuidePixel.Channel(mean, channel)) is var gap ? gap * gap : 0;
        float variances = (Squared(0) + Squared(1) + Squared(2)) * colourPrecision + Squared(Grain) * grainPrecision;
        return Math.Min(variances, MostNovelty);
    }

    private static Plane<float>[] Channels(Plane<uint> guide, Plane<byte> known, float sigma) =>
        [.. Enumerable.Range(0, 4).Select(channel => Blur.Broad(guide.Select(pixel => (float)GuidePixel.Channel(pixel, channel)), known, sigma))];

    private static Plane<uint> Packed(Plane<float>[] channels)
    {
        var packed = new Plane<uint>(channels[0].Width, channels[0].Height);
        for (int channel = 0; channel < channels.Length; channel++)
        {
            for (int i = 0; i < packed.Pixels.Length; i++)
            {
                packed.Data[i] |= (uint)Math.Min(byte.MaxValue, channels[channel].Data[i] + 0.5f) << 8 * channel;
            }
        }

        return packed;
    }
}
