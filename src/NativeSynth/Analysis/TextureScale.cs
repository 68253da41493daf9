using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>How a texture resembles itself along one axis.</summary>
/// <param name="Grain">The shift in pixels at which it stops resembling itself.</param>
/// <param name="Period">The shift at which it does so again, or zero if there is none.</param>
internal readonly record struct AxisScale(int Grain, double Period);

/// <summary>Measures a sample's scale from its autocorrelation, so that the default patch suits it.</summary>
internal readonly record struct TextureScale(AxisScale X, AxisScale Y)
{
    private const int LongestLine = 2048, Lines = 96;
    private const double Unlike = 0.3, ClearPeak = 0.22, MostElongation = 1.4;

    /// <summary>The longer grain, unless that is only a line that runs the length of the sample.</summary>
    public double Grain => Math.Min(Math.Sqrt(X.Grain * Y.Grain), 3 * Math.Min(X.Grain, Y.Grain));

    public double Period => Math.Max(X.Period, Y.Period);

    /// <summary>
    /// By how much to widen a patch and lower it. Lines break where a seam crosses them, so patches
    /// that lie along the lines leave fewer and shorter seams across them.
    /// </summary>
    public double Elongation => Math.Clamp(Math.Pow((double)X.Grain / Y.Grain, 0.3), 1 / MostElongation, MostElongation);

    /// <summary>How many periods the guide holds, on the axis that has more.</summary>
    public double Repeats(Plane<uint> guide) => Math.Max(X.Period > 0 ? guide.Width / X.Period : 0, Y.Period > 0 ? guide.Height / Y.Period : 0);

    /// <summary>The share of pixels that equal their right and lower neighbours.</summary>
    public static double FlatShare(Plane<uint> guide)
    {
        int flat = 0, count = 0;
        for (int i = 0; i < guide.Pixels.Length - guide.Width; i += 1 + 2 * (guide.Pixels.Length >> 13), count++)
        {
            flat += GuidePixel.Distance(guide.Data[i], guide.Data[i + 1]) + GuidePixel.Distance(guide.Data[i], guide.Data[i + guide.Width]) <= 2 ? 1 : 0;
        }

        return (double)flat / Math.Max(1, count);
    }

    /// <summary>How well the edges agree on one direction within a cell, from 0 to 1, over cells spread across the sample.</summary>
    public static double Coherence(Plane<uint> guide)
    {
        const int Cells = 8, Side = 16;
        int step = Math.Max(1, Math.Min(guide.Width, guide.Height) / 256);
        double agreed = 0, total = 1;
        for (int cell = 0; cell < Cells * Cells; cell++)
        {
            int left = cell % Cells * guide.Width / Cells, top = cell / Cells * guide.Height / Cells, stretch = 0, shear = 0;
            int At(int x, int y) => GuidePixel.Brightness(guide.Clamped(left + x * step, top + y * step));
            for (int i = 0; i < Side * Side; i++)
            {
                var (y, x) = Math.DivRem(i, Side);
                int across = At(x + 2, y + 1) - At(x, y + 1), down = At(x + 1, y + 2) - At(x + 1, y);
                (stretch, shear, total) = (stretch + across * across - down * down, shear + 2 * across * down, total + across * across + down * down);
            }

            agreed += double.Hypot(stretch, shear);
        }

        return agreed / total;
    }

    public static TextureScale Measure(Plane<uint> guide, Workers workers)
    {
        var axes = new AxisScale[2];
        workers.For(2, axis => axes[axis] = MeasureAxis(Correlate(Cut(guide, columns: axis == 1))));
        return new(axes[0], axes[1]);
    }

    /// <summary>Rows or columns spread over the sample, each as a row.</summary>
    private static Plane<uint> Cut(Plane<uint> guide, bool columns)
    {
        var (along, across) = columns ? (guide.Height, guide.Width) : (guide.Width, guide.Height);
        var lines = new Plane<uint>(Math.Min(along, LongestLine), Math.Min(across, Lines));
        for (int line = 0; line < lines.Height; line++)
        {
            int at = (int)((line + 0.5) * across / lines.Height), start = (along - lines.Width) / 2;
            for (int i = 0; i < lines.Width; i++)
            {
                lines[i, line] = columns ? guide[at, start + i] : guide[start + i, at];
            }
        }

        return lines;
    }

    /// <summary>One minus the distance at each shift over the mean distance at all of them.</summary>
    private static double[] Correlate(Plane<uint> lines)
    {
        var distances = new double[lines.Width * 2 / 3];
        var query = new PatchQuery(lines.Width, lines.Height);
        int compared = int.MaxValue;
        for (int shift = 1; shift < distances.Length; shift++)
        {
            if (compared > lines.Width - shift)
            {
                compared = Math.Max(lines.Width - shift - lines.Width / 8, 1);
                query.Set(lines, [new Box(0, 0, compared, lines.Height)]);
            }

            distances[shift] = (double)query.Distance(lines, shift, 0) / compared;
        }

        double mean = distances.Length > 1 ? distances.Skip(1).Average() : 0;
        return [.. distances.Select(distance => mean > 0 ? 1 - distance / mean : 1)];
    }

    private static AxisScale MeasureAxis(double[] likeness)
    {
        int grain = Array.FindIndex(likeness, value => value < Unlike);
        if (grain < 0)
        {
            return new(Math.Max(1, likeness.Length), 0);
        }

        // A period shows as a peak with a dip on both sides; a slow drift in brightness does not.
        double[] prominence = [.. likeness.Select((_, shift) => shift > grain ? Prominence(likeness, shift) : 0)];
        double clear = Math.Max(ClearPeak, 0.8 * prominence.Max());
        int first = Array.FindIndex(prominence, value => value >= clear);
        double period = Math.Max(first, 0);
        for (int multiple = 2; first > 2 && multiple < likeness.Length && multiple * period + 3 < likeness.Length; multiple++)
        {
            int near = (int)Math.Round(multiple * period), best = Enumerable.Range(near - 2, 5).MaxBy(shift => prominence[shift]);
            period = prominence[best] >= clear / 2 ? (double)best / multiple : period;
        }

        return new(grain, period);
    }

    private static double Prominence(double[] likeness, int shift)
    {
        if (shift + 1 >= likeness.Length || likeness[shift] < likeness[shift - 1] || likeness[shift] < likeness[shift + 1])
        {
            return 0;
        }

        return likeness[shift] - Math.Max(Dip(-1), Dip(1));

        double Dip(int direction)
        {
            double lowest = likeness[shift];
            for (int i = shift, steps = 0; i > 0 && i < likeness.Length && steps <= shift / 2 && likeness[i] <= likeness[shift]; i += direction, steps++)
            {
                lowest = Math.Min(lowest, likeness[i]);
            }

            return lowest;
        }
    }
}
