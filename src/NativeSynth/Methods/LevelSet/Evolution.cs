using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Equations 6 and 7: moves a layer's curves toward where the matched neighbourhoods want them, and smooths them by curvature.</summary>
internal static unsafe class Evolution
{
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

            for (int x = 0; x < from.Width; x += Vector<float>.Count)
            {
                float* at = scratch.Rows.Address + padded + 1 + x;
                var here = Vector.Load(at);
                var change = Change(at, padded, Vector.Load(wanted.Address + y * from.Width + x), force, smoothing);
                (here + (change & Vector.AsVectorSingle(Vector.LessThan(Vector.Abs(here), new Vector<float>(Band))))).Store(scratch.Line.Address + x);
            }

            for (int x = 0; x < from.Width && thinnest > 0; x++)
            {
                float* at = scratch.Rows.Address + padded + 1 + x;
                if (scratch.Line.Address[x] > *at && *at < 1 && IsThin(from, x, y, Rosy.Unit(new(at[1] - at[-1], at[padded] - at[-padded])), thinnest))
                {
                    scratch.Line.Address[x] = *at;
                }
            }

            scratch.Line.Pixels.CopyTo(to.Row(y));
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Change(float* at, int stride, Vector<float> target, float force, float smoothing)
    {
        var here = Vector.Load(at);
        Vector<float> backX = here - Vector.Load(at - 1), foreX = Vector.Load(at + 1) - here;
        Vector<float> backY = here - Vector.Load(at - stride), foreY = Vector.Load(at + stride) - here;
        var speed = Vector.ClampNative(2 * force * (here - target), new(-FastestSpeed), new Vector<float>(FastestSpeed));
        Vector<float> advancing = Upwind(backX, foreX) + Upwind(backY, foreY), retreating = Upwind(foreX, backX) + Upwind(foreY, backY);
        var slope = Vector.SquareRoot(Vector.ConditionalSelect(Vector.GreaterThan(speed, Vector<float>.Zero), advancing, retreating));

        // Curvature times the gradient's length, which is the second derivative along the curve.
        Vector<float> dx = (backX + foreX) * 0.5f, dy = (backY + foreY) * 0.5f;
        var dxy = (Vector.Load(at + stride + 1) - Vector.Load(at + stride - 1) - Vector.Load(at - stride + 1) + Vector.Load(at - stride - 1)) * 0.25f;
        var bend = ((foreX - backX) * dy * dy - 2 * dx * dy * dxy + (foreY - backY) * dx * dx) / (dx * dx + dy * dy + new Vector<float>(1e-6f));
        return TimeStep * (smoothing * Vector.ClampNative(bend, -Vector<float>.One, Vector<float>.One) - speed * slope);
    }

    /// <summary>Whether going that far in from the curve comes out on the other side.</summary>
    private static bool IsThin(Plane<float> layer, int x, int y, Vector2 outward, float thinnest)
    {
        var inside = new Vector2(x, y) - outward * (layer[x, y] + thinnest);
        return outward == default || Resampling.Bilinear(layer, inside.X, inside.Y) > -0.2f;
    }

    /// <summary>The squared difference on the side from which the curve is coming.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Upwind(Vector<float> behind, Vector<float> ahead)
    {
        var slope = Vector.MaxNative(Vector.MaxNative(behind, -ahead), Vector<float>.Zero);
        return slope * slope;
    }
}
