using System.Numerics;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>The plain measurements of one guide, on its usable pixels alone.</summary>
internal sealed class Measures(Plane<uint> guide, Plane<byte>? usable)
{
    /// <summary>Pixels are unlike once their distance reaches this share of that between any two.</summary>
    private const float Unlike = 0.7f;

    /// <summary>A step below this share of the picture's strong edges is flat. Noise and JPEG's ripples stay under it.</summary>
    private const float FlatStep = 0.07f, StrongEdges = 0.98f;

    private readonly Box bounds = Masks.Bounds(usable, guide.Width, guide.Height);
    private readonly List<(int X, int Y)> probes = Statistics.Probes(guide.Width, guide.Height, usable, 4096);

    /// <summary>The shift along each axis at which the picture stops resembling itself.</summary>
    public Vector2 Grain()
    {
        double apart = probes.Select((at, i) => Distance(at, probes[(int)(i * 7919L % probes.Count)])).Average();
        return new(GrainAlong(1, 0, apart), GrainAlong(0, 1, apart));
    }

    /// <summary>The share of the picture that is flat beside its own edges. Steps are taken between means of four pixels, which halves the noise.</summary>
    public float FlatShare()
    {
        uint Block(int x, int y) => GuidePixel.Mean(guide[x, y], guide[x + 1, y], guide[x, y + 1], guide[x + 1, y + 1]);
        float Step(int x, int y) => Math.Max(GuidePixel.ColourGap(Block(x, y), Block(x + 2, y)), GuidePixel.ColourGap(Block(x, y), Block(x, y + 2)));

        float[] steps = [.. probes.Where(at => IsUsable(at.X + 3, at.Y) && IsUsable(at.X, at.Y + 3)).Select(at => Step(at.X, at.Y))];

        // In a drawing of a few strokes even the quantile is flat, and the strokes then set the scale.
        float strong = Math.Max(Statistics.Quantile(steps, StrongEdges), steps.LastOrDefault() / 3);
        float flat = (float)steps.Count(step => step <= FlatStep * strong) / Math.Max(1, steps.Length);

        // Between lines that lie close together there is no room for a flat step, but still only ink and paper.
        return Math.Max(flat, ShareOfTwoColours(FlatStep * strong));
    }

    /// <summary>The share of the variance in brightness that is a change across the whole picture.</summary>
    public float UnevenLight()
    {
        float[] Terms((int X, int Y) at)
        {
            float x = 2f * (at.X - bounds.X) / bounds.Width - 1, y = 2f * (at.Y - bounds.Y) / bounds.Height - 1;
            return [1, x, y, x * x, x * y, y * y];
        }

        var few = probes.Where((_, i) => i % 3 == 0).Select(at => (Terms: Terms(at), Value: (float)GuidePixel.Brightness(guide[at.X, at.Y]))).ToList();
        var fit = new LeastSquares(6);
        few.ForEach(probe => fit.Add(probe.Terms, probe.Value));
        float[] amounts = fit.Solve(1e-6);
        float mean = few.Average(probe => probe.Value);
        double explained = few.Sum(probe => Math.Pow(probe.Terms.Zip(amounts, (term, amount) => term * amount).Sum() - mean, 2));
        return (float)(explained / (few.Count + few.Sum(probe => Math.Pow(probe.Value - mean, 2))));
    }

    private float ShareOfTwoColours(float tolerance)
    {
        List<uint> colours = [.. probes.Select(at => guide[at.X, at.Y])];
        for (int round = 0; round < 2 && colours.Count > 0; round++)
        {
            uint commonest = Segmentation.Commonest(colours, tolerance);
            colours.RemoveAll(colour => GuidePixel.ColourGap(colour, commonest) <= tolerance);
        }

        return 1 - (float)colours.Count / probes.Count;
    }

    private float GrainAlong(int dx, int dy, double apart)
    {
        double DistanceAt(int shift)
        {
            long sum = 0, count = 0;
            foreach (var (x, y) in probes)
            {
                if (IsUsable(x + shift * dx, y + shift * dy))
                {
                    (sum, count) = (sum + Distance((x, y), (x + shift * dx, y + shift * dy)), count + 1);
                }
            }

            return count > 0 ? (double)sum / count : apart;
        }

        // A shift along one axis never crosses the lines that run that way, so the distance may level off early.
        int longest = (dx * bounds.Width + dy * bounds.Height) * 2 / 3;
        double plateau = Enumerable.Range(3, 4).Average(sevenths => DistanceAt(longest * sevenths / 7));
        double unlike = Unlike * Math.Clamp(plateau, apart / 3, apart);
        (int Shift, double Distance) before = (0, 0);
        for (int shift = 1; shift < longest; shift += 1 + shift / 8)
        {
            double distance = DistanceAt(shift);
            if (distance >= unlike)
            {
                return (float)Math.Max(1, double.Lerp(before.Shift, shift, (unlike - before.Distance) / (distance - before.Distance + 1e-9)));
            }

            before = (shift, distance);
        }

        return Math.Max(1, longest);
    }

    private bool IsUsable(int x, int y) => guide.Contains(x, y) && usable?[x, y] != 0;

    private int Distance((int X, int Y) a, (int X, int Y) b) => GuidePixel.Distance(guide[a.X, a.Y], guide[b.X, b.Y]);
}
