using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Rendering;

/// <summary>
/// One row of a screened Poisson equation: at each cell, the sum of its differences from its four neighbours, plus its weight times
/// itself, equals its source. Vectors are eight wide on every machine, so that the results are the same.
/// </summary>
internal readonly unsafe struct PoissonRow(float* values, float* above, float* below, float* sources, float* weights, int width)
{
    private const int Lanes = 8;

    /// <summary>Solves one cell, given the columns of its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Relax(int x, int left, int right) => values[x] = (sources[x] + (above[x] + below[x]) + (values[left] + values[right])) / (4 + weights[x]);

    /// <summary>Solves the even or the odd cells between the first and the last.</summary>
    public void RelaxInner(int parity)
    {
        // Fields would be read again after every store.
        float* own = values, up = above, down = below, source = sources, weight = weights;
        nint at = 1, end = width - Lanes;
        var isDue = Vector256.Equals(Vector256<int>.Indices & Vector256<int>.One, Vector256.Create(1 - parity)).AsSingle();
        for (var left = Vector256.Load(own); at < end; at += Lanes)
        {
            var round = Vector256.Load(source + at) + (Vector256.Load(up + at) + Vector256.Load(down + at)) + (left + Vector256.Load(own + at + 1));

            // A load that overlaps the store before it would stall.
            left = Vector256.Load(own + at + Lanes - 1);
            Vector256.ConditionalSelect(isDue, round / (Vector256.Create(4f) + Vector256.Load(weight + at)), Vector256.Load(own + at)).Store(own + at);
        }

        for (int x = (int)at + 1 - parity; x < width - 1; x += 2)
        {
            Relax(x, x - 1, x + 1);
        }
    }

    /// <summary>Adds a share of what the values still miss of the sources. The first cell's left neighbour and the last one's right are given.</summary>
    public void AddResiduals(float* sums, float share, int before, int after)
    {
        sums[0] += share * Residual(0, before, width > 1 ? 1 : after);
        float* own = values, up = above, down = below, source = sources, weight = weights;
        nint at = 1, end = width - Lanes;
        for (; at < end; at += Lanes)
        {
            var round = Vector256.Load(source + at) + (Vector256.Load(up + at) + Vector256.Load(down + at)) + (Vector256.Load(own + at - 1) + Vector256.Load(own + at + 1));
            (Vector256.Load(sums + at) + share * (round - Vector256.Load(own + at) * (Vector256.Create(4f) + Vector256.Load(weight + at)))).Store(sums + at);
        }

        for (int x = (int)at; x < width; x++)
        {
            sums[x] += share * Residual(x, x - 1, x + 1 < width ? x + 1 : after);
        }
    }

    private float Residual(int x, int left, int right) => sources[x] + (above[x] + below[x]) + (values[left] + values[right]) - values[x] * (4 + weights[x]);
}
