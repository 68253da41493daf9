using System.Numerics;

namespace NativeSynth.Warping;

/// <summary>A thin-plate spline through a few pins, or Shepard's method where the spline misses them.</summary>
internal sealed class ScatteredInterpolation
{
    public const int MaxPins = 64;

    private const float Tolerance = 0.25f, Unit = 1f / 64;
    private const int Columns = MaxPins + 5;

    private readonly Pin[] pins = new Pin[MaxPins];
    private readonly Vector2[] weights = new Vector2[MaxPins + 3];
    private readonly double[] system = new double[(MaxPins + 3) * Columns];
    private int count;

    public bool IsSpline { get; private set; }

    public void Fit(ReadOnlySpan<Pin> constraints)
    {
        constraints.CopyTo(pins);
        count = constraints.Length;
        IsSpline = SolveSpline();
        foreach (var pin in constraints)
        {
            IsSpline = IsSpline && Vector2.Distance(Spline(pin.At), pin.Shift) <= Tolerance;
        }
    }

    public Vector2 At(Vector2 point) => IsSpline ? Spline(point) : Shepard(point);

    private static float Kernel(Vector2 a, Vector2 b)
    {
        float squared = Vector2.DistanceSquared(a, b) * (Unit * Unit);
        return squared > 0 ? squared * MathF.Log(squared) : 0;
    }

    private Vector2 Spline(Vector2 point)
    {
        var sum = weights[count] + weights[count + 1] * (point.X * Unit) + weights[count + 2] * (point.Y * Unit);
        for (int i = 0; i < count; i++)
        {
            sum += weights[i] * Kernel(point, pins[i].At);
        }

        return sum;
    }

    private Vector2 Shepard(Vector2 point)
    {
        Vector2 sum = default;
        float total = 0;
        foreach (var pin in pins.AsSpan(0, count))
        {
            float weight = 1 / (Vector2.DistanceSquared(point, pin.At) + 1e-6f);
            (sum, total) = (sum + weight * pin.Shift, total + weight);
        }

        return total > 0 ? sum / total : default;
    }

    private Span<double> Row(int index) => system.AsSpan(index * Columns, count + 5);

    private bool SolveSpline()
    {
        for (int i = count; i < count + 3; i++)
        {
            Row(i).Clear();
        }

        for (int i = 0; i < count; i++)
        {
            var row = Row(i);
            for (int j = 0; j <= i; j++)
            {
                row[j] = Row(j)[i] = Kernel(pins[i].At, pins[j].At);
            }

            row[count] = Row(count)[i] = 1;
            row[count + 1] = Row(count + 1)[i] = pins[i].At.X * Unit;
            row[count + 2] = Row(count + 2)[i] = pins[i].At.Y * Unit;
            (row[count + 3], row[count + 4]) = (pins[i].Shift.X, pins[i].Shift.Y);
        }

        if (!Eliminate(count + 3))
        {
            return false;
        }

        for (int i = count + 2; i >= 0; i--)
        {
            var row = Row(i);
            for (int j = i + 1; j < count + 3; j++)
            {
                row[^2] -= row[j] * Row(j)[^2];
                row[^1] -= row[j] * Row(j)[^1];
            }

            weights[i] = new Vector2((float)(row[^2] /= row[i]), (float)(row[^1] /= row[i]));
        }

        return true;
    }

    /// <summary>Gaussian elimination with row pivoting. False if the system is singular, as when all pins lie on one line.</summary>
    private bool Eliminate(int size)
    {
        for (int column = 0; column < size; column++)
        {
            int best = column;
            for (int i = column + 1; i < size; i++)
            {
                best = Math.Abs(Row(i)[column]) > Math.Abs(Row(best)[column]) ? i : best;
            }

            Span<double> pivot = Row(column), other = Row(best);
            for (int j = column; j < pivot.Length; j++)
            {
                (pivot[j], other[j]) = (other[j], pivot[j]);
            }

            if (Math.Abs(pivot[column]) < 1e-9)
            {
                return false;
            }

            for (int i = column + 1; i < size; i++)
            {
                var row = Row(i);
                double factor = row[column] / pivot[column];
                for (int j = column + 1; j < row.Length; j++)
                {
                    row[j] -= factor * pivot[j];
                }
            }
        }

        return true;
    }
}
