using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Distance to closed curves, negative inside them, and cut off at a reach beyond which it would not matter.</summary>
internal static class SignedDistance
{
    private const int StripRows = 64;

    public static Plane<float> OfMask(Plane<byte> mask, float reach, Job job)
    {
        Plane<float> distance = job.Kernels.Distance(mask), depth = job.Kernels.Distance(Masks.Invert(mask));
        for (int i = 0; i < mask.Pixels.Length; i++)
        {
            distance.Data[i] = Math.Clamp(mask.Data[i] != 0 ? 0.5f - depth.Data[i] : distance.Data[i] - 0.5f, -reach, reach);
        }

        // A slight blur takes the pixel steps out of the curve, but must not move any pixel across it.
        var smooth = Blur.Gaussian(distance, 0.7f);
        for (int i = 0; i < mask.Pixels.Length; i++)
        {
            smooth.Data[i] = mask.Data[i] != 0 ? Math.Min(smooth.Data[i], -0.1f) : Math.Max(smooth.Data[i], 0.1f);
        }

        return Reinitialize(smooth, reach, Tiling.None, job);
    }

    /// <summary>Makes a function a distance again without moving its zero set: pixels beside it are rescaled, and sweeps carry that outward.</summary>
    public static Plane<float> Reinitialize(Plane<float> values, float reach, Tiling tiling, Workers workers)
    {
        var (extent, result) = (new Extent(values.Width, values.Height, tiling), new Plane<float>(values.Width, values.Height));
        int margin = (int)reach + 2, side = extent.WrapsX ? margin : 1, rows = Math.Max(StripRows, 4 * margin);
        Plane<float> Scratch() => new(values.Width + 2 * side, rows + 2 * margin);
        workers.For((values.Height + rows - 1) / rows, () => (Values: Scratch(), Distances: Scratch()), (strip, scratch) =>
        {
            int top = strip * rows, height = Math.Min(rows, values.Height - top);
            var part = scratch.Values.Reshape(values.Width + 2 * side, height + 2 * margin);
            for (int y = 0; y < part.Height; y++)
            {
                extent.ReadPadded(values.Row(extent.NearestRow(top + y - margin)), part.Row(y));
            }

            var distances = scratch.Distances.Reshape(part.Width, part.Height).Filled(reach);
            Seed(part, distances);
            Spread(distances, scratch.Values, reach);
            for (int y = 0; y < height; y++)
            {
                Span<float> row = result.Row(top + y), found = distances.Row(y + margin)[side..], signs = values.Row(top + y);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = MathF.CopySign(found[x], signs[x]);
                }
            }
        });
        return result;
    }

    /// <summary>Gives each pixel beside the zero set its distance, marked as final by a minus sign.</summary>
    private static unsafe void Seed(Plane<float> values, Plane<float> distances)
    {
        for (int y = 1, width = values.Width; y < values.Height - 1; y++)
        {
            for (int x = 1; x < width - 1; x += Vector<float>.Count)
            {
                float* at = values.Address + y * width + x, distance = distances.Address + y * width + x;
                Vector<float> here = Vector.Load(at), left = Vector.Load(at - 1), right = Vector.Load(at + 1), up = Vector.Load(at - width), down = Vector.Load(at + width);
                var isBeside = (Crosses(here, left) | Crosses(here, right) | Crosses(here, up) | Crosses(here, down))
                    & Vector.LessThan(Vector<int>.Indices, new Vector<int>(width - 1 - x));
                Vector<float> dx = Slope(left, here, right), dy = Slope(up, here, down);
                var near = Vector.Abs(here) / Vector.SquareRoot(dx * dx + dy * dy + new Vector<float>(1e-12f));
                Vector.ConditionalSelect(isBeside, -Vector.ClampNative(near, new(1e-3f), Vector<float>.One), Vector.Load(distance)).Store(distance);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Crosses(Vector<float> here, Vector<float> there) => Vector.AsVectorInt32(here ^ there) >> 31;

    /// <summary>In a thin line the central difference fails, and the steeper side is right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Slope(Vector<float> before, Vector<float> here, Vector<float> after)
    {
        Vector<float> behind = Vector.Abs(here - before) & Vector.AsVectorSingle(Crosses(here, before)), ahead = Vector.Abs(after - here) & Vector.AsVectorSingle(Crosses(here, after));
        return Vector.MaxNative(Vector.Abs(after - before) * 0.5f, Vector.MaxNative(behind, ahead));
    }

    /// <summary>Godunov's update for a gradient of length one, a whole row at a time. Each pass carries a distance one pixel along the rows.</summary>
    private static unsafe void Spread(Plane<float> distances, Plane<float> spare, float reach)
    {
        int width = distances.Width;
        for (int pass = 0; pass < reach; pass++)
        {
            for (int i = 1; i < distances.Height - 1; i++)
            {
                int y = pass % 2 == 0 ? i : distances.Height - 1 - i;
                float* row = distances.Address + y * width;
                for (int x = 1; x < width - 1; x += Vector<float>.Count)
                {
                    Vector<float> across = Nearer(row + x, 1), down = Nearer(row + x, width), gap = across - down;
                    var root = Vector.SquareRoot(Vector.MaxNative(new Vector<float>(2) - gap * gap, Vector<float>.Zero));
                    var alongOne = Vector.GreaterThanOrEqual(Vector.Abs(gap), Vector<float>.One);
                    var update = Vector.ConditionalSelect(alongOne, Vector.MinNative(across, down) + Vector<float>.One, (across + down + root) * 0.5f);
                    Vector.MinNative(Vector.Load(row + x), update).Store(spare.Address + x);
                }

                spare.Pixels[1..(width - 1)].CopyTo(distances.Row(y)[1..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> Nearer(float* at, int step) => Vector.MinNative(Vector.Abs(Vector.Load(at - step)), Vector.Abs(Vector.Load(at + step)));
}
