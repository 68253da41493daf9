using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>The standard filters, which either OpenCV or managed code provides. A mark is any pixel that is not zero.</summary>
internal interface IImageKernels
{
    Plane<byte> Bilateral(Plane<byte> grey, double spaceSigma, double rangeSigma);

    /// <summary>Edges as 255. The thresholds apply to the length of the Sobel gradient.</summary>
    Plane<byte> Canny(Plane<byte> grey, double low, double high);

    /// <summary>The exact distance to the nearest mark; more than the plane's diagonal if there is none.</summary>
    Plane<float> Distance(Plane<byte> marks);

    /// <summary>The index of a nearest mark for each pixel, or -1 if there is none.</summary>
    Plane<int> Nearest(Plane<byte> marks);

    /// <summary>Samples a picture bicubically at fewer than 32,767 points, into pixels of its own type. Edges repeat.</summary>
    void Remap(Raster source, ReadOnlySpan<FinePoint> points, Span<byte> pixels);
}
