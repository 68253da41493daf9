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

    /// <summary>
    /// One explicit time step. <paramref name="force"/> and <paramref name="smoothing"/> are the paper's lambda and mu.
    /// A line is not worn thinner than <paramref name="thinnest"/>: it can shift, but never break.
    /// </summary>
    public static void Step(
        Plane<float> from, Plane<float> wanted, float force, float smoothing, float thinnest, Tiling tiling, Plane<float> to, Workers workers)
    {
        var extent = new Extent(from.Width, from.Height, tiling);
        int padded = from.Width + 2;
        workers.ForRows(from.Width, from.Height, () => (Rows: new Plane<float>(padded, 3), Line: new Plane<float>(from.Width, 1)), (y, scratch) =>
        {
            for (int i = 0; i < 3; i++)
            {
                extent.ReadPadded(from.Row(extent.NearestRow(y - 1 + i)), scratch.Rows.Row(i));
            }

            for (int x = 0; x < from.Width; x += Vector256<float>.Count)
            {
                float* at = scratch.Rows.Address + padded + 1 + x;
                var here = Vector256.Load(at);
                var moves = Vector256.LessThan(Vector256.Abs(here), Vector256.Create(Band));
                var change = moves.ExtractMostSignificantBits() == 0 ? default : moves & Change(at, padded, Vector256.Load(wanted.Address + y * from.Width + x), force, smoothing);
                if (thinnest > 0)
                {
                    var wears = Vector256.GreaterThan(change, Vector256<float>.Zero) & Vector256.LessThan(here, Vector256<float>.One);
                    change = wears.ExtractMostSignificantBits() == 0 ? change : Vector256.AndNot(change, wears & IsThin(from, at, padded, x, y, thinnest));
                }

                (here + change).Store(scratch.Line.Address + x);
            }

            scratch.Line.Pixels.CopyTo(to.Row(y));
        });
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
