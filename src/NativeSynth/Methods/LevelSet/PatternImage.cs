using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.LevelSet;

/// <summary>A picture as the paper sees it, at one resolution: its appearance, and a signed distance for each layer, top first.</summary>
internal sealed record PatternImage(Plane<uint> Appearance, Plane<float>[] Layers, Tiling Tiling)
{
    /// <summary>Distances are cut off here, in the pixels of their own level.</summary>
    public const float Reach = 8;

    private const float LevelsPerPixel = 14, Zero = 128.5f;

    public Extent Extent => new(Appearance.Width, Appearance.Height, Tiling);

    public static int ToByte(float distance, float weight = 1) => float.ConvertToIntegerNative<int>(Zero + weight * LevelsPerPixel * distance);

    /// <summary>The distance to the nearest element of any layer.</summary>
    public Plane<float> Union()
    {
        var union = Layers[0].Copy();
        foreach (var layer in Layers.Skip(1))
        {
            for (int i = 0; i < union.Pixels.Length; i++)
            {
                union.Data[i] = Math.Min(union.Data[i], layer.Data[i]);
            }
        }

        return union;
    }

    /// <summary>
    /// The distances and then the appearance, in one guide plane, or in two if that would leave the colours less than two channels.
    /// They are scaled so that the plain distance between two neighbourhoods is equation 8.
    /// </summary>
    public Plane<uint>[] Pack(float colourWeight, Workers workers) =>
        Layers.Length <= 2 ? [Pack(0, colourWeight, workers)] : [Pack(0, colourWeight, workers), Pack(4, colourWeight, workers)];

    public PatternImage Halved(Workers workers) =>
        new(GuidePixel.Halve(Appearance), [.. Layers.Select(layer => Resize(layer, (layer.Width + 1) / 2, (layer.Height + 1) / 2, 2, workers))], Tiling);

    /// <summary>Section 3.1: interpolation, then reinitialization.</summary>
    public Plane<float>[] DoubledLayers(int width, int height, Workers workers) => [.. Layers.Select(layer => Resize(layer, width, height, 0.5f, workers))];

    /// <summary>Reads every <paramref name="step"/> pixels, and multiplies by <paramref name="factor"/>.</summary>
    public static Plane<float> Resample(Plane<float> plane, int width, int height, float step, float factor, Workers workers)
    {
        var resized = new Plane<float>(width, height);
        workers.ForRows(width, height, y =>
        {
            for (int x = 0; x < width; x++)
            {
                resized[x, y] = factor * Resampling.Bilinear(plane, (x + 0.5f) * step - 0.5f, (y + 0.5f) * step - 0.5f);
            }
        });
        return resized;
    }

    private unsafe Plane<uint> Pack(int firstChannel, float colourWeight, Workers workers)
    {
        var packed = new Plane<uint>(Appearance.Width, Appearance.Height);
        float shape = MathF.Sqrt(1 - colourWeight) * LevelsPerPixel, colour = MathF.Sqrt(colourWeight);
        int width = packed.Width, end = Math.Min(firstChannel + 4, Layers.Length + 3);
        workers.ForRows(width, packed.Height, () => new Plane<uint>(width, 1), (y, line) =>
        {
            for (int x = 0, at = y * width; x < width; x += Vector<int>.Count, at += Vector<int>.Count)
            {
                Vector<int> pixels = default, colours = Vector.Load((int*)Appearance.Address + at);
                for (int channel = firstChannel; channel < end; channel++)
                {
                    var levels = channel < Layers.Length
                        ? new Vector<float>(Zero) + shape * Vector.Load(Layers[channel].Address + at)
                        : colour * Vector.ConvertToSingle(colours >> 8 * (channel - Layers.Length) & new Vector<int>(byte.MaxValue));
                    pixels |= Vector.ConvertToInt32Native(levels) << 8 * (channel - firstChannel);
                }

                pixels.Store((int*)line.Address + x);
            }

            line.Pixels.CopyTo(packed.Row(y));
        });
        return packed;
    }

    private Plane<float> Resize(Plane<float> layer, int width, int height, float step, Workers workers) =>
        SignedDistance.Reinitialize(Resample(layer, width, height, step, 1 / step, workers), Reach, Tiling, workers);
}
