using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Tone;

namespace NativeSynth.Rendering;

/// <summary>
/// Blending of colour. A step is a ratio of light, so black stays black, and it is judged twice. Where the two patches differ evenly all
/// round a seam, as in sky or paint, that difference is the step. Among grain or lines it would be chance and draw halos, and the
/// difference of their broad tones counts instead, as far as the picture has such tones.
/// </summary>
internal sealed class ToneJumps : IJumpMeasure
{
    /// <summary>A difference is even if it is this many times the spread among the taps.</summary>
    private const float Evenness = 1.7f;

    /// <summary>A ratio beyond this is no change of light, but the edge between two things. So is one whose channels differ by the second.</summary>
    private const float LargestStep = 0.35f, LargestTint = 0.6f;

    /// <summary>Within this of white a correction fades out, so that a white ground stays white.</summary>
    private const float NearWhite = 0.03f;

    /// <summary>The largest step within one material.</summary>
    private const float LargestFault = 1;

    private const int TapReach = 2;

    private static readonly (int X, int Y)[] Taps = [(0, 0), (-2, 0), (2, 0), (0, -2), (0, 2), (-1, -1), (1, -1), (-1, 1), (1, 1)];

    private readonly BlendSource[] sources;
    private readonly ToneFacts survey;
    private readonly BroadTone[] tones;
    private readonly Vector4 lowest, highest;
    private readonly float share;
    private readonly bool hasWhite;

    public ToneJumps(BlendSource[] sources, int reach, float share, ToneFacts facts, Workers workers)
    {
        (this.sources, this.share, survey) = (sources, share, facts);
        tones = facts.Light == 0 ? [] : [.. sources.Select(source => new BroadTone(source, ToneSurvey.BroadShare * reach, workers))];
        Flare = survey.Flare;

        // Float has no ends of its own, so it keeps to those that the picture has.
        hasWhite = sources[0].Picture.Depth != PixelDepth.Bits32Float;
        (lowest, highest) = hasWhite ? (Vector4.Zero, Vector4.One) : (survey.Lowest, survey.Highest);
    }

    /// <summary>What is added to each value before a ratio is taken.</summary>
    public Vector4 Flare { get; }

    /// <summary>Whether the picture is of one material, in which a large step is no edge between two things.</summary>
    public bool IsOneMaterial { get; init; }

    /// <summary>Whether the picture has uneven light or smooth parts. In even grain no step shows.</summary>
    public bool CanShow => survey.Light > 0 || survey.HasSmoothParts;

    /// <summary>Steps of light are large, and must be spread more widely for their slope not to show.</summary>
    public BlendEffort Effort => new(Cycles: 1, Sweeps: 3, Reaches: survey.Light < 1 ? 1 : 2);

    /// <summary>Whether a unit in a later variant has been given the tone of what it meets, so that no step is left there.</summary>
    public bool TintsMatch { get; init; }

    public Jump Measure(Texel here, Texel next, int dx, int dy)
    {
        if (TintsMatch && Math.Max(here.Sample, next.Sample) >= sources.Length)
        {
            return default;
        }

        var broad = survey.Light == 0 ? default : survey.Light * BroadRatio(here, next);
        if (!TryCompare(here, next, dx, dy, out var near, out float spread))
        {
            return new(share * broad);
        }

        var rest = near - broad;
        float evidence = Square(rest.LengthSquared()), doubt = Square(Square(Evenness * spread));
        float excess = Square(rest.LengthSquared() / (sources[0].Picture.ColorChannels * Square(IsOneMaterial ? LargestFault : LargestStep)));
        float belief = evidence / (evidence + doubt + 1e-30f) / (1 + excess);
        return new(share * (broad + rest * belief));
    }

