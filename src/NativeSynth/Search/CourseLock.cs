using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>
/// Courses of unequal heights, or planks, lie on no lattice. One output hands them on from patch to patch, but parts that are made apart
/// would not meet. So each favours the patches whose long lines lie where those of one tiling pilot do. Without such lines, that is none.
/// </summary>
/// <param name="Views">The lines of each view.</param>
/// <param name="Pilot">The lines that are wanted, which repeat.</param>
internal sealed record CourseLock(LongLines[] Views, LongLines Pilot)
{
    /// <summary>The exponent of the cost, for each unit by which a patch's covariance with the pilot falls short of the best.</summary>
    private const float Strength = 12, MostCost = 6;

    /// <summary>Where the canvas lies on the pilot.</summary>
    public (int X, int Y) Offset { get; init; }

    /// <summary>Null if no cost would differ from another by a tenth, and then no pilot is made.</summary>
    public static CourseLock? Of(SourceView[] views, Func<Plane<uint>> makePilot)
    {
        LongLines[] lines = [.. views.Select(view => LongLines.Of(view.Levels[0], view.Usable, onlyWhole: true))];
        return Strength * lines.Max(each => each.Variance) < 0.1f ? null : new(lines, LongLines.Of(makePilot(), null, onlyWhole: false));
    }

    /// <summary>For each view, the factor on the cost of a patch under a box, by its first column and by its first row.</summary>
    public (float[] Columns, float[] Rows)[] CostsAt(Box box) =>
    [
        .. Costs([.. Views.Select(view => view.Columns)], Pilot.Columns, Offset.X + box.X, box.Width)
            .Zip(Costs([.. Views.Select(view => view.Rows)], Pilot.Rows, Offset.Y + box.Y, box.Height)),
    ];

    private static float[][] Costs(float[][] views, float[] pilot, int start, int length)
    {
        float[][] costs = [.. views.Select(lines => new float[Math.Max(1, lines.Length - length + 1)])];
        for (int view = 0; view < views.Length; view++)
        {
            for (int i = 0; i < Math.Min(length, views[view].Length); i++)
            {
                Blur.AddScaled(costs[view], views[view].AsSpan(i, costs[view].Length), pilot[Extent.Wrap(start + i, pilot.Length)] / length);
            }
        }

        float best = costs.Max(covariances => covariances.Max());
        return [.. costs.Select(covariances => Array.ConvertAll(covariances, covariance => MathF.Exp(Math.Min(MostCost, Strength * (best - covariance)))))];
    }
}

/// <summary>By what share the step across each column and each row of a picture, along all of it, exceeds those near it.</summary>
internal sealed record LongLines(float[] Columns, float[] Rows)
{
    /// <summary>A step is taken over this many pixels each way, and compared with those within the second many.</summary>
    private const int Run = 2, Near = 32;

    /// <summary>How well a picture's two halves agree on its lines: up to the first by chance, and from the second where it has courses.</summary>
    private const float ByChance = 0.4f, AsCourses = 0.7f;

    public float Variance => Math.Max(Columns.Average(value => value * value), Rows.Average(value => value * value));

    /// <summary><paramref name="onlyWhole"/> leaves out chance alignments, by which the pilot's period would show.</summary>
    public static LongLines Of(Plane<uint> guide, Plane<byte>? usable, bool onlyWhole)
    {
        float Step(int x, int y, int dx, int dy) => usable is not null && (usable.Clamped(x - dx, y - dy) == 0 || usable.Clamped(x + dx, y + dy) == 0)
            ? float.NaN
            : MathF.Sqrt(GuidePixel.Distance(guide.Clamped(x - dx, y - dy), guide.Clamped(x + dx, y + dy)));

        float[] Along(int lines, int length, Func<int, int, float> step)
        {
            float[] first = Excess(lines, length / 2, step), second = Excess(lines, length / 2, (line, along) => step(line, length / 2 + along));
            float share = onlyWhole ? Statistics.Ramp(Agreement(first, second), ByChance, AsCourses) : 1;
            return [.. first.Zip(second, (one, other) => share * (one + other) / 2)];
        }

        return new(Along(guide.Width, guide.Height, (x, y) => Step(x, y, Run, 0)), Along(guide.Height, guide.Width, (y, x) => Step(x, y, 0, Run)));
    }

    private static float Agreement(float[] first, float[] second) =>
        2 * first.Zip(second, (one, other) => one * other).Sum() / (first.Concat(second).Sum(value => value * value) + 1e-6f);

    private static float[] Excess(int lines, int length, Func<int, int, float> step)
    {
        var (sums, counts) = (new float[lines], new float[lines]);
        for (int line = 0; line < lines; line++)
        {
            for (int along = 0; along < length; along += 1 + length / 128)
            {
                if (step(line, along) is >= 0 and var size)
                {
                    (sums[line], counts[line]) = (sums[line] + size, counts[line] + 1);
                }
            }
        }

        return [.. Enumerable.Range(0, lines).Select(line =>
        {
            var near = Math.Max(0, line - Near)..Math.Min(lines, line + Near + 1);
            float usual = sums[near].Sum() / Math.Max(1, counts[near].Sum());
            return counts[line] == 0 ? 0 : (sums[line] / counts[line] - usual) / (usual + 1);
        })];
    }
}
