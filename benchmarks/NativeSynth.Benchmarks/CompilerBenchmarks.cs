using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;

namespace NativeSynth.Benchmarks;

/// <summary>The default job under the JIT, and in the very code that NativeAOT published, through the C library.</summary>
public partial class CompilerBenchmarks
{
    private const string Sample = "samples/bricks.png", Library = "nativesynth";

    private readonly Raster bricks = Raster.Load(Sample);
    private nint handle;

    [GlobalSetup]
    public void LoadSample() => Check(Load(Sample, out handle));

    [Benchmark(Baseline = true)]
    public object Jit() => Synthesizer.Synthesize(bricks);

    [Benchmark]
    public void NativeAot()
    {
        Check(Synthesize(in handle, 1, 0, 0, out nint result));
        Check(Free(result));
    }

    private static void Check(int status) => ArgumentOutOfRangeException.ThrowIfNotEqual(status, 0);

    [LibraryImport(Library, EntryPoint = "nsyn_raster_load", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Load(string path, out nint raster);

    [LibraryImport(Library, EntryPoint = "nsyn_synthesize")]
    private static partial int Synthesize(in nint samples, nuint count, nint options, nint job, out nint result);

    [LibraryImport(Library, EntryPoint = "nsyn_result_free")]
    private static partial int Free(nint result);
}