    public void Correct(Span<Vector4> pixels, ReadOnlySpan<Vector4> corrections)
    {
        Vector256<float> flare = Headroom.Twice(Flare), least = Headroom.Twice(lowest), most = Headroom.Twice(highest);
        var one = Vector256<float>.One;
        bool isGrey = sources[0].Picture.ColorChannels == 1;
        for (int i = 0; i < pixels.Length; i += 2)
        {
            // Two pixels at a time. An odd last one stands for both.
            int next = Math.Min(i + 1, pixels.Length - 1);
            var value = Vector256.Create(pixels[i].AsVector128(), pixels[next].AsVector128());
            var correction = Vector256.Create(corrections[i].AsVector128(), corrections[next].AsVector128());

            // The first two terms of the exponential.
            var gain = correction + correction * correction * 0.5f;
            var red = Vector256.Shuffle(value, Vector256.Create(0, 0, 0, 0, 4, 4, 4, 4));
            var green = Vector256.Shuffle(value, Vector256.Create(1, 1, 1, 1, 5, 5, 5, 5));
            var blue = Vector256.Shuffle(value, Vector256.Create(2, 2, 2, 2, 6, 6, 6, 6));
            var darkest = isGrey ? red : Vector256.MinNative(red, Vector256.MinNative(green, blue));
            var fade = hasWhite ? Vector256.MinNative(one, (one - darkest) * (1 / NearWhite)) : one;
            var both = Headroom.Fit(value, (Vector256.Abs(value) + flare) * gain * fade, least, most);
            (pixels[i], pixels[next]) = (both.GetLower().AsVector4(), both.GetUpper().AsVector4());
        }
    }

    private static float Square(float value) => value * value;

    /// <summary>About the logarithm of the second over the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 Ratio(Vector4 from, Vector4 to) => 2 * (to - from) / (Vector4.Abs(from) + Vector4.Abs(to) + 2 * Flare);

    private Vector4 BroadRatio(Texel here, Texel next)
    {
        Vector4 Tone(Texel texel) => tones[texel.Sample % tones.Length].At(texel.Position.NearestX, texel.Position.NearestY);
        var ratio = Ratio(Tone(here), Tone(next));
        float tint = sources[0].Picture.ColorChannels == 1 ? 0 : Vector3.Distance(ratio.AsVector3(), new(Vector4.Sum(ratio) / 3));
        return ratio / (1 + Square(Square(tint / LargestTint)));
    }

    /// <summary>The median ratio of the two patches round a seam, and how far the middle half of the ratios spreads. False if too few can be read.</summary>
    private bool TryCompare(Texel here, Texel next, int dx, int dy, out Vector4 median, out float spread)
    {
        var (ownSource, otherSource) = (sources[here.Sample % sources.Length], sources[next.Sample % sources.Length]);
        var (own, other, isPlain) = (here.Position, next.Position.Moved(-dx, -dy), here.IsPlain && next.IsPlain);
        var (ownX, ownY, otherX, otherY) = (own.NearestX, own.NearestY, other.NearestX, other.NearestY);
        bool readsFreely = isPlain && ownSource.IsPlainAround(ownX, ownY, TapReach)
            && otherSource.IsPlainAround(otherX, otherY, TapReach);
        Span<Vector4> ratios = stackalloc Vector4[9];
        int count = 0;
        foreach (var (x, y) in Taps)
        {
            if (readsFreely)
            {
                ratios[count++] = Ratio(ownSource.Read(ownX + x, ownY + y), otherSource.Read(otherX + x, otherY + y));
                continue;
            }

            var (first, second) = isPlain
                ? (own.Moved(x, y), other.Moved(x, y))
                : (here.Continued(x, y), next.Continued(x - dx, y - dy));
            if (ownSource.TryRead(first.NearestX, first.NearestY, out var from) && otherSource.TryRead(second.NearestX, second.NearestY, out var to))
            {
                ratios[count++] = Ratio(from, to);
            }
        }

        ratios[count..].Fill(Vector4.PositiveInfinity);
        SortingNetwork.SortNine(ratios);
        median = count == 0 ? default : (ratios[(count - 1) / 2] + ratios[count / 2]) / 2;
        spread = count == 0 ? 0 : Vector4.Distance(ratios[count / 4], ratios[count - 1 - count / 4]);
        return count >= 3;
    }
}
