using BenchmarkDotNet.Attributes;

namespace NativeSynth.Benchmarks;

/// <summary>Each method from 256 px to 512 px under the JIT, on either set of kernels, with one thread and with all (0).</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class MethodBenchmarks
{
    private readonly Raster bricks = Raster.Load("samples/bricks.png"), cells = Raster.Load("samples/cells.png");
    private readonly DirectionField field = DirectionField.Load("samples/fields/waves.npy");

    [ParamsAllValues]
    public KernelSet Kernels { get; set; }

    [Params(1, 0)]
    public int Threads { get; set; }

    [Benchmark]
    public object Feature() => Grow(SynthesisMethod.Feature);

    [Benchmark]
    public object Quilt() => Grow(SynthesisMethod.Quilt);

    [Benchmark]
    public object PatchMatch() => Grow(SynthesisMethod.PatchMatch);

    [Benchmark]
    public object Flow() => Synthesizer.Flow(bricks, field, new() { Kernels = Kernels, Threads = Threads });

    [Benchmark]
    public object Pattern() => Synthesizer.Pattern(cells, new() { Kernels = Kernels, Threads = Threads });

    private SynthesisResult Grow(SynthesisMethod method) => Synthesizer.Synthesize(bricks, new() { Method = method, Kernels = Kernels, Threads = Threads });
}
