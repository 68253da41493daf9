using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Equations 6 and 7: moves a layer's curves toward where the matched neighbourhoods want them, and smooths them by curvature.</summary>
internal static unsafe class Evolution
{
    private const float LeastSlope = 1e-6f;

    /// <summary>Only pixels this near a curve move, so a curve can travel, join or vanish, but none appears from nowhere.</summary>
    private const float Band = 3.5f;

    /// <summary>With speeds capped so, no curve moves more than half a pixel in a step, which is within the CFL limit.</summary>
    public const float TimeStep = 0.25f, FastestSpeed = 2;

    private const int StripRows = 16;

    /// <summary>
    /// One explicit time step. <paramref name="force"/> and <paramref name="smoothing"/> are the paper's lambda and mu.
    /// A line is not worn thinner than <paramref name="thinnest"/>: it can shift, but never break. Nothing moves where <paramref name="unsettled"/> is zero.
    /// </summary>
    public static void Step(
        Plane<float> from, Plane<float> wanted, Plane<float> unsettled, float force, float smoothing, float thinnest, Tiling tiling, Plane<float> to, Workers workers)
    {
        var extent = new Extent(from.Width, from.Height, tiling);
        int padded = from.Width + 2, strips = (from.Height + StripRows - 1) / StripRows;
        workers.For(strips, () => (Rows: new Plane<float>(padded, StripRows + 2), Line: new Plane<float>(from.Width, 1)), (strip, scratch) =>
        {
            int top = strip * StripRows, bottom = Math.Min(from.Height, top + StripRows);
            for (int y = top - 1; y <= bottom; y++)
            {
                extent.ReadPadded(from.Row(extent.NearestRow(y)), scratch.Rows.Row(y - top + 1));
            }

            for (int y = top; y < bottom; y++)
            {
                StepRow(scratch.Rows.Address + (y - top + 1) * padded + 1, y, scratch.Line.Address);
                scratch.Line.Pixels.CopyTo(to.Row(y));
            }
        });

        void StepRow(float* row, int y, float* results)
        {
            int width = from.Width;
            float* targets = wanted.Address + y * width, shares = unsettled.Address + y * width;
            for (int x = 0; x < width; x += Vector256<float>.Count)
            {
                var here = Vector256.Load(row + x);
                var moves = Vector256.LessThan(Vector256.Abs(here), Vector256.Create(Band)) & Vector256.GreaterThan(Vector256.Load(shares + x), Vector256<float>.Zero);
                if (moves.ExtractMostSignificantBits() != 0)
                {
                    var change = moves & Change(row + x, padded, Vector256.Load(targets + x), force, smoothing);
                    var wears = Vector256.GreaterThan(change, Vector256<float>.Zero) & Vector256.LessThan(here, Vector256<float>.One);
                    bool mayBreak = thinnest > 0 && wears.ExtractMostSignificantBits() != 0;
                    here += mayBreak ? Vector256.AndNot(change, wears & IsThin(from, row + x, padded, x, y, thinnest)) : change;
                }

                here.Store(results + x);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Change(float* at, int stride, Vector256<float> target, float force, float smoothing)
    {
        var here = Vector256.Load(at);
        Vector256<float> backX = here - Vector256.Load(at - 1), foreX = Vector256.Load(at + 1) - here;
        Vector256<float> backY = here - Vector256.Load(at - stride), foreY = Vector256.Load(at + stride) - here;
        var speed = Vector256.ClampNative(2 * force * (here - target), Vector256.Create(-FastestSpeed), Vector256.Create(FastestSpeed));
        Vector256<float> advancing = Upwind(backX, foreX) + Upwind(backY, foreY), retreating = Upwind(foreX, backX) + Upwind(foreY, backY);
        var slope = Vector256.Sqrt(Vector256.ConditionalSelect(Vector256.GreaterThan(speed, Vector256<float>.Zero), advancing, retreating));

        // Curvature times the gradient's length, which is the second derivative along the curve.
        Vector256<float> dx = (backX + foreX) * 0.5f, dy = (backY + foreY) * 0.5f;
        var dxy = (Vector256.Load(at + stride + 1) - Vector256.Load(at + stride - 1) - Vector256.Load(at - stride + 1) + Vector256.Load(at - stride - 1)) * 0.25f;
        var bend = ((foreX - backX) * dy * dy - 2 * dx * dy * dxy + (foreY - backY) * dx * dx) / (dx * dx + dy * dy + Vector256.Create(1e-6f));
        return TimeStep * (smoothing * Vector256.ClampNative(bend, -Vector256<float>.One, Vector256<float>.One) - speed * slope);
    }

    /// <summary>Whether going that far in from the curve comes out on the other side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> IsThin(Plane<float> layer, float* at, int stride, int x, int y, float thinnest)
    {
        Vector256<float> dx = Vector256.Load(at + 1) - Vector256.Load(at - 1), dy = Vector256.Load(at + stride) - Vector256.Load(at - stride);
        var depth = (Vector256.Load(at) + Vector256.Create(thinnest)) / Vector256.Sqrt(dx * dx + dy * dy + Vector256.Create(LeastSlope * LeastSlope));
        var inside = Resampling.Bilinear(layer, Vector256.Create((float)x) + Vector256<float>.Indices - dx * depth, Vector256.Create((float)y) - dy * depth);
        return Vector256.GreaterThan(inside, Vector256.Create(-0.2f)) | Vector256.LessThan(dx * dx + dy * dy, Vector256.Create(LeastSlope * LeastSlope));
    }

    /// <summary>The squared difference on the side from which the curve is coming.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Upwind(Vector256<float> behind, Vector256<float> ahead)
    {
        var slope = Vector256.MaxNative(Vector256.MaxNative(behind, -ahead), Vector256<float>.Zero);
        return slope * slope;
    }
}
