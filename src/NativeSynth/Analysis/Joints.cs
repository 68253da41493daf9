using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>
/// Joints that run the length of a sample, as between courses of stone, are faint beside the stones' own colours, yet the
/// eye follows them across the whole output. This draws them into the guide's weakest channel, so that matching does too.
/// </summary>
internal static class Joints
{
    private const int Channel = 2, ShortestSample = 48;

    /// <summary>The two halves of a sample must agree at least this well on where its joints are.</summary>
    private const double Chance = 0.3, Certain = 0.55, Strength = 30;

    /// <summary>A copy of the guide with its joints drawn in at a <paramref name="weight"/> of up to 1, or the guide itself if it has none.</summary>
    public static Plane<uint> Emphasize(Plane<uint> guide, Plane<byte>? usable, float weight, Workers workers)
    {
        if (Math.Min(guide.Width, guide.Height) < ShortestSample || weight == 0)
        {
            return guide;
        }

        int step = Math.Max(1, Math.Min(guide.Width, guide.Height) / 256);
        var profiles = new int[2][];
        workers.For(2, axis => profiles[axis] = EdgesAlong(guide, usable, isOfRows: axis == 0, step, weight));
        int[] rows = profiles[0], columns = profiles[1];
        if (rows.Concat(columns).Any(value => value != 0))
        {
            guide = guide.Copy();
            workers.ForRows(guide.Width, guide.Height, y =>
            {
                var row = guide.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = GuidePixel.WithChannel(row[x], Channel, Math.Clamp(GuidePixel.Channel(row[x], Channel) + rows[y] + columns[x], 0, byte.MaxValue));
                }
            });
        }

        return guide;
    }

    /// <summary>For each line, how much more edge runs along it than along the lines near it; all zero if that is only chance.</summary>
    private static int[] EdgesAlong(Plane<uint> guide, Plane<byte>? usable, bool isOfRows, int step, float weight)
    {
        var (lines, length, lineStride, stride) = isOfRows ? (guide.Height, guide.Width, guide.Width, 1) : (guide.Width, guide.Height, 1, guide.Width);
        double[] Half(int from, int to)
        {
            var edges = new double[lines];
            for (int line = 0; line < lines; line++)
            {
                int before = Math.Clamp(line - step, 0, lines - 1 - 2 * step), sum = 0, count = 0;
                for (int along = from; along < to; along += step)
                {
                    int first = before * lineStride + along * stride, second = first + 2 * step * lineStride;
                    if (usable is null || (usable.Data[first] & usable.Data[second]) != 0)
                    {
                        int edge = GuidePixel.Brightness(guide.Data[first]) - GuidePixel.Brightness(guide.Data[second]);
                        (sum, count) = (sum + Math.Abs(edge), count + 1);
                    }
                }

                edges[line] = count > 0 ? (double)sum / count : edges[Math.Max(0, line - 1)];
            }

            return [.. Smooth(edges, 3 * step).Zip(Smooth(edges, 24 * step), (near, wide) => near - wide)];
        }

        static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

        double[] first = Half(0, length / 2), second = Half(length / 2, length), both = [.. first.Zip(second, (a, b) => a + b)];
        double agreement = Dot(first, second) / (Math.Sqrt(Dot(first, first) * Dot(second, second)) + 1e-9);
        double gain = weight * Strength * Math.Clamp((agreement - Chance) / (Certain - Chance), 0, 1) / (Math.Sqrt(Dot(both, both) / lines) + 1e-9);
        return [.. both.Select(value => (int)Math.Round(gain * value))];
    }

    private static double[] Smooth(double[] values, int radius) => [.. values.Select((_, centre) =>
    {
        double sum = 0, total = 0;
        for (int i = Math.Max(0, centre - radius); i <= Math.Min(values.Length - 1, centre + radius); i++)
        {
            int share = radius + 1 - Math.Abs(i - centre);
            (sum, total) = (sum + share * values[i], total + share);
        }

        return sum / total;
    })];
}
