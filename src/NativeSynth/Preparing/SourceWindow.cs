using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Preparing;

/// <summary>The part of a picture that one tile needs, in linear light and perhaps reduced, to interpolate in.</summary>
internal sealed class SourceWindow(LinearLight source)
{
    /// <summary>A cubic reads two pixels to each side, and one more spares it the rounding.</summary>
    private const int Margin = 3;

    private Vector4[] pixels = [], line = [];
    private int left, top, width, height, reduction;
    private Vector4 least, most;

    public static Span<Vector4> Sized(ref Vector4[] buffer, int length)
    {
        buffer = buffer.Length >= length ? buffer : new Vector4[2 * length];
        return buffer.AsSpan(0, length);
    }

    public static Vector4 Weighted(ReadOnlySpan<Vector4> values, int stride, float[] weights)
    {
        Vector4 sum = default;
        for (int tap = 0; tap < weights.Length; tap++)
        {
            sum += values[tap * stride] * weights[tap];
        }

        return sum;
    }

    /// <summary>Covers these points. Each of its pixels stands for a square of <paramref name="factor"/> of the picture's on a side.</summary>
    public void Load((double X, double Y)[] points, int factor)
    {
        reduction = factor;
        (left, top) = ((int)(points.Min(point => point.X) / factor) - Margin, (int)(points.Min(point => point.Y) / factor) - Margin);
        width = (int)(points.Max(point => point.X) / factor) + Margin + 1 - left;
        height = (int)(points.Max(point => point.Y) / factor) + Margin + 1 - top;
        var window = Sized(ref pixels, width * height);
        if (factor > 1)
        {
            Reduce(window);
        }

        for (int y = 0; factor == 1 && y < height; y++)
        {
            ReadClamped(left, top + y, window.Slice(y * width, width));
        }

        (least, most) = (new Vector4(float.MaxValue), new Vector4(float.MinValue));
        foreach (var pixel in source.Picture.Depth == PixelDepth.Bits32Float ? window : [])
        {
            (least, most) = (Vector4.MinNumber(least, pixel), Vector4.MaxNumber(most, pixel));
        }
    }

    /// <summary>Interpolates along an output row with Catmull and Rom's cubic, which copies a pixel that it hits.</summary>
    public unsafe void Sample(Homography projection, double[] columns, double row, Span<Vector4> results)
    {
        double scale = 1.0 / reduction, shiftX = left + 0.5, shiftY = top + 0.5;
        fixed (Vector4* window = pixels)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                var (pictureX, pictureY) = projection.At(columns[i], row);
                double x = pictureX * scale - shiftX, y = pictureY * scale - shiftY;
                int column = double.ConvertToIntegerNative<int>(x), line = double.ConvertToIntegerNative<int>(y);
                Debug.Assert(column >= 1 && column + 2 < width && line >= 1 && line + 2 < height, "the margin holds all 16 taps");
                Vector4 across = Weights((float)(x - column)), down = Weights((float)(y - line));
                float* first = (float*)(window + (line - 1) * width + column - 1);
                Vector256<float> near = Column(first, 4 * width, down), far = Column(first + 8, 4 * width, down);
                results[i] = (near.GetLower() * across.X + near.GetUpper() * across.Y + (far.GetLower() * across.Z + far.GetUpper() * across.W)).AsVector4();
            }
        }
    }

    /// <summary>Integers are clipped when they are stored. Floats are held to what the window has, so that a bright spot rings no negative light.</summary>
    public void KeepInRange(Span<Vector4> results)
    {
        for (int i = 0; source.Picture.Depth == PixelDepth.Bits32Float && i < results.Length; i++)
        {
            results[i] = Vector4.Min(Vector4.Max(results[i], least), most);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<float> Column(float* first, int stride, Vector4 down) =>
        Vector256.Load(first) * down.X + Vector256.Load(first + stride) * down.Y + (Vector256.Load(first + 2 * stride) * down.Z + Vector256.Load(first + 3 * stride) * down.W);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Weights(float t) =>
        ((new Vector4(-0.5f, 1.5f, -1.5f, 0.5f) * t + new Vector4(1, -2.5f, 2, -0.5f)) * t + new Vector4(-0.5f, 0, 0.5f, 0)) * t + Vector4.UnitY;

    /// <summary>A tent two squares wide. A box would let the finest detail through as broad stripes.</summary>
    private void Reduce(Span<Vector4> window)
    {
        int taps = 2 * reduction - reduction % 2, overhang = reduction / 2;
        float[] tent = [.. Enumerable.Range(0, taps).Select(tap => (1 - Math.Abs(tap - (taps - 1) / 2f) / reduction) / reduction)];
        var row = Sized(ref line, (width - 1) * reduction + taps);
        window.Clear();
        for (int y = 0; y < (height - 1) * reduction + taps; y++)
        {
            ReadClamped(left * reduction - overhang, top * reduction - overhang + y, row);

            // Each row lies under two tents.
            var (lower, tap) = Math.DivRem(y, reduction);
            for (int x = 0; x < width; x++)
            {
                var sum = Weighted(row[(x * reduction)..], 1, tent);
                for (int above = lower < height ? 0 : 1; above <= Math.Min(1, lower) && tap + above * reduction < taps; above++)
                {
                    window[(lower - above) * width + x] += sum * tent[tap + above * reduction];
                }
            }
        }
    }

    private void ReadClamped(int x, int y, Span<Vector4> row)
    {
        int before = Math.Max(0, -x), inside = Math.Min(row.Length, source.Picture.Width - x) - before;
        source.Read(x + before, Math.Clamp(y, 0, source.Picture.Height - 1), row.Slice(before, inside));
        row[..before].Fill(row[before]);
        row[(before + inside)..].Fill(row[before + inside - 1]);
    }
}
