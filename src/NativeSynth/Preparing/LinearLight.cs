using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Codecs;
using NativeSynth.Imaging;

namespace NativeSynth.Preparing;

/// <summary>
/// Between a picture's stored values and ones that may be averaged: proportional to light if it is a colour, multiplied by alpha,
/// and NaN where there is no data. Floats are linear already, and integers follow sRGB's curve unless their file names a gamma.
/// </summary>
internal sealed class LinearLight
{
    private const int EncodingSteps = 4096;

    private readonly float[] decoded = [];

    /// <summary>By the root of the linear value, over which the curve is nearly straight. Empty if there is no curve.</summary>
    private readonly float[] encoded = [];

    private readonly float? noData;

    public LinearLight(Raster picture, bool isColour)
    {
        (Picture, noData) = (picture, NoData.Value(picture));
        float? gamma = PngMetadata.Gamma(picture.Metadata.ColorChunks);
        bool isMeasurement = noData is not null || picture.Metadata.IsMultiband;
        if (isColour && !isMeasurement && picture.Depth != PixelDepth.Bits32Float && gamma != 1)
        {
            int white = picture.Depth == PixelDepth.Bits8 ? byte.MaxValue : ushort.MaxValue;
            decoded = [.. Enumerable.Range(0, white + 1).Select(level => (float)Decode((double)level / white, gamma))];
            encoded = [.. Enumerable.Range(0, EncodingSteps + 2).Select(step => (float)Encode(Math.Pow((double)step / EncodingSteps, 2), gamma))];
        }
    }

    public Raster Picture { get; }

    /// <summary>Reads a stretch of a row.</summary>
    public void Read(int x, int y, Span<Vector4> pixels)
    {
        if (decoded.Length > 0 && Picture is { Channels: 3, Depth: PixelDepth.Bits8 })
        {
            var bytes = Picture.Row(y)[(3 * x)..];
            for (int i = 0; i < pixels.Length; i++)
            {
                pixels[i] = new Vector4(decoded[bytes[3 * i]], decoded[bytes[3 * i + 1]], decoded[bytes[3 * i + 2]], 0);
            }

            return;
        }

        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = At(x + i, y);
        }
    }

    public Vector4 At(int x, int y)
    {
        var pixel = Picture.Get(x, y);
        if (noData is { } marker && NoData.Marks(marker, Picture, pixel))
        {
            return new Vector4(float.NaN);
        }

        float alpha = Picture.HasAlpha ? pixel[Picture.Channels - 1] : 1;
        for (int channel = 0; channel < Picture.ColorChannels; channel++)
        {
            pixel[channel] = alpha * (decoded.Length > 0 ? decoded[(int)(pixel[channel] * (decoded.Length - 1) + 0.5f)] : pixel[channel]);
        }

        return pixel;
    }

    /// <summary>Turns pixels back into stored values, in place.</summary>
    public void Restore(Span<Vector4> pixels)
    {
        var values = MemoryMarshal.Cast<Vector4, float>(pixels);
        int colours = Picture.ColorChannels;
        bool hasAlpha = Picture.HasAlpha;
        for (int at = 0; at < values.Length; at += 4)
        {
            float scale = hasAlpha && values[at + colours] > 1e-4f ? 1 / values[at + colours] : 1;
            for (int i = at; i < at + colours; i++)
            {
                values[i] = encoded.Length > 0 ? Encoded(values[i] * scale) : noData is { } marker && float.IsNaN(values[i]) ? marker : values[i] * scale;
            }
        }
    }

    private static double Decode(double stored, float? gamma) =>
        gamma is { } power ? Math.Pow(stored, power) : stored <= 0.04045 ? stored / 12.92 : Math.Pow((stored + 0.055) / 1.055, 2.4);

    private static double Encode(double linear, float? gamma) =>
        gamma is { } power ? Math.Pow(linear, 1 / power) : linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.Pow(linear, 1 / 2.4) - 0.055;

    private float Encoded(float linear)
    {
        float place = MathF.Sqrt(float.ClampNative(linear, 0, 1)) * EncodingSteps;
        int step = float.ConvertToIntegerNative<int>(place);
        return encoded[step] + (encoded[step + 1] - encoded[step]) * (place - step);
    }
}
