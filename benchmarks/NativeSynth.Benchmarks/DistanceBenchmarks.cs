using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Benchmarks;

/// <summary>The hottest loop, on a 64 px patch, in each of its forms.</summary>
public unsafe class DistanceBenchmarks
{
    private const int Side = 64, Across = Side / QueryChunk.Length;

    private readonly Plane<uint> source = new Plane<uint>(256, 256).Select(_ => (uint)Random.Shared.Next());
    private readonly Plane<QueryChunk> query = new(Across, Side);

    [GlobalSetup]
    public void FillQuery()
    {
        for (int i = 0; i < query.Pixels.Length; i++)
        {
            var chunk = query.Address + i;
            (chunk->X, chunk->Y) = (i % Across * QueryChunk.Length, i / Across);
            new Span<uint>(chunk->Caps, QueryChunk.Length).Fill(PatchDistance.FullCap);
        }
    }

    [Benchmark(Baseline = true)]
    public long Scalar() => Distance<ScalarLanes, InlineArray8<int>>();

    [Benchmark]
    public long Simd128() => Distance<Vector128Lanes, (Vector128<int>, Vector128<int>)>();

    [Benchmark]
    public long Avx2() => Distance<Avx2Lanes, Vector256<int>>();

    private long Distance<TLanes, TSums>() where TLanes : struct, IPixelLanes<TSums> where TSums : unmanaged =>
        PatchDistance.Of<TLanes, TSums>(query.Address, query.Pixels.Length, source.Address + 1, source.Width, long.MaxValue);
}
