using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Analysis;

/// <summary>Fits the patch that a job would like into the samples and their masks.</summary>
internal sealed class PatchSizing(SourceSet sources, IReadOnlyList<Turn> turns, Workers workers)
{
    /// <summary>A patch needs this many places to choose from.</summary>
    private const int FewestPlaces = 64;

    /// <summary>Below this side a patch holds no structure, so in a small sample it may take up to two thirds of it.</summary>
    private const int SmallPatch = 24;

    private readonly Dictionary<(int, Turn), (AreaSums Forbidden, int Width, int Height)> masks = [];

    public PatchSizing(SourceSet sources, Workers workers) : this(sources, [default], workers)
    {
    }

    /// <summary>The user's patch if it fits; otherwise the job's wish, shrunk until the samples and their masks leave it room to move.</summary>
    public PatchGeometry Choose(int? given, int wish, double largestShare, double elongation = 1)
    {
        if (given is { } side)
        {
            return Checked(side);
        }

        int Fit(int size, double stretch)
        {
            int wanted = (int)(stretch * Math.Min(wish, size * largestShare));
            int least = Math.Min(size * 2 / 3 + 1, Math.Min(wish, SmallPatch));
            return Math.Min(size, Math.Max(wanted, least));
        }

        // What a mask leaves out round the edges is as good as cropped off.
        Box[] usable = [.. sources.Sources.Select(i => sources.Samples[i].UsableBounds)];
        int width = usable.Min(box => box.Width), height = usable.Min(box => box.Height);
        if (turns.Any(turn => turn.Quarters % 2 == 1))
        {
            (width, height, elongation) = (Math.Min(width, height), Math.Min(width, height), 1);
        }

        return LargestWithRoom(new(Fit(width, elongation), Fit(height, 1 / elongation)));
    }

    /// <summary>Sides from this one down to 1, each a fifth less than the last.</summary>
    private static IEnumerable<int> Shrinking(int side)
    {
        for (; side > 0; side = side * 4 / 5)
        {
            yield return side;
        }
    }

    private PatchGeometry Checked(int side)
    {
        var smallest = sources.Sources.Select(i => sources.Samples[i]).MinBy(sample => Math.Min(sample.Width, sample.Height))!;
        string name = $"{smallest.Image.Called("the sample")} ({smallest.Width}x{smallest.Height})";
        return side > sources.ShortestSide ? throw new InputException($"`Patch` {side} is larger than {name}")
            : Places(new(side, side)) == 0 ? throw new InputException($"`Patch` {side} fits nowhere in the usable part of {name}")
            : new(side, side);
    }

    /// <summary>Both sides shrink together. Only where that leaves a small patch, as in strips, may one of them grow back.</summary>
    private PatchGeometry LargestWithRoom(PatchGeometry wanted)
    {
        bool HasRoom(PatchGeometry patch) => Places(patch) >= FewestPlaces;

        int[] widths = [.. Shrinking(wanted.Width)], heights = [.. Shrinking(wanted.Height)];
        var even = Enumerable.Range(0, Math.Max(widths.Length, heights.Length))
            .Select(step => new PatchGeometry(widths[Math.Min(step, widths.Length - 1)], heights[Math.Min(step, heights.Length - 1)]))
            .FirstOrDefault(HasRoom, new(1, 1));
        if (even == wanted || Math.Min(even.Width, even.Height) >= SmallPatch)
        {
            return even;
        }

        var wide = widths.Where(width => width <= 2 * SmallPatch).Select(width => even with { Width = width }).FirstOrDefault(HasRoom, even);
        return heights.Where(height => height <= 2 * SmallPatch).Select(height => wide with { Height = height }).FirstOrDefault(HasRoom, wide);
    }

    /// <summary>Counts, up to a few, the places on the search's grid where a patch fits, in the turn that has the fewest.</summary>
    private int Places(PatchGeometry patch) => turns.Min(turn => sources.Sources.Sum(index =>
    {
        if (sources.PatchMasks[index] is not { } mask)
        {
            return FewestPlaces;
        }

        if (!masks.TryGetValue((index, turn), out var turned))
        {
            mask = turn.Apply(mask);
            masks[(index, turn)] = turned = (AreaSums.Of(mask, value => value == 0 ? 1 : 0), mask.Width, mask.Height);
        }

        int count = 0, step = 1 << patch.SearchLevel;
        for (int y = 0; y + patch.Height <= turned.Height && count < FewestPlaces; y += step)
        {
            workers.Poll();
            for (int x = 0; x + patch.Width <= turned.Width; x += step)
            {
                count += turned.Forbidden.Sum(x, y, patch.Width, patch.Height) == 0 ? 1 : 0;
            }
        }

        return count;
    }));
}
