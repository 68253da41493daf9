using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Section 2.3 of Wu and Yu: filter, respond, threshold twice, thin.</summary>
internal static class FeatureDetection
{
    private const double SpaceSigma = 2, RangeSigma = 10, DefaultThreshold = 0.42, StrongestPercentile = 0.99;

    /// <summary>The paper's alpha: near a strong response, this share of it is enough.</summary>
    private const float LocalShare = 0.3f;

    private const int LocalRadius = 3, WeakestResponse = 24;

    /// <summary>Thin lines of one shade skew the Laplacian this much; borders between regions leave it even.</summary>
    private const double RidgeSkew = 0.55;

    /// <summary>The feature lines of a guide, at a level of its pyramid. One grey level of the sample is <paramref name="gain"/> levels of it.</summary>
    public static Plane<byte> Detect(Plane<uint> guide, float gain, int level, FeatureDetector detector, double? threshold, Job job)
    {
        Limits.CheckDefined(detector, nameof(FeatureOptions.Detector));
        Limits.CheckRange(threshold, 0, 1, nameof(FeatureOptions.FeatureThreshold));
        var grey = GuidePixel.Pyramid(guide, level)[level].Select(GuidePixel.Brightness);
        var smooth = Strips.Filter(grey, 4, job, strip => job.Kernels.Bilateral(strip, SpaceSigma, RangeSigma * gain));
        return Detect(smooth, detector, threshold ?? DefaultThreshold, job);
    }

    public static Plane<byte> Detect(Plane<byte> smooth, FeatureDetector detector, double threshold, Job job)
    {
        var (ridges, edges) = job.Both(
            () => detector is FeatureDetector.Auto or FeatureDetector.Ridges ? Ridges(smooth, detector == FeatureDetector.Ridges) : null,
            () => Sobel.Gradient(smooth).Select(slope => (short)MathF.Sqrt(slope.SquaredLength)));
        var response = ridges ?? edges;
        int high = Math.Max(WeakestResponse, (int)(threshold * Percentile(response)));
        job.Poll();
        var marks = detector == FeatureDetector.Canny ? job.Kernels.Canny(smooth, LocalShare * high, high) : ThresholdTwice(response, high);
        return Thinning.Prune(Thinning.Thin(marks, response, job));
    }

    /// <summary>The Laplacian, signed so that the sample's thin lines are positive; null if it has none and may go without.</summary>
    private static Plane<short>? Ridges(Plane<byte> smooth, bool required)
    {
        const int Span = 3;
        var padded = smooth.Padded(Span);
        var response = new Plane<short>(smooth.Width, smooth.Height);
        double squares = 0, cubes = 0;
        for (int y = 0, stride = padded.Width; y < smooth.Height; y++)
        {
            for (int x = 0; x < smooth.Width; x++)
            {
                // A ring against the centre: wide enough that a line of a few pixels peaks in its middle.
                int at = (y + Span) * stride + x + Span;
                byte[] p = padded.Data;
                int centre = 4 * p[at] + p[at - 1] + p[at + 1] + p[at - stride] + p[at + stride];
                int ring = p[at - 3] + p[at + 3] + p[at - 3 * stride] + p[at + 3 * stride]
                    + p[at - 2 * stride - 2] + p[at - 2 * stride + 2] + p[at + 2 * stride - 2] + p[at + 2 * stride + 2];
                long value = response[x, y] = (short)((centre - ring) / 2);
                (squares, cubes) = (squares + value * value, cubes + value * value * value);
            }
        }

        double skew = squares > 0 ? cubes / squares / Math.Sqrt(squares / response.Pixels.Length) : 0;
        return required || Math.Abs(skew) >= RidgeSkew ? response.Select(value => (short)Math.Max(0, skew < 0 ? -value : value)) : null;
    }

    private static int Percentile(Plane<short> response)
    {
        var counts = new int[Thinning.Strongest + 1];
        foreach (short value in response.Pixels)
        {
            counts[value]++;
        }

        int level = 0;
        for (long below = counts[0]; below < StrongestPercentile * response.Pixels.Length; below += counts[level])
        {
            level++;
        }

        return level;
    }

    private static Plane<byte> ThresholdTwice(Plane<short> response, int high)
    {
        var marks = new Plane<byte>(response.Width, response.Height);
        var whole = new Box(0, 0, response.Width, response.Height);
        for (int y = 0; y < response.Height; y++)
        {
            for (int x = 0; x < response.Width; x++)
            {
                if (response[x, y] < high)
                {
                    continue;
                }

                int low = (int)(LocalShare * response[x, y]);
                var near = new Box(x, y, 1, 1).Grown(LocalRadius).Intersect(whole);
                for (int row = near.Y; row < near.Bottom; row++)
                {
                    for (int i = row * response.Width + near.X, end = i + near.Width; i < end; i++)
                    {
                        marks.Data[i] |= (byte)(low - response.Data[i] >> 31);
                    }
                }
            }
        }

        return marks;
    }
}
