using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NativeSynth.Warping;

/// <summary>A thin-plate spline through a few pins, or Shepard's method where the spline misses them.</summary>
internal sealed class ScatteredInterpolation
{
    public const int MaxPins = 64;

    private const float Tolerance = 0.25f, Unit = 1f / 64;
    private const int Columns = MaxPins + 5, Lanes = 8;

    private readonly Pin[] pins = new Pin[MaxPins];
    private readonly Vector2[] weights = new Vector2[MaxPins + 3];

    /// <summary>The pins' places and weights once more, an array for each coordinate. Past the last pin the weights are zero.</summary>
    private readonly float[] xs = new float[MaxPins], ys = new float[MaxPins], weightsX = new float[MaxPins], weightsY = new float[MaxPins];
    private readonly double[] system = new double[(MaxPins + 3) * Columns];
    private int count;

    public bool IsSpline { get; private set; }

    public void Fit(ReadOnlySpan<Pin> constraints)
    {
        constraints.CopyTo(pins);
        count = constraints.Length;
        for (int i = 0; i < count; i++)
        {
            (xs[i], ys[i]) = (pins[i].At.X, pins[i].At.Y);
        }

        IsSpline = SolveSpline();
        for (int i = 0; i < MaxPins; i++)
        {
            (weightsX[i], weightsY[i]) = i < count ? (weights[i].X, weights[i].Y) : default;
        }

        foreach (var pin in constraints)
        {
            IsSpline = IsSpline && Vector2.Distance(Spline(pin.At), pin.Shift) <= Tolerance;
        }
    }

    public Vector2 At(Vector2 point) => IsSpline ? Spline(point) : Shepard(point);

    /// <summary>A fixed order of additions gives the same sum on every instruction set.</summary>
    private static float Sum(Vector256<float> values)
    {
        var half = values.GetLower() + values.GetUpper();
        return half[0] + half[1] + (half[2] + half[3]);
    }

    /// <summary>The square of the distance times its logarithm, for eight pins. The logarithm is a short series, and so the same everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Kernels(Vector2 point, int first)
    {
        const int RootOfAHalf = 0x3F3504F3, MantissaBits = 23;
        Vector256<float> across = Vector256.Create(xs, first) - Vector256.Create(point.X), down = Vector256.Create(ys, first) - Vector256.Create(point.Y);
        var squared = (across * across + down * down) * (Unit * Unit);
        var exponent = squared.AsInt32() - Vector256.Create(RootOfAHalf) >> MantissaBits;
        var mantissa = (squared.AsInt32() - (exponent << MantissaBits)).AsSingle();
        Vector256<float> ratio = (mantissa - Vector256<float>.One) / (mantissa + Vector256<float>.One), square = ratio * ratio;
        var series = Vector256.Create(2f) + square * (Vector256.Create(2 / 3f) + square * (Vector256.Create(2 / 5f) + square * (2 / 7f)));
        return squared * (Vector256.ConvertToSingle(exponent) * 0.6931472f + ratio * series);
    }

    private Vector2 Spline(Vector2 point)
    {
        Vector256<float> sumsX = default, sumsY = default;
        for (int i = 0; i < count; i += Lanes)
        {
            var kernels = Kernels(point, i);
            sumsX += Vector256.Create(weightsX, i) * kernels;
            sumsY += Vector256.Create(weightsY, i) * kernels;
        }

        var plane = weights[count] + weights[count + 1] * (point.X * Unit) + weights[count + 2] * (point.Y * Unit);
        return plane + new Vector2(Sum(sumsX), Sum(sumsY));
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
            for (int j = 0; j < count; j += Lanes)
            {
                var kernels = Kernels(pins[i].At, j);
                for (int lane = 0; lane < Math.Min(Lanes, count - j); lane++)
                {
                    row[j + lane] = kernels[lane];
                }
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
                int j = column + 1;
                for (; j <= row.Length - Vector<double>.Count; j += Vector<double>.Count)
                {
                    (new Vector<double>(row[j..]) - factor * new Vector<double>(pivot[j..])).CopyTo(row[j..]);
                }

                for (; j < row.Length; j++)
                {
                    row[j] -= factor * pivot[j];
                }
            }
        }

        return true;
    }
}
