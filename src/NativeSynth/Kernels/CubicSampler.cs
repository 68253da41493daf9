using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Bicubic interpolation with the same kernel as OpenCV's, which keeps a warped patch as sharp as a copied one.</summary>
internal static class CubicSampler
{
    private static readonly Vector4[] Weights = [.. Enumerable.Range(0, FinePoint.One).Select(step => WeightsAt((float)step / FinePoint.One))];

    public static unsafe Vector4 Sample(Raster source, FinePoint point)
    {
        Vector4 across = Weights[point.X & FinePoint.Fraction], down = Weights[point.Y & FinePoint.Fraction], sum = default;
        int left = (point.X >> FinePoint.Bits) - 1, top = (point.Y >> FinePoint.Bits) - 1, last = source.Width - 1, size = source.PixelBytes;
        int first = Math.Clamp(left, 0, last) * size, second = Math.Clamp(left + 1, 0, last) * size;
        int third = Math.Clamp(left + 2, 0, last) * size, fourth = Math.Clamp(left + 3, 0, last) * size;
        byte* start = source.Address();
        for (int j = 0; j < 4; j++)
        {
            byte* row = start + (long)Math.Clamp(top + j, 0, source.Height - 1) * source.RowBytes;
            sum += down[j] * (across.X * RasterPixels.Load(row + first, source.Depth) + across.Y * RasterPixels.Load(row + second, source.Depth)
                + across.Z * RasterPixels.Load(row + third, source.Depth) + across.W * RasterPixels.Load(row + fourth, source.Depth));
        }

        GC.KeepAlive(source);
        return sum;
    }

    /// <summary>
    /// For alpha and for float: hidden colour and masked NaN have no say, and the result stays between its four
    /// nearest pixels, so that a bright spot rings no negative light around it.
    /// </summary>
    public static Vector4 SampleGuarded(Raster source, FinePoint point)
    {
        Vector4 across = Weights[point.X & FinePoint.Fraction], down = Weights[point.Y & FinePoint.Fraction];
        Vector4 sum = default, least = new(float.MaxValue), most = new(float.MinValue);
        float total = 0, coverage = 0, leastAlpha = float.MaxValue, mostAlpha = float.MinValue;
        for (int j = 0; j < 4; j++)
        {
            int y = Math.Clamp((point.Y >> FinePoint.Bits) - 1 + j, 0, source.Height - 1);
            for (int i = 0; i < 4; i++)
            {
                var tap = source.Get(Math.Clamp((point.X >> FinePoint.Bits) - 1 + i, 0, source.Width - 1), y);
                if (!float.IsFinite(Vector4.Sum(tap * 0)))
                {
                    continue;
                }

                float weight = across[i] * down[j], alpha = source.HasAlpha ? tap[source.Channels - 1] : 1;
                (sum, coverage, total) = (sum + weight * alpha * tap, coverage + weight * alpha, total + weight);
                if (i is 1 or 2 && j is 1 or 2)
                {
                    (leastAlpha, mostAlpha) = (Math.Min(leastAlpha, alpha), Math.Max(mostAlpha, alpha));
                    (least, most) = alpha > 0 ? (Vector4.Min(least, tap), Vector4.Max(most, tap)) : (least, most);
                }
            }
        }

        if (!(coverage > 1e-6f && total > 1e-6f && mostAlpha > 0))
        {
            return source.Get(Math.Clamp(point.NearestX, 0, source.Width - 1), Math.Clamp(point.NearestY, 0, source.Height - 1));
        }

        var pixel = Vector4.Clamp(sum / coverage, least, most);
        if (source.HasAlpha)
        {
            pixel[source.Channels - 1] = Math.Clamp(coverage / total, leastAlpha, mostAlpha);
        }

        return pixel;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 WeightsAt(float t)
    {
        const float A = -0.75f;
        static float Inner(float d) => ((A + 2) * d - (A + 3)) * d * d + 1;
        static float Outer(float d) => ((A * d - 5 * A) * d + 8 * A) * d - 4 * A;
        return new(Outer(1 + t), Inner(t), Inner(1 - t), Outer(2 - t));
    }
}
