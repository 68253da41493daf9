using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>
/// One grid of the equation of <see cref="PoissonRow"/>, for one channel. The grids stop at a cell of about the reach and the sweeps
/// are counted, so no source acts beyond a fixed distance.
/// </summary>
internal sealed unsafe class Multigrid(Extent extent, float screening)
{
    private const int Sweeps = 2, CoarsestSweeps = 8;

    /// <summary>Every row's weights, for as long as no value is held.</summary>
    private readonly Plane<float> evenWeights = new Plane<float>(extent.Width, 1).Filled(screening);

    private Plane<float>? weights;
    private Multigrid? coarser;

    public Plane<float> Values { get; private set; } = new(extent.Width, extent.Height);

    public Plane<float> Sources { get; } = new(extent.Width, extent.Height);

    /// <summary>
    /// The screening, and more where a value is held. It is made when first asked for, by one thread.
    /// </summary>
    public Plane<float> Weights => weights ??= new Plane<float>(extent.Width, extent.Height).Filled(screening);

    /// <summary>Adds to the sources at a point of the grid that is twice as fine.</summary>
    public void AddFine(int x, int y, float source) => HalfGrid.Share(Sources, extent, x, y, source);

    /// <summary>Starts on another channel. Its values are a new plane, and it must be given the same weights as the last.</summary>
    public void Restart()
    {
        Values = new(extent.Width, extent.Height);
        weights?.Filled(screening);
    }

    /// <summary>Gives up all but its values.</summary>
    public void Release()
    {
        Sources.Release();
        weights?.Release();
        coarser?.Release();
        coarser?.Values.Release();
    }

    /// <summary>Takes <paramref name="cycles"/> W-cycles over <paramref name="halvings"/> coarser grids.</summary>
    public void Solve(int halvings, int cycles, Workers workers)
    {
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            Cycle(halvings, workers);
        }
    }

    /// <summary>
    /// Coming down to this grid and going back up blurs a step by a variance of one fine pixel, which sweeps are slow to undo.
    /// An eighth of the Laplacian undoes it beforehand.
    /// </summary>
    public void Sharpen(Workers workers) => workers.ForRows(extent.Width / 8, extent.Height, y =>
    {
        Span<float> row = Values.Row(y), sources = Sources.Row(y), weights = WeightsOf(y);
        int x = 0;
        for (; x <= row.Length - Vector<float>.Count; x += Vector<float>.Count)
        {
            Vector<float> value = new(row[x..]), weight = new(weights[x..]), change = (new Vector<float>(sources[x..]) - weight * value) * 0.125f;
            (value + (change & Vector.AsVectorSingle(Vector.LessThan(weight, Vector<float>.One)))).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] += weights[x] < 1 ? (sources[x] - weights[x] * row[x]) * 0.125f : 0;
        }
    });

    private void Cycle(int halvings, Workers workers)
    {
        if (halvings <= 0 || extent.Area == 1)
        {
            Relax(CoarsestSweeps, workers);
            return;
        }

        coarser ??= Halved();
        Restrict(coarser.Sources, coarser.Values, workers);

        // A second cycle costs little on the smaller grids, and without it a broad step still shows.
        coarser.Solve(halvings - 1, cycles: 2, workers);
        coarser.Sharpen(workers);
        workers.ForRows(extent.Width / 8, extent.Height, y => HalfGrid.Enlarge(coarser.Values, extent.Tiling, 0, y, Values.Row(y)));
        Relax(Sweeps, workers);
    }

    /// <summary>A hold is shared out as its source is, or that source would act where nothing holds it.</summary>
    private Multigrid Halved()
    {
        var halfExtent = extent with { Width = (extent.Width + 1) / 2, Height = (extent.Height + 1) / 2 };
        var half = new Multigrid(halfExtent, 4 * screening);
        for (int y = 0; y < weights?.Height; y++)
        {
            var row = weights.Row(y);
            for (int x = MemoryMarshal.Cast<float, int>(row).IndexOfAnyExcept(BitConverter.SingleToInt32Bits(screening)); x >= 0 && x < row.Length; x++)
            {
                HalfGrid.Share(half.Weights, halfExtent, x, y, row[x] - screening);
            }
        }

        return half;
    }

    /// <summary>What the values still miss of the sources becomes the sources of the coarser grid, whose values start at zero.</summary>
    private void Restrict(Plane<float> sources, Plane<float> values, Workers workers) => workers.ForRows(extent.Width / 2, sources.Height, () => new Plane<float>(extent.Width + 4, 1), (y, padded) =>
    {
        padded.Pixels.Clear();
        values.Row(y).Clear();

        // An odd last column or row stands for half a cell.
        float whole = 2 * y + 1 == extent.Height ? 0.5f : 1;
        for (int tap = -1; tap <= 2; tap++)
        {
            Row(extent.NearestRow(2 * y + tap))
                .AddResiduals(padded.Address + 2, whole * (tap is 0 or 1 ? 0.75f : 0.25f), extent.NearestColumn(-1), extent.NearestColumn(extent.Width));
        }

        extent.ReadPadded<float>(padded.Pixels[2..^2], padded.Pixels);
        HalfGrid.Reduce(padded.Address + 2, sources.Row(y));
        sources.Row(y)[^1] *= extent.Width % 2 == 1 ? 0.5f : 1;
    });

    /// <summary>Gauss and Seidel on the two colours of a chessboard. Round a wrap the last row may share its colour with the first, so it goes alone.</summary>
    private void Relax(int sweeps, Workers workers)
    {
        for (int half = 0; half < 2 * sweeps; half++)
        {
            workers.ForRows(extent.Width / 8, extent.Height - 1, y => RelaxRow(y, (y + half) % 2));
            RelaxRow(extent.Height - 1, (extent.Height - 1 + half) % 2);
        }
    }

    private void RelaxRow(int y, int parity)
    {
        var (row, last) = (Row(y), extent.Width - 1);
        row.RelaxInner(parity);
        if (parity == 0)
        {
            row.Relax(0, extent.NearestColumn(-1), extent.NearestColumn(1));
        }

        if (last > 0 && last % 2 == parity)
        {
            row.Relax(last, last - 1, extent.NearestColumn(last + 1));
        }
    }

    /// <summary>At an edge that does not wrap a cell is its own neighbour, which lets nothing through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PoissonRow Row(int y)
    {
        long own = (long)y * extent.Width, above = (long)extent.NearestRow(y - 1) * extent.Width, below = (long)extent.NearestRow(y + 1) * extent.Width;
        float* values = Values.Address, weighing = weights is null ? evenWeights.Address : weights.Address + own;
        return new(values + own, values + above, values + below, Sources.Address + own, weighing, extent.Width);
    }

    private Span<float> WeightsOf(int y) => weights is null ? evenWeights.Pixels : weights.Row(y);
}
