using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>
/// One grid of a screened Poisson equation: at each cell, the sum of its differences from its four neighbours, plus its weight times
/// itself, equals its source. The grids stop at a cell of about the reach and the sweeps are counted, so no source acts beyond a fixed distance.
/// </summary>
internal sealed unsafe class Multigrid(Extent extent, float screening)
{
    private const int Sweeps = 2, CoarsestSweeps = 8;

    private Multigrid? coarser;

    public Plane<Vector4> Values { get; } = new(extent.Width, extent.Height);

    public Plane<Vector4> Sources { get; } = new(extent.Width, extent.Height);

    /// <summary>The screening, and more where a value is held.</summary>
    public Plane<float> Weights { get; } = new Plane<float>(extent.Width, extent.Height).Filled(screening);

    /// <summary>Adds to the sources at a point of the grid that is twice as fine, shared as <see cref="Enlarge"/> shares.</summary>
    public void AddFine(int x, int y, Vector4 source)
    {
        var (near, far, nearRow, farRow) = Round(x, y);
        Sources[near, nearRow] += source * (9 / 16f);
        Sources[far, nearRow] += source * (3 / 16f);
        Sources[near, farRow] += source * (3 / 16f);
        Sources[far, farRow] += source * (1 / 16f);
    }

    /// <summary>The value at a point of the grid that is twice as fine.</summary>
    public void Enlarge(int firstX, int y, Span<Vector4> row)
    {
        Span<Vector4> near = Values.Row(y / 2), far = Values.Row(extent.NearestRow(y / 2 + 2 * (y % 2) - 1));
        int cell = firstX >> 1, before = extent.NearestColumn(cell - 1);
        Vector4 left = near[before] * 3 + far[before], own = near[cell] * 3 + far[cell];
        for (int i = -(firstX & 1); i < row.Length; i += 2)
        {
            int next = ++cell < near.Length ? cell : extent.NearestColumn(cell);
            Vector4 right = near[next] * 3 + far[next], most = own * (3 / 16f);
            if (i >= 0)
            {
                row[i] += most + left * (1 / 16f);
            }

            if (i + 1 < row.Length)
            {
                row[i + 1] += most + right * (1 / 16f);
            }

            (left, own) = (own, right);
        }
    }

