using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Equations 6 and 7: moves a layer's curves toward where the matched neighbourhoods want them, and smooths them by curvature.</summary>
internal static class Evolution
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
        workers.ForRows(from.Width, from.Height, y =>
        {
            Span<float> above = from.Row(extent.NearestRow(y - 1)), row = from.Row(y), below = from.Row(extent.NearestRow(y + 1)), targets = wanted.Row(y), results = to.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                float here = results[x] = row[x];
                if (Math.Abs(here) >= Band)
                {
                    continue;
                }

                int left = extent.NearestColumn(x - 1), right = extent.NearestColumn(x + 1);
                float backX = here - row[left], foreX = row[right] - here, backY = here - above[x], foreY = below[x] - here;
                float speed = float.ClampNative(2 * force * (here - targets[x]), -FastestSpeed, FastestSpeed);
                float slope = MathF.Sqrt(speed > 0 ? Upwind(backX, foreX) + Upwind(backY, foreY) : Upwind(foreX, backX) + Upwind(foreY, backY));

                // Curvature times the gradient's length, which is the second derivative along the curve.
                float dx = (backX + foreX) / 2, dy = (backY + foreY) / 2, dxy = (below[right] - below[left] - above[right] + above[left]) / 4;
                float bend = ((foreX - backX) * dy * dy - 2 * dx * dy * dxy + (foreY - backY) * dx * dx) / (dx * dx + dy * dy + 1e-6f);
                float change = TimeStep * (smoothing * float.ClampNative(bend, -1, 1) - speed * slope);
                results[x] += change > 0 && thinnest > 0 && here < 1 && IsThin(from, x, y, Rosy.Unit(new(dx, dy)), thinnest) ? 0 : change;
            }
        });
    }

    /// <summary>Whether going that far in from the curve comes out on the other side.</summary>
    private static bool IsThin(Plane<float> layer, int x, int y, Vector2 outward, float thinnest)
    {
        var inside = new Vector2(x, y) - outward * (layer[x, y] + thinnest);
        return outward == default || Resampling.Bilinear(layer, inside.X, inside.Y) > -0.2f;
    }

    /// <summary>The squared difference on the side from which the curve is coming.</summary>
    private static float Upwind(float behind, float ahead)
    {
        float slope = float.MaxNative(float.MaxNative(behind, -ahead), 0);
        return slope * slope;
    }
}
