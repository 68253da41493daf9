using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>
/// Finds how a structure repeats: on a lattice, in courses, or not at all. A lattice is a pair of peaks of the autocorrelation whose
/// sums and multiples are peaks too, with valleys half way between. Courses have ridges instead, and show as one sharp wave.
/// </summary>
internal static class LatticeDetector
{
    /// <summary>How many of the shortest strong peaks, and of the strongest, are paired.</summary>
    private const int ShortestTried = 8, StrongestTried = 6;

    /// <summary>A basis is judged by its points up to this many steps out. Further on, a photograph's drift would blur them.</summary>
    private const int Orders = 3;

    /// <summary>The likeness that a lattice's points must reach, and by how much they must stand above the valleys.</summary>
    private const float LeastLikeness = 0.15f, LeastContrast = 0.13f;

    /// <summary>Chance likeness falls with the picture's side. This over the side is added to <see cref="LeastLikeness"/>.</summary>
    private const float Chance = 16;

    /// <summary>How well the far end of the picture is placed, in its own pixels.</summary>
    private const float Precision = 0.25f;

    /// <summary>A finer lattice is taken if it has this share of the best contrast, since every multiple of a lattice is one too.</summary>
    private const float NearlyAsGood = 0.8f;

    /// <summary>The share of the variance that courses must explain, how far their wave must stand out, and how many must be seen.</summary>
    private const float LeastWave = 0.12f, LeastProminence = 12, FewestCourses = 3;

    /// <summary>In the pixels of the structure's full-size guide.</summary>
    public static Basis? Find(Structure structure, Workers workers)
    {
        var correlation = new Autocorrelation(structure);
        workers.Poll();
        var size = new Vector2(structure.Edges.Width, structure.Edges.Height);
        float least = LeastLikeness + Chance / MathF.Sqrt(structure.Thumbnail.UsableArea + 1);
        return AtFullSize(FindLattice(correlation, least) ?? FindCourses(correlation, size), structure);
    }

    /// <summary>A coarser lattice on which the <paramref name="colours"/> repeat, if they plainly do so there and not on the <paramref name="finer"/> one.</summary>
    public static Basis? FindCoarser(Structure colours, Basis finer)
    {
        const float Repeats = 0.55f, Better = 0.25f;
        var correlation = new Autocorrelation(colours);
        float own = Judge(finer * (1f / colours.Thumbnail.Scale), correlation).Likeness;
        var coarser = own < 1 - Better ? FindLattice(correlation, Math.Max(Repeats, own + Better)) : null;
        return AtFullSize(coarser, colours) is { } found && found.Area > 1.5f * finer.Area ? found : null;
    }

    private static Basis? AtFullSize(Basis? basis, Structure structure)
    {
        var size = new Vector2(structure.Edges.Width, structure.Edges.Height);
        return basis * structure.Thumbnail.Scale is { } found ? new Basis(Rounded(found.First, size), Rounded(found.Second, size)) : null;
    }

    /// <summary>Drawn patterns repeat on whole or half pixels, and a measure that is a hair off would add up over a large output.</summary>
    private static Vector2 Rounded(Vector2 vector, Vector2 size)
    {
        var round = Vector2.Round(2 * vector) / 2;
        float error = Precision * vector.Length() / Math.Max(size.X, size.Y);
        return new(Math.Abs(round.X - vector.X) <= error ? round.X : vector.X, Math.Abs(round.Y - vector.Y) <= error ? round.Y : vector.Y);
    }

    private static Basis? FindLattice(Autocorrelation correlation, float leastLikeness)
    {
        var peaks = correlation.Peaks(leastLikeness).Select(shift => (Shift: shift, Likeness: correlation.At(shift))).ToList();
        float strong = peaks.Count == 0 ? 0 : 0.6f * peaks.Max(peak => peak.Likeness);
        var shortest = peaks.Where(peak => peak.Likeness >= strong).OrderBy(peak => peak.Shift.LengthSquared()).Take(ShortestTried);
        Vector2[] tried = [.. shortest.Union(peaks.OrderByDescending(peak => peak.Likeness).Take(StrongestTried)).Select(peak => peak.Shift)];
        var judged = (from first in Enumerable.Range(0, tried.Length)
                      from second in Enumerable.Range(0, first)
                      let pair = new Basis(tried[first], tried[second])
                      where pair.Area > 0.25f * pair.First.Length() * pair.Second.Length()
                      select Judge(Fit(pair.Reduced(), correlation, Orders), correlation)).ToList();
        judged.RemoveAll(each => each.Likeness < leastLikeness || each.Contrast < LeastContrast);
        if (judged.Count == 0)
        {
            return null;
        }

        float bar = NearlyAsGood * judged.Max(each => each.Contrast);
        var finest = judged.Where(each => each.Contrast >= bar).MinBy(each => each.Basis.Area).Basis;
        return Fit(finest, correlation, 4 * Orders).Reduced();
    }