    /// <summary>Takes <paramref name="cycles"/> W-cycles over <paramref name="halvings"/> coarser grids.</summary>
    public void Solve(int halvings, int cycles, Workers workers)
    {
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            Cycle(halvings, isZero: cycle == 0, workers);
        }
    }

    /// <summary>
    /// Coming down to this grid and going back up blurs a step by a variance of one fine pixel, which sweeps are slow to undo.
    /// An eighth of the Laplacian undoes it beforehand.
    /// </summary>
    public void Sharpen(Workers workers) => workers.ForRows(extent.Width, extent.Height, y =>
    {
        Span<Vector4> row = Values.Row(y), sources = Sources.Row(y);
        var weights = Weights.Row(y);
        for (int x = 0; x < row.Length; x++)
        {
            row[x] += weights[x] < 1 ? (sources[x] - weights[x] * row[x]) * 0.125f : default;
        }
    });

    /// <summary>The cells round a point of the grid that is twice as fine.</summary>
    private (int Near, int Far, int NearRow, int FarRow) Round(int x, int y) =>
        (x / 2, extent.NearestColumn(x / 2 + 2 * (x % 2) - 1), y / 2, extent.NearestRow(y / 2 + 2 * (y % 2) - 1));

    private void Cycle(int halvings, bool isZero, Workers workers)
    {
        if (halvings <= 0 || extent.Area == 1)
        {
            Relax(CoarsestSweeps, workers);
            return;
        }

        coarser ??= Halved();
        coarser.Values.Pixels.Clear();
        Restrict(isZero, workers);

        // A second cycle costs little on the smaller grids, and without it a broad step still shows.
        coarser.Solve(halvings - 1, cycles: 2, workers);
        coarser.Sharpen(workers);
        workers.ForRows(extent.Width, extent.Height, y => coarser.Enlarge(0, y, Values.Row(y)));
        Relax(Sweeps, workers);
    }

    /// <summary>A hold is shared out as its source is, or that source would act where nothing holds it.</summary>
    private Multigrid Halved()
    {
        var half = new Multigrid(extent with { Width = (extent.Width + 1) / 2, Height = (extent.Height + 1) / 2 }, 4 * screening);
        for (int y = 0; y < extent.Height; y++)
        {
            var row = Weights.Row(y);
            for (int x = row.IndexOfAnyExcept(screening); x >= 0 && x < row.Length; x++)
            {
                var (near, far, nearRow, farRow) = half.Round(x, y);
                float hold = row[x] - screening;
                half.Weights[near, nearRow] += hold * (9 / 16f);
                half.Weights[far, nearRow] += hold * (3 / 16f);
                half.Weights[near, farRow] += hold * (3 / 16f);
                half.Weights[far, farRow] += hold * (1 / 16f);
            }
        }

        return half;
    }

    /// <summary>What the values still miss of the sources becomes the sources of the coarser grid.</summary>
    private void Restrict(bool isZero, Workers workers) => workers.ForRows(4 * extent.Width, coarser!.Sources.Height, () => new Vector4[extent.Width], (row, sums) =>
    {
        Array.Clear(sums);
        for (int tap = -1; tap <= 2; tap++)
        {
            AddResiduals(extent.NearestRow(2 * row + tap), tap is 0 or 1 ? 0.75f : 0.25f, isZero, sums);
        }

        var coarse = coarser.Sources.Row(row);
        for (int x = 0; x < coarse.Length; x++)
        {
            Vector4 inner = sums[2 * x] + sums[extent.NearestColumn(2 * x + 1)], outer = sums[extent.NearestColumn(2 * x - 1)] + sums[extent.NearestColumn(2 * x + 2)];
            coarse[x] = inner * 0.75f + outer * 0.25f;
        }

        // An odd last column or row stands for half a cell.
        coarse[^1] *= extent.Width % 2 == 1 ? 0.5f : 1;
        for (int x = 0; x < coarse.Length && 2 * row + 1 == extent.Height; x++)
        {
            coarse[x] *= 0.5f;
        }
    });

    private void AddResiduals(int y, float share, bool isZero, Span<Vector4> sums)
    {
        int width = extent.Width, before = extent.NearestColumn(-1), after = extent.NearestColumn(width);
        Vector4* above = RowAt(Values, y - 1), row = RowAt(Values, y), below = RowAt(Values, y + 1), sources = RowAt(Sources, y);
        float* weights = Weights.Address + (long)y * width;
        for (int x = 0; x < width; x++)
        {
            var reached = isZero ? default : row[x] * (4 + weights[x]) - (above[x] + below[x] + row[x > 0 ? x - 1 : before] + row[x + 1 < width ? x + 1 : after]);
            sums[x] += (sources[x] - reached) * share;
        }
    }

    /// <summary>Gauss and Seidel on the two colours of a chessboard. Round a wrap the last row may share its colour with the first, so it goes alone.</summary>
    private void Relax(int sweeps, Workers workers)
    {
        for (int half = 0; half < 2 * sweeps; half++)
        {
            workers.ForRows(extent.Width / 4, extent.Height - 1, y => RelaxRow(y, (y + half) % 2));
            RelaxRow(extent.Height - 1, (extent.Height - 1 + half) % 2);
        }
    }

    /// <summary>At an edge that does not wrap a cell is its own neighbour, which lets nothing through.</summary>
    private void RelaxRow(int y, int first)
    {
        int width = extent.Width, before = extent.NearestColumn(-1), after = extent.NearestColumn(width);
        Vector4* above = RowAt(Values, y - 1), row = RowAt(Values, y), below = RowAt(Values, y + 1), sources = RowAt(Sources, y);
        float* weights = Weights.Address + (long)y * width;
        for (nint x = first; x < width; x += 2)
        {
            var beside = row[x > 0 ? x - 1 : before] + row[x + 1 < width ? x + 1 : after];
            row[x] = (sources[x] + above[x] + below[x] + beside) / (4 + weights[x]);
        }
    }

    private Vector4* RowAt(Plane<Vector4> plane, int y) => plane.Address + (long)extent.NearestRow(y) * extent.Width;
}
