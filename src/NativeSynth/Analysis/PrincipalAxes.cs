using static NativeSynth.Kernels.Blur;

namespace NativeSynth.Analysis;

/// <summary>Principal component analysis by power iteration on the covariance.</summary>
internal static class PrincipalAxes
{
    /// <summary>The mean of the points, and their <paramref name="count"/> strongest axes. An axis with no variance is zero.</summary>
    public static (float[] Mean, float[][] Axes) Find(ReadOnlySpan<float> points, int dimensions, int count, int iterations = 24)
    {
        int rows = points.Length / dimensions;
        var sums = new double[dimensions];
        for (int i = 0; i < points.Length; i++)
        {
            sums[i % dimensions] += points[i];
        }

        float[] mean = [.. sums.Select(sum => (float)(sum / Math.Max(1, rows)))], centred = new float[dimensions];
        var covariance = new float[dimensions * dimensions];
        for (int row = 0; row < rows; row++)
        {
            points.Slice(row * dimensions, dimensions).CopyTo(centred);
            AddScaled(centred, mean, -1);
            for (int i = 0; i < dimensions; i++)
            {
                AddScaled(covariance.AsSpan(i * dimensions, dimensions), centred, centred[i]);
            }
        }

        float trace = Enumerable.Range(0, dimensions).Sum(i => covariance[i * dimensions + i]);
        var axes = new float[count][];
        for (int i = 0; i < count; i++)
        {
            axes[i] = TakeStrongest(covariance, dimensions, trace * 1e-6f, iterations);
        }

        return (mean, axes);
    }

    /// <summary>Finds the strongest axis and removes its variance from the covariance.</summary>
    private static float[] TakeStrongest(float[] covariance, int dimensions, float negligible, int iterations)
    {
        float[] axis = new float[dimensions], next = new float[dimensions];
        axis[Enumerable.Range(0, dimensions).MaxBy(i => covariance[i * dimensions + i])] = 1;
        double variance = 0;
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            Array.Clear(next);
            for (int i = 0; i < dimensions; i++)
            {
                AddScaled(next, covariance.AsSpan(i * dimensions, dimensions), axis[i]);
            }

            variance = Math.Sqrt(next.Sum(value => (double)value * value));
            if (!(variance > negligible))
            {
                return new float[dimensions];
            }

            for (int i = 0; i < dimensions; i++)
            {
                axis[i] = (float)(next[i] / variance);
            }
        }

        for (int i = 0; i < dimensions; i++)
        {
            AddScaled(covariance.AsSpan(i * dimensions, dimensions), axis, (float)(-variance * axis[i]));
        }

        return axis;
    }
}
