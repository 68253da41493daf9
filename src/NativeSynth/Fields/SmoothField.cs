using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Fields;

/// <summary>
/// Weighted least squares on a grid: the field of least Dirichlet energy that stays near its targets. Nothing is asked
/// of the border, which is the natural boundary condition of the thesis's section 3.2.2.
/// </summary>
internal static class SmoothField
{
    private const int MostIterations = 120;
    private const double Tolerance = 1e-9;

    /// <summary>Minimizes the squared steps between neighbours plus each point's weight times its squared miss. <paramref name="pulls"/> is weight times target.</summary>
    public static Plane<Vector2> Solve(Plane<Vector2> pulls, Plane<float> weights, Workers? workers = null)
    {
        if (weights.Pixels.Length == 1)
        {
            return pulls.Select(pull => weights[0, 0] > 0 ? pull / weights[0, 0] : Vector2.UnitX);
        }

        // A coarser solution is a good start, since only slow changes take conjugate gradients long.
        int width = (weights.Width + 1) / 2, height = (weights.Height + 1) / 2;
        var (coarsePulls, coarseWeights) = (new Plane<Vector2>(width, height), new Plane<float>(width, height));
        for (int y = 0; y < weights.Height; y++)
        {
            for (int x = 0; x < weights.Width; x++)
            {
                coarsePulls[x / 2, y / 2] += pulls[x, y];
                coarseWeights[x / 2, y / 2] += weights[x, y];
            }
        }

        var field = Rosy.Resize(Solve(coarsePulls, coarseWeights, workers), weights.Width, weights.Height);
        Refine(field, pulls, weights, workers);
        return field;
    }

    /// <summary>Conjugate gradients, scaled by the diagonal.</summary>
    private static void Refine(Plane<Vector2> field, Plane<Vector2> pulls, Plane<float> weights, Workers? workers)
    {
        int count = field.Pixels.Length;
        Plane<Vector2> residual = new(field.Width, field.Height), direction = new(field.Width, field.Height), product = new(field.Width, field.Height);
        Multiply(field, weights, product);
        double error = 0, step = 0;
        for (int i = 0; i < count; i++)
        {
            residual.Data[i] = pulls.Data[i] - product.Data[i];
        }

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            workers?.Poll();
            double before = error;
            error = 0;
            for (int i = 0; i < count; i++)
            {
                field.Data[i] += (float)step * direction.Data[i];
                var miss = residual.Data[i] -= (float)step * product.Data[i];
                error += (miss.X * miss.X + miss.Y * miss.Y) / (4 + weights.Data[i]);
            }

            if (error < Tolerance)
            {
                return;
            }

            float keep = before > 0 ? (float)(error / before) : 0;
            for (int i = 0; i < count; i++)
            {
                direction.Data[i] = residual.Data[i] / (4 + weights.Data[i]) + keep * direction.Data[i];
            }

            step = Multiply(direction, weights, product) is > 0 and var curvature ? error / curvature : 0;
        }
    }

    /// <summary>Applies the system's matrix, and returns the dot product of the vector with the result.</summary>
    private static double Multiply(Plane<Vector2> vector, Plane<float> weights, Plane<Vector2> result)
    {
        double dot = 0;
        for (int y = 0; y < vector.Height; y++)
        {
            Span<Vector2> above = vector.Row(Math.Max(0, y - 1)), row = vector.Row(y), below = vector.Row(Math.Min(vector.Height - 1, y + 1)), results = result.Row(y);
            var rowWeights = weights.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                var here = row[x];
                var value = results[x] = rowWeights[x] * here + (here - above[x]) + (here - below[x])
                    + (here - row[Math.Max(0, x - 1)]) + (here - row[Math.Min(row.Length - 1, x + 1)]);
                dot += here.X * value.X + here.Y * value.Y;
            }
        }

        return dot;
    }
}
