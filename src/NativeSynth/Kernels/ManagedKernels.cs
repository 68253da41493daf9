using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

internal sealed class ManagedKernels : IImageKernels
{
    public Plane<byte> Bilateral(Plane<byte> grey, double spaceSigma, double rangeSigma) => BilateralFilter.Apply(grey, spaceSigma, rangeSigma);

    public Plane<byte> Canny(Plane<byte> grey, double low, double high) => CannyFilter.Apply(grey, low, high);

    public Plane<int> Nearest(Plane<byte> marks) => DistanceTransform.Nearest(marks);

    public Plane<float> Distance(Plane<byte> marks) => DistanceTransform.Distance(marks);

    public void Remap(Raster source, ReadOnlySpan<FinePoint> points, Span<byte> pixels)
    {
        for (int i = 0; i < points.Length; i++)
        {
            RasterPixels.Store(CubicSampler.Sample(source, points[i]), source, pixels[(i * source.PixelBytes)..]);
        }
    }
}
