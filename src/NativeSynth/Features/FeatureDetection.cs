using System.Diagnostics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Section 2.3 of Wu and Yu: filter, respond, threshold twice, thin.</summary>
internal static class FeatureDetection
{
    private const double SpaceSigma = 2, RangeSigma = 10, StrongestPercentile = 0.99;

    /// <summary>The paper's alpha: near a strong response, this share of it is enough.</summary>
    private const float LocalShare = 0.3f;

    private const int LocalRadius = 3, WeakestResponse = 24, Probes = 8192;

    /// <summary>However faint the strong responses are, the weakest seven tenths are never marked, or fine veins would merge into a mesh.</summary>
    private const double FloorPercentile = 0.7;

    /// <summary>
    /// The feature lines of a guide, at a level of its pyramid. Thresholds are set by the pixels that are <paramref name="seen"/>, and one grey
    /// level of the sample is <paramref name="gain"/> levels of the guide.
    /// </summary>
    public static Plane<byte> Detect(Plane<uint> guide, Plane<byte>? seen, float gain, int level, FeatureDetector detector, double threshold, Job job)
    {
        Debug.Assert(detector != FeatureDetector.Auto, "the plan has chosen");
        Limits.CheckDefined(detector, nameof(FeatureOptions.Detector));
        Limits.CheckRange(threshold, 0, 1, nameof(FeatureOptions.FeatureThreshold));
        guide = GuidePixel.Pyramid(guide, level)[level];
        seen = seen is null ? null : Masks.ReduceAny(seen, level);
        Plane<byte> Smoothed(int channel) => Strips.Filter(
            guide.Select(pixel => (byte)GuidePixel.Channel(pixel, channel)), 4, job, strip => job.Kernels.Bilateral(strip, SpaceSigma, RangeSigma * gain));

        var (smooth, hue) = job.Both(() => Smoothed(0), () => detector == FeatureDetector.Edges ? Smoothed(1) : null);
        var response = detector == FeatureDetector.Ridges ? ThinLines(smooth, seen) : Edges(smooth, hue);
        short[] levels = [.. Statistics.Probes(response.Width, response.Height, seen, Probes).Select(at => response[at.X, at.Y])];
        Array.Sort(levels);
        int Percentile(double share) => levels.ElementAtOrDefault((int)(share * (levels.Length - 1)));

        int high = Math.Max(WeakestResponse, (int)(threshold * Percentile(StrongestPercentile)));
        job.Poll();
        var marks = detector == FeatureDetector.Canny
            ? job.Kernels.Canny(smooth, LocalShare * high, high)
            : ThresholdTwice(response, high, floor: Math.Min(Percentile(FloorPercentile), 2 * high));
        return Thinning.Prune(Thinning.Thin(marks, response, job));
    }

    /// <summary>The <paramref name="hue"/> counts too, since two elements of one brightness still have an edge between them.</summary>
    private static Plane<short> Edges(Plane<byte> smooth, Plane<byte>? hue)
    {
        var (first, second) = (Sobel.Gradient(smooth), hue is null ? null : Sobel.Gradient(hue));
        var response = new Plane<short>(smooth.Width, smooth.Height);
        for (int i = 0; i < response.Pixels.Length; i++)
        {
            response.Data[i] = (short)MathF.Sqrt(first.Data[i].SquaredLength + (second?.Data[i].SquaredLength ?? 0));
        }

        return response;
    }

    /// <summary>The Laplacian, signed so that the sample's thin lines are positive.</summary>
    private static Plane<short> ThinLines(Plane<byte> smooth, Plane<byte>? seen)
    {
        var response = Ridges.Response(smooth);
        int sign = Ridges.Skew(response, seen) < 0 ? -1 : 1;
        return response.Select(value => (short)Math.Max(0, sign * value));
    }

    private static Plane<byte> ThresholdTwice(Plane<short> response, int high, int floor)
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

                int low = Math.Max(floor, (int)(LocalShare * response[x, y]));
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
