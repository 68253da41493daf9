using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>
/// Joints that run the length of a sample, as between courses of stone, are faint beside the stones' own colours, yet the
/// eye follows them across the whole output. This draws them into the guide's weakest channel, so that matching does too.
/// </summary>
internal static class Courses
{
    private const int Channel = 2, ShortestSample = 48;

    /// <summary>The two halves of a sample must agree at least this well on where its joints are.</summary>
    private const double Chance = 0.3, Certain = 0.55, Strength = 30;

    public static void Emphasize(Plane<uint> guide, Plane<byte>? usable, Workers workers)
    {
        if (Math.Min(guide.Width, guide.Height) < ShortestSample)
        {
            return;
        }

        int? Brightness(int x, int y) => usable?[x, y] == 0 ? null : GuidePixel.Brightness(guide[x, y]);
        int step = Math.Max(1, Math.Min(guide.Width, guide.Height) / 256);
        int[] rows = Profile(guide.Height, guide.Width, step, (across, along) => Brightness(along, across));
        int[] columns = Profile(guide.Width, guide.Height, step, Brightness);
        if (rows.Concat(columns).Any(value => value != 0))
        {
            workers.ForRows(guide.Width, guide.Height, y =>
            {
                var row = guide.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = GuidePixel.WithChannel(row[x], Channel, Math.Clamp(GuidePixel.Channel(row[x], Channel) + rows[y] + columns[x], 0, byte.MaxValue));
                }
            });
        }
    }

    /// <summary>For each line, how much more edge runs along it than along the lines near it; all zero if that is only chance.</summary>
    private static int[] Profile(int lines, int length, int step, Func<int, int, int?> brightness)
    {
        double[] Half(int from, int to)
        {
            var edges = new double[lines];
            for (int line = 0; line < lines; line++)
            {
                int before = Math.Clamp(line - step, 0, lines - 1 - 2 * step), sum = 0, count = 0;
                for (int along = from; along < to; along += step)
                {
                    (sum, count) = brightness(before, along) - brightness(before + 2 * step, along) is { } edge ? (sum + Math.Abs(edge), count + 1) : (sum, count);
                }

                edges[line] = count > 0 ? (double)sum / count : edges[Math.Max(0, line - 1)];
            }

            return [.. Smooth(edges, 3 * step).Zip(Smooth(edges, 24 * step), (near, wide) => near - wide)];
        }

        static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

        double[] first = Half(0, length / 2), second = Half(length / 2, length), both = [.. first.Zip(second, (a, b) => a + b)];
        double agreement = Dot(first, second) / (Math.Sqrt(Dot(first, first) * Dot(second, second)) + 1e-9);
        double gain = Strength * Math.Clamp((agreement - Chance) / (Certain - Chance), 0, 1) / (Math.Sqrt(Dot(both, both) / lines) + 1e-9);
        return [.. both.Select(value => (int)Math.Round(gain * value))];
    }

    private static double[] Smooth(double[] values, int radius) => [.. values.Select((_, centre) =>
    {
        double sum = 0, total = 0;
        for (int i = Math.Max(0, centre - radius); i <= Math.Min(values.Length - 1, centre + radius); i++)
        {
            int weight = radius + 1 - Math.Abs(i - centre);
            (sum, total) = (sum + weight * values[i], total + weight);
        }

        return sum / total;
    })];
}
