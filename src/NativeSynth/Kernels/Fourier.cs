using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>
/// The fast Fourier transform of a complex plane. A butterfly joins two whole rows, lane by lane, so it needs no shuffles and
/// gives the same bits at any vector width.
/// </summary>
internal sealed class Fourier
{
    /// <summary>A row holds a whole number of vectors of any width.</summary>
    private const int SmallestSide = 16;

    private Plane<float> spare;

    /// <summary>A plane of zeros, with sides that are powers of two and at least those given.</summary>
    public Fourier(int leastWidth, int leastHeight)
    {
        Width = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(SmallestSide, leastWidth));
        Height = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(SmallestSide, leastHeight));
        (Real, Imaginary, spare) = (new(Width, Height), new(Width, Height), new(Width, Height));
    }

    public int Width { get; }

    public int Height { get; }

    public Plane<float> Real { get; private set; }

    public Plane<float> Imaginary { get; private set; }

    /// <summary>Where <see cref="Forward"/> leaves a frequency, given in cycles across the plane. The spectrum is not put in order.</summary>
    public int IndexOf(int cyclesX, int cyclesY) => Reversed(cyclesX, Width) * Height + Reversed(cyclesY, Height);

    public void Forward()
    {
        SplitColumns();
        Transpose();
        SplitColumns();
    }

    /// <summary>Undoes <see cref="Forward"/>, but for a factor of the plane's area.</summary>
    public void Inverse()
    {
        MergeColumns();
        Transpose();
        MergeColumns();
    }

    /// <summary>Turns a spectrum into its power, whose inverse is the autocorrelation.</summary>
    public void Square()
    {
        Span<Vector<float>> real = Lanes(Real.Pixels), imaginary = Lanes(Imaginary.Pixels);
        for (int i = 0; i < real.Length; i++)
        {
            real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
        }

        imaginary.Clear();
    }

    private static int Reversed(int index, int size)
    {
        int reversed = 0;
        for (int bit = 1; bit < size; bit *= 2)
        {
            reversed = 2 * reversed + ((index & bit) != 0 ? 1 : 0);
        }

        return reversed;
    }

    private static Span<Vector<float>> Lanes(Span<float> values)
    {
        Debug.Assert(values.Length % Vector<float>.Count == 0, "no lane is left over");
        return MemoryMarshal.Cast<float, Vector<float>>(values);
    }

    /// <summary>Decimation in frequency.</summary>
    private void SplitColumns()
    {
        for (int half = Real.Height / 2; half > 0; half /= 2)
        {
            for (int pair = 0; pair < Real.Height / 2; pair++)
            {
                int top = pair / half * 2 * half + pair % half;
                var (sin, cos) = float.SinCosPi(-(float)(pair % half) / half);
                Span<Vector<float>> upperReal = Lanes(Real.Row(top)), upperImaginary = Lanes(Imaginary.Row(top));
                Span<Vector<float>> lowerReal = Lanes(Real.Row(top + half)), lowerImaginary = Lanes(Imaginary.Row(top + half));
                for (int i = 0; i < upperReal.Length; i++)
                {
                    Vector<float> real = upperReal[i] - lowerReal[i], imaginary = upperImaginary[i] - lowerImaginary[i];
                    upperReal[i] += lowerReal[i];
                    upperImaginary[i] += lowerImaginary[i];
                    lowerReal[i] = real * cos - imaginary * sin;
                    lowerImaginary[i] = real * sin + imaginary * cos;
                }
            }
        }
    }

    /// <summary>Decimation in time.</summary>
    private void MergeColumns()
    {
        for (int half = 1; half < Real.Height; half *= 2)
        {
            for (int pair = 0; pair < Real.Height / 2; pair++)
            {
                int top = pair / half * 2 * half + pair % half;
                var (sin, cos) = float.SinCosPi((float)(pair % half) / half);
                Span<Vector<float>> upperReal = Lanes(Real.Row(top)), upperImaginary = Lanes(Imaginary.Row(top));
                Span<Vector<float>> lowerReal = Lanes(Real.Row(top + half)), lowerImaginary = Lanes(Imaginary.Row(top + half));
                for (int i = 0; i < upperReal.Length; i++)
                {
                    Vector<float> real = lowerReal[i] * cos - lowerImaginary[i] * sin, imaginary = lowerReal[i] * sin + lowerImaginary[i] * cos;
                    lowerReal[i] = upperReal[i] - real;
                    lowerImaginary[i] = upperImaginary[i] - imaginary;
                    upperReal[i] += real;
                    upperImaginary[i] += imaginary;
                }
            }
        }
    }

    private void Transpose()
    {
        (Real, spare) = (Transposed(Real, spare), Real);
        (Imaginary, spare) = (Transposed(Imaginary, spare), Imaginary);
    }

    private static unsafe Plane<float> Transposed(Plane<float> from, Plane<float> to)
    {
        // Rows a power of two apart share their cache sets, so only a few are read side by side.
        const int Rows = 4;
        int width = from.Width, height = from.Height;
        to.Reshape(height, width);
        for (int left = 0; left < width; left += SmallestSide)
        {
            for (int y = 0; y < height; y += Rows)
            {
                float* source = from.Address + y * width + left, target = to.Address + left * height + y;
                for (int x = 0; x < SmallestSide; x++, source++, target += height)
                {
                    *(Vector4*)target = new Vector4(source[0], source[width], source[2 * width], source[3 * width]);
                }
            }
        }

        return to;
    }
}
