namespace NativeSynth.Kernels;

/// <summary>Weighted least squares for a few unknowns, by the normal equations.</summary>
internal sealed class LeastSquares(int unknowns)
{
    private readonly double[,] normal = new double[unknowns, unknowns + 1];

    /// <summary>Asks that the unknowns, times <paramref name="factors"/>, add up to <paramref name="value"/>.</summary>
    public void Add(ReadOnlySpan<float> factors, float value, float weight = 1)
    {
        for (int row = 0; row < unknowns; row++)
        {
            double weighted = weight * factors[row];
            for (int column = row; column < unknowns; column++)
            {
                normal[row, column] += weighted * factors[column];
            }

            normal[row, unknowns] += weighted * value;
        }
    }

    /// <summary>Solves once. <paramref name="damping"/>, as a share of the mean diagonal, holds at zero what the data leave open.</summary>
    public float[] Solve(double damping = 1e-9)
    {
        double ridge = damping * Enumerable.Range(0, unknowns).Average(i => normal[i, i]) + 1e-30;
        for (int pivot = 0; pivot < unknowns; pivot++)
        {
            // The matrix is symmetric and positive, so its upper half is enough and no rows need swapping.
            normal[pivot, pivot] += ridge;
            for (int row = pivot + 1; row < unknowns; row++)
            {
                double factor = normal[pivot, row] / normal[pivot, pivot];
                for (int column = row; column <= unknowns; column++)
                {
                    normal[row, column] -= factor * normal[pivot, column];
                }
            }
        }

        var solution = new float[unknowns];
        for (int row = unknowns - 1; row >= 0; row--)
        {
            double rest = normal[row, unknowns];
            for (int column = row + 1; column < unknowns; column++)
            {
                rest -= normal[row, column] * solution[column];
            }

            solution[row] = (float)(rest / normal[row, row]);
        }

        return solution;
    }
}
