using System.Buffers;
using NativeSynth.Imaging;
using OpenCvSharp;

namespace NativeSynth.Kernels;

internal sealed class OpenCvKernels : IImageKernels
{
    public Plane<byte> Bilateral(Plane<byte> grey, double spaceSigma, double rangeSigma) =>
        Filter<byte>(grey, MatType.CV_8UC1, (from, to) => Cv2.BilateralFilter(from, to, -1, rangeSigma, spaceSigma, BorderTypes.Replicate));

    public Plane<byte> Canny(Plane<byte> grey, double low, double high) =>
        Filter<byte>(grey, MatType.CV_8UC1, (from, to) => Cv2.Canny(from, to, low, high, 3, L2gradient: true));

    public Plane<float> Distance(Plane<byte> marks) => Filter<float>(Masks.Invert(marks), MatType.CV_32FC1, (from, to) =>
        Cv2.DistanceTransform(from, to, DistanceTypes.L2, DistanceTransformMasks.Precise));

    public Plane<int> Nearest(Plane<byte> marks)
    {
        var nearest = Filter<int>(Masks.Invert(marks), MatType.CV_32SC1, (from, labels) =>
        {
            using var distances = new Mat();
            Cv2.DistanceTransformWithLabels(from, distances, labels, DistanceTypes.L2, DistanceTransformMasks.Mask5, DistanceTransformLabelTypes.Pixel);
        });

        // Labels count the marks in reading order, from 1.
        var pixels = marks.Pixels;
        var indexOfLabel = new int[2 + pixels.Length - pixels.Count((byte)0)];
        indexOfLabel[0] = -1;
        for (int i = 0, label = 1; i < pixels.Length; i++)
        {
            indexOfLabel[label] = i;
            label += pixels[i] != 0 ? 1 : 0;
        }

        foreach (ref int label in nearest.Pixels)
        {
            label = indexOfLabel[label];
        }

        return nearest;
    }

    public unsafe void Remap(Raster source, ReadOnlySpan<FinePoint> points, Span<byte> pixels)
    {
        OpenCvRuntime.Require();
        int count = points.Length;
        short[] maps = ArrayPool<short>.Shared.Rent(3 * count);
        for (int i = 0; i < count; i++)
        {
            var (x, y) = points[i];
            (maps[2 * i], maps[2 * i + 1]) = ((short)(x >> FinePoint.Bits), (short)(y >> FinePoint.Bits));
            maps[2 * count + i] = (short)((y & FinePoint.Fraction) << FinePoint.Bits | x & FinePoint.Fraction);
        }

        fixed (short* map = maps)
        fixed (byte* result = pixels)
        {
            using var from = OpenCvRuntime.View(source);
            using var to = Mat.FromPixelData(1, count, from.Type(), (nint)result);
            using var whole = Mat.FromPixelData(1, count, MatType.CV_16SC2, (nint)map);
            using var fractions = Mat.FromPixelData(1, count, MatType.CV_16UC1, (nint)(map + 2 * count));
            Cv2.Remap(from, to, whole, fractions, InterpolationFlags.Cubic, BorderTypes.Replicate);
        }

        GC.KeepAlive(source);
        ArrayPool<short>.Shared.Return(maps);
    }

    private static Plane<T> Filter<T>(Plane<byte> plane, MatType resultType, Action<Mat, Mat> filter) where T : unmanaged
    {
        OpenCvRuntime.Require();
        var result = new Plane<T>(plane.Width, plane.Height);
        using var from = OpenCvRuntime.View(plane, MatType.CV_8UC1);
        using var to = OpenCvRuntime.View(result, resultType);
        filter(from, to);
        GC.KeepAlive(plane);
        return result;
    }
}
