using BenchmarkDotNet.Attributes;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Benchmarks;

/// <summary>OpenCV against managed code on a 256 px sample, through the seam that the methods use, so the native call counts.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class FilterBenchmarks
{
    private readonly Raster bricks = Raster.Load("samples/bricks.png");
    private readonly Plane<byte> grey = new(256, 256), lines = MaskReader.Read(Raster.Load("samples/cells.png"), invert: true, "the lines");
    private readonly FinePoint[] points = [.. Enumerable.Range(0, 1024).Select(i => FinePoint.From(i / 4.1f, i / 7.3f))];
    private readonly byte[] remapped = new byte[3 * 1024];

    [ParamsAllValues]
    public KernelSet Kernels { get; set; }

    private IImageKernels Filters => Kernels == KernelSet.Managed ? new ManagedKernels() : new OpenCvKernels();

    [GlobalSetup]
    public void LoadGrey()
    {
        var gravel = Raster.Load("samples/gravel.png");
        for (int y = 0; y < grey.Height; y++)
        {
            gravel.Row(y).CopyTo(grey.Row(y));
        }
    }

    [Benchmark]
    public object Bilateral() => Filters.Bilateral(grey, 2, 10);

    [Benchmark]
    public object Canny() => Filters.Canny(grey, 60, 200);

    [Benchmark]
    public object Distance() => Filters.Distance(lines);

    [Benchmark]
    public object Nearest() => Filters.Nearest(lines);

    [Benchmark]
    public void RemapRow() => Filters.Remap(bricks, points, remapped);
}
