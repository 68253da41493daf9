using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;

namespace NativeSynth.Imaging;

internal static class Resampling
{
    /// <summary>Each new pixel is the mean of the old ones that it covers. Good enough for what only steers a match.</summary>
    public static Raster Resize(Raster raster, int width, int height)
    {
        if (width == raster.Width && height == raster.Height)
        {
            return raster;
        }

        var resized = raster.Blank(width, height);
        resized.Name = raster.Name;
        for (int y = 0; y < height; y++)
        {
            var (top, bottom) = Covered(y, height, raster.Height);
            for (int x = 0; x < width; x++)
            {
                var (left, right) = Covered(x, width, raster.Width);
                Vector4 sum = default;
                for (int row = top; row < bottom; row++)
                {
                    for (int column = left; column < right; column++)
                    {
                        sum += raster.Get(column, row);
                    }
                }

                resized.Set(x, y, sum / ((bottom - top) * (right - left)));
            }
        }

        return resized;
    }

    /// <summary>Each new pixel is the old one under its centre.</summary>
    public static Plane<T> Nearest<T>(Plane<T> plane, int width, int height) where T : unmanaged
    {
        if ((width, height) == (plane.Width, plane.Height))
        {
            return plane;
        }

        var resized = new Plane<T>(width, height);
        for (int y = 0; y < height; y++)
        {
            var row = plane.Row((int)((2L * y + 1) * plane.Height / (2 * height)));
            for (int x = 0; x < width; x++)
            {
                resized[x, y] = row[(int)((2L * x + 1) * plane.Width / (2 * width))];
            }
        }

        return resized;
    }

    /// <summary>Bilinear to another size, and round the wraps.</summary>
    public static Plane<float> Stretch(Plane<float> plane, Extent extent, Workers workers)
    {
        if ((extent.Width, extent.Height) == (plane.Width, plane.Height))
        {
            return plane;
        }
        var own = new Extent(plane.Width, plane.Height, extent.Tiling);
        static (int Before, int After, float Share) Between(float at, Func<int, int> nearest) =>
            (nearest((int)MathF.Floor(at)), nearest((int)MathF.Floor(at) + 1), at - MathF.Floor(at));
        var columns = Enumerable.Range(0, extent.Width).Select(x => Between(Stretched(x, extent.Width, own.Width), own.NearestColumn)).ToArray();
        var stretched = new Plane<float>(extent.Width, extent.Height);
        workers.ForRows(extent.Width, extent.Height, y =>
        {
            var (above, below, down) = Between(Stretched(y, extent.Height, own.Height), own.NearestRow);
            Span<float> upper = plane.Row(above), lower = plane.Row(below), row = stretched.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                var (left, right, across) = columns[x];
                float top = upper[left] + (upper[right] - upper[left]) * across;
                float bottom = lower[left] + (lower[right] - lower[left]) * across;
                row[x] = top + (bottom - top) * down;
            }
        });
        return stretched;
    }

    /// <summary>The same as the bilinear below, at eight points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector256<float> Bilinear(Plane<float> plane, Vector256<float> xs, Vector256<float> ys)
    {
        xs = Vector256.ClampNative(xs, Vector256<float>.Zero, Vector256.Create(plane.Width - 1f));
        ys = Vector256.ClampNative(ys, Vector256<float>.Zero, Vector256.Create(plane.Height - 1f));
        Vector256<float> across = xs - Vector256.Floor(xs), down = ys - Vector256.Floor(ys);
        var top = Vector256.ConvertToInt32Native(ys) * plane.Width + Vector256.ConvertToInt32Native(xs);
        var bottom = top + (Vector256.GreaterThan(down, Vector256<float>.Zero).AsInt32() & Vector256.Create(plane.Width));
        Vector256<float> upper = MixAcross(plane.Address, top, across), lower = MixAcross(plane.Address, bottom, across);
        return upper + (lower - upper) * down;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<float> MixAcross(float* pixels, Vector256<int> places, Vector256<float> share)
        {
            int* at = (int*)&places;
            var first = Vector256.Create(*(ulong*)(pixels + at[0]), *(ulong*)(pixels + at[1]), *(ulong*)(pixels + at[2]), *(ulong*)(pixels + at[3]));
            var second = Vector256.Create(*(ulong*)(pixels + at[4]), *(ulong*)(pixels + at[5]), *(ulong*)(pixels + at[6]), *(ulong*)(pixels + at[7]));
            var (left, right) = LanePairs.Unzip<float>(first, second);
            return left + (right - left) * share;
        }
    }

    /// <summary>Bilinear, with pixel centres at whole positions. The edges repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Bilinear<T>(Plane<T> plane, float x, float y) where T : unmanaged, INumberBase<T>
    {
        (x, y) = (float.ClampNative(x, 0, plane.Width - 1), float.ClampNative(y, 0, plane.Height - 1));
        int left = float.ConvertToIntegerNative<int>(x), top = float.ConvertToIntegerNative<int>(y);
        int right = Math.Min(left + 1, plane.Width - 1), bottom = Math.Min(top + 1, plane.Height - 1);
        float upper = Mix(plane[left, top], plane[right, top], x - left), lower = Mix(plane[left, bottom], plane[right, bottom], x - left);
        return upper + (lower - upper) * (y - top);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static float Mix(T a, T b, float share) => float.CreateTruncating(a) + (float.CreateTruncating(b) - float.CreateTruncating(a)) * share;
    }

    /// <summary>Where the centre of a pixel lies on a grid of another size that covers the same stretch.</summary>
    public static float Stretched(int index, int size, int otherSize) => (index + 0.5f) * otherSize / size - 0.5f;

    private static (int From, int To) Covered(int index, int size, int oldSize)
    {
        int from = (int)((long)index * oldSize / size);
        return (from, Math.Max(from + 1, (int)((index + 1L) * oldSize / size)));
    }
}
