using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>
/// The things on top of a photographed pile, such as beads, fruit or pebbles. Only those have an outline all the way round. It is
/// sought as a whole ellipse, since glints and shading have stronger edges than it has, and no threshold would close it.
/// </summary>
internal static class RoundThings
{
    /// <summary>The radii sought on each level of the pyramid.</summary>
    private static readonly float[] Radii = [7, 8, 9.2f, 10.6f, 12.2f];

    /// <summary>A circle with the first share of an outline is worth fitting, and an ellipse with the second is a thing.</summary>
    private const float Promising = 0.4f, Outlined = 0.55f;

    /// <summary>In a pile the things cover this share of the picture, and none has less than the second share of the typical area.</summary>
    private const float LeastCover = 0.15f, LeastShare = 0.35f;

    /// <summary>Two things on top share no more than this of the smaller one.</summary>
    private const float MostShared = 0.12f;

    private const int Fewest = 4, FittedPerLevel = 150;

    /// <summary>The pixels of each, or none if the picture is no such pile.</summary>
    public static List<(int X, int Y)[]> Find(Plane<uint> guide, Plane<byte>? usable, Workers workers)
    {
        var thumbnail = Thumbnail.Of(guide, usable);
        int halvings = Math.Max(0, int.Log2(Math.Min(thumbnail.Width, thumbnail.Height)) - 6);
        Outlines[] levels = [.. GuidePixel.Pyramid(thumbnail.Guide, halvings).Select(level => new Outlines(level))];
        var seeds = levels.Index().SelectMany(level => Circles(level.Item, workers).Select(circle => (Level: level.Index, Circle: circle))).ToArray();
        var fitted = new (Ellipse Shape, float Support)[seeds.Length];
        workers.For(seeds.Length, i => fitted[i] = FitDownToFullSize(levels, seeds[i].Level, seeds[i].Circle));

        var things = OnTop([.. fitted.Where(one => one.Support >= Outlined)], thumbnail);
        if (things.Count < Fewest || things.Sum(thing => thing.Area) < LeastCover * thumbnail.UsableArea)
        {
            return [];
        }

        // The blend at the edge has the colour of what lay under the thing, and stays behind.
        var pixels = things.Select(thing => new Ellipse(thumbnail.ToFullSize(thing.Centre), thing.Radius * thumbnail.Scale - 0.5f, thing.Stretch).Pixels());
        return [.. pixels.Where(thing => Array.TrueForAll(thing, at => guide.Contains(at.X, at.Y) && usable?[at.X, at.Y] != 0))];
    }

    /// <summary>The best circle of each small cell, and of those the best.</summary>
    private static IEnumerable<Ellipse> Circles(Outlines outlines, Workers workers)
    {
        const int Cell = 6;
        var best = new Plane<(Ellipse Circle, float Support)>(outlines.Width / Cell, outlines.Height / Cell);
        workers.For(best.Height, row =>
        {
            for (int y = row * Cell; y < (row + 1) * Cell; y += 2)
            {
                for (int x = 0; x < best.Width * Cell; x += 2)
                {
                    foreach (float radius in Radii)
                    {
                        float support = outlines.RoughSupport(x, y, radius);
                        best[x / Cell, row] = support > best[x / Cell, row].Support ? (new(new(x, y), radius, default), support) : best[x / Cell, row];
                    }
                }
            }
        });
        return best.Data.Where(cell => cell.Support > Promising).OrderByDescending(cell => cell.Support).Take(FittedPerLevel).Select(cell => cell.Circle);
    }

    private static (Ellipse, float) FitDownToFullSize(Outlines[] levels, int level, Ellipse circle)
    {
        var fit = levels[level].Fit(circle);
        for (; level > 0 && fit.Support > Promising; level--)
        {
            fit = levels[level - 1].Fit(fit.Shape with { Centre = 2 * fit.Shape.Centre + new Vector2(0.5f), Radius = 2 * fit.Shape.Radius });
        }

        return fit;
    }

    /// <summary>A long outline is seldom chance, so the larger of two that overlap has the edge, and a glint loses to its bead.</summary>
    private static List<Ellipse> OnTop((Ellipse Shape, float Support)[] candidates, Thumbnail thumbnail)
    {
        var free = thumbnail.Usable.Copy();
        List<Ellipse> things = [];
        foreach (var (shape, _) in candidates.OrderByDescending(one => one.Support * MathF.Pow(one.Shape.Radius, 0.25f)))
        {
            var pixels = shape.Pixels();
            if (Array.TrueForAll(pixels, at => free.Contains(at.X, at.Y)) && pixels.Count(at => free[at.X, at.Y] == 0) < MostShared * pixels.Length)
            {
                Array.ForEach(pixels, at => free[at.X, at.Y] = 0);
                things.Add(shape);
            }
        }

        float typical = things.Sum(thing => thing.Area * thing.Area) / (things.Sum(thing => thing.Area) + 1);
        return things.FindAll(thing => thing.Area >= LeastShare * typical);
    }
}
