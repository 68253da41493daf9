using System.Numerics;
using NativeSynth.Mapping;
using NativeSynth.Tone;

namespace NativeSynth.Rendering;

/// <summary>Exact blending: the slope across a seam becomes the mean of the slopes that the two patches have there themselves.</summary>
internal sealed class HeightJumps(BlendSource[] sources, bool isLaidOut) : IJumpMeasure
{
    /// <summary>Where a patch cannot be continued, its slope is taken over this many pixels behind the seam.</summary>
    private const int SlopeRun = 3;

    /// <summary>A joint is so many times as steep as most of the surface.</summary>
    private const float JointRelief = 2;

    private readonly float typicalSlope = sources.Max(MedianSlope);

    public bool CanShow => true;

    /// <summary>A correction that fades is a slope, and a slope shows in a relief, so it fades slowly.</summary>
    public BlendEffort Effort => new(Cycles: 3, Sweeps: 16, Reaches: 3);

    /// <summary>A joint's own cliffs hide a step as high as they are. To close that step would lift the whole plank beside it.</summary>
    public Jump Measure(Texel here, Texel next, int dx, int dy)
    {
        var jump = Compare(here, next, dx, dy);
        float relief = isLaidOut ? Math.Max(Relief(here, dx, dy), Relief(next, dx, dy)) : 0;
        return relief > JointRelief * SlopeRun * typicalSlope ? new(jump.Step - Vector4.Clamp(jump.Step, new(-relief), new(relief)), default) : jump;
    }

    /// <summary>The range of heights that a piece has round a seam, across it.</summary>
    private float Relief(Texel texel, int dx, int dy)
    {
        float lowest = float.MaxValue, highest = float.MinValue;
        for (int step = -SlopeRun; step <= SlopeRun; step++)
        {
            if (sources[texel.Sample % sources.Length].TryRead(texel.Continued(step * dx, step * dy), out var height))
            {
                (lowest, highest) = (Math.Min(lowest, height.X), Math.Max(highest, height.X));
            }
        }

        return Math.Max(0, highest - lowest);
    }

    /// <summary>The two patches are compared at both pixels, or at the one where both can be read.</summary>
    private Jump Compare(Texel here, Texel next, int dx, int dy)
    {
        BlendSource own = sources[here.Sample % sources.Length], other = sources[next.Sample % sources.Length];
        bool isKnownHere = own.TryRead(here.Position, out var ownHere) & other.TryRead(next.Continued(-dx, -dy), out var otherHere);
        bool isKnownNext = own.TryRead(here.Continued(dx, dy), out var ownNext) & other.TryRead(next.Position, out var otherNext);
        Vector4 gapHere = otherHere - ownHere, gapNext = otherNext - ownNext;
        if (isKnownHere && isKnownNext)
        {
            return new((gapHere + gapNext) / 2, Limited(gapNext - gapHere));
        }

        if (!own.TryRead(here.Position, out _) || !other.TryRead(next.Position, out _))
        {
            return default;
        }

        // A patch that ends at its sample's edge or at a hole cannot be continued, and its slope just behind stands in.
        var ownSlope = own.TryRead(here.Continued(-SlopeRun * dx, -SlopeRun * dy), out var before) ? (ownHere - before) / SlopeRun : default;
        var otherSlope = other.TryRead(next.Continued(SlopeRun * dx, SlopeRun * dy), out var after) ? (after - otherNext) / SlopeRun : default;
        var step = isKnownHere ? gapHere : isKnownNext ? gapNext : otherNext - ownHere - (ownSlope + otherSlope) / 2;
        return new(step, Limited(otherSlope - ownSlope));
    }

    public void Correct(Span<Vector4> pixels, ReadOnlySpan<Vector4> corrections)
    {
        bool isBounded = sources[0].Picture.Depth != PixelDepth.Bits32Float;
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = isBounded ? Headroom.Fit(pixels[i], corrections[i], Vector4.Zero, Vector4.One) : pixels[i] + corrections[i];
        }
    }

    private static float MedianSlope(BlendSource source)
    {
        List<float> slopes = [0];
        foreach (var (x, y) in source.Probes(1024))
        {
            if (source.TryRead(x, y, out var here) & source.TryRead(x + 1, y, out var right) & source.TryRead(x, y + 1, out var below))
            {
                slopes.Add(float.Hypot(Vector4.Distance(here, right), Vector4.Distance(here, below)));
            }
        }

        return slopes.Order().ElementAt(slopes.Count / 2);
    }

    /// <summary>A crease far steeper than most slopes is the foot of a cliff, and rounding it off would raise a lip.</summary>
    private Vector4 Limited(Vector4 crease) => crease / (1 + crease.LengthSquared() / (4 * typicalSlope * typicalSlope + 1e-30f));
}
