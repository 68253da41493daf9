using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Quilting;

/// <summary>The outline of one label as a signed distance, positive inside. It is smoothed, so a ragged border keeps its rags when it is bent.</summary>
internal sealed class BorderShape
{
    /// <summary>How far around a pixel its value looks, beyond the distance itself.</summary>
    public const int Margin = 6;

    private const float Smoothing = 1.5f;

    public BorderShape(Plane<byte> labels, byte label)
    {
        var inside = labels.Select(other => other == label ? Masks.On : (byte)0);
        Plane<float> signed = DistanceTransform.Distance(Masks.Invert(inside)), outside = DistanceTransform.Distance(inside);
        for (int i = 0; i < signed.Pixels.Length; i++)
        {
            signed.Data[i] = inside.Data[i] != 0 ? signed.Data[i] - 0.5f : 0.5f - outside.Data[i];
        }

        Distance = Blur.Gaussian(signed, Smoothing);
    }

    public Plane<float> Distance { get; }

    /// <summary>The slope over <paramref name="span"/> pixels each way. It points inward, and is shorter than one where the outline bends.</summary>
    public Vector2 Slope(int x, int y, int span) => new Vector2(
        Distance.Clamped(x + span, y) - Distance.Clamped(x - span, y),
        Distance.Clamped(x, y + span) - Distance.Clamped(x, y - span)) / (2 * span);

    /// <summary>The direction into the area, over a stretch of about twice <paramref name="span"/>.</summary>
    public Vector2 Normal(int x, int y, int span)
    {
        var sum = Slope(x, y, 2);
        var along = span * Features.Rosy.Unit(new Vector2(sum.Y, -sum.X));
        return Features.Rosy.Unit(sum + Slope(x + (int)along.X, y + (int)along.Y, 2) + Slope(x - (int)along.X, y - (int)along.Y, 2));
    }
}