    /// <summary>Fits a basis to the peaks near its points, ring by ring, so that each ring shows where to look for the next.</summary>
    private static Basis Fit(Basis basis, Autocorrelation correlation, int orders)
    {
        List<(Vector2 Steps, Vector2 Shift, float Weight)> found = [];
        for (int order = 1; order <= orders; order++)
        {
            int slack = (int)(Math.Min(basis.First.Length(), basis.Second.Length()) / 8);
            foreach (var steps in HalfRing(order))
            {
                if (correlation.Climb(basis.At(steps), slack) is { } peak && correlation.At(peak) is > 0 and var likeness)
                {
                    found.Add((steps, peak, likeness * likeness * correlation.Overlap(peak)));
                }
            }

            // The fit is of a correction, so that a vector that no peak tells of stays as it was.
            LeastSquares across = new(2), down = new(2);
            foreach (var (steps, shift, weight) in found)
            {
                var miss = shift - basis.At(steps);
                across.Add([steps.X, steps.Y], miss.X, weight);
                down.Add([steps.X, steps.Y], miss.Y, weight);
            }

            float[] xs = across.Solve(1e-4), ys = down.Solve(1e-4);
            basis = new(basis.First + new Vector2(xs[0], ys[0]), basis.Second + new Vector2(xs[1], ys[1]));
        }

        return basis;
    }

    /// <summary>
    /// Points and half-way points each fall into classes by which of their steps are odd. The worst class of points counts, and the best
    /// of the others: a lattice that is too fine has a poor class among the first, and one that is too coarse a good one among the second.
    /// </summary>
    private static (Basis Basis, float Likeness, float Contrast) Judge(Basis basis, Autocorrelation correlation)
    {
        float MeanOfClass(int parities, float scale)
        {
            float sum = 0, total = 0;
            for (int order = 1; order <= Orders / scale; order++)
            {
                foreach (var steps in HalfRing(order).Where(steps => ((int)steps.X & 1) + 2 * ((int)steps.Y & 1) == parities))
                {
                    var shift = scale * basis.At(steps);
                    float weight = correlation.Overlap(shift);
                    (sum, total) = (sum + weight * correlation.At(shift), total + weight);
                }
            }

            return total > 0 ? sum / total : 0;
        }

        float points = Enumerable.Range(1, 3).Min(parities => MeanOfClass(parities, 1));
        float between = Enumerable.Range(1, 3).Max(parities => MeanOfClass(parities, 0.5f));
        return (basis, points, basis.Area > 1.5f ? points - between : 0);
    }

    /// <summary>One of each two opposite pairs of steps whose larger is <paramref name="order"/>.</summary>
    private static IEnumerable<Vector2> HalfRing(int order)
    {
        for (int along = 1 - order; along <= order; along++)
        {
            yield return new(order, along);
            yield return new(-along, order);
        }
    }

    private static Basis? FindCourses(Autocorrelation correlation, Vector2 size)
    {
        var spectrum = correlation.Spectrum;
        var wave = spectrum.Strongest();
        float share = spectrum.At(wave);

        // A thin joint has harmonics as strong as its fundamental.
        int harmonic = Enumerable.Range(1, 4).Last(divisor => divisor == 1 || (spectrum.At(wave / divisor) > share / 5 && IsSharp(wave / divisor)));
        if (share < LeastWave || !IsSharp(wave))
        {
            return null;
        }

        return new Basis(harmonic * wave / wave.LengthSquared(), default).Reduced();

        bool IsSharp(Vector2 frequency) => (frequency * size).Length() >= FewestCourses && Prominence(spectrum, frequency, size) >= LeastProminence;
    }

    /// <summary>A wave's share over that of the waves with a few cycles more or fewer across the picture.</summary>
    private static float Prominence(Spectrum spectrum, Vector2 wave, Vector2 size)
    {
        var cycle = Features.Rosy.Unit(wave * size) / size;
        float[] offsets = [-2.5f, -2, -1.5f, 1.5f, 2, 2.5f];
        return spectrum.At(wave) / offsets.Average(cycles => spectrum.At(wave + cycles * cycle));
    }
}
