using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// The top layer of a pile, laid again over a quilt. A thing that a seam has cut is drawn whole, and further whole things go over the
/// seams that are left. One thing over another is just what a pile shows, so nothing need match.
/// </summary>
internal sealed class PileMender(List<(int X, int Y)[]> things, Plane<uint> guide, TexelGrid map, Job job)
{
    /// <summary>A cut thing is completed if this share of it shows. A smaller scrap is covered.</summary>
    private const float LeastShown = 0.4f;

    /// <summary>A thing is added where it hides this many radii of plain seam. Hiding a whole thing counts as many as the second against it.</summary>
    private const float LeastGain = 0.5f, HidingCost = 4;

    /// <summary>Two patches that differ by this many guide levels make a plain seam.</summary>
    private const float PlainStep = 40;

    private readonly Plane<int> numbers = Numbers(things, guide.Width, guide.Height);
    private readonly (int X, int Y)[] centres = [.. things.Select(Elements.Centre).Select(centre => ((int)centre.X, (int)centre.Y))];
    private readonly float radius = MathF.Sqrt((float)things.Average(thing => thing.Length) / MathF.PI);
    private readonly List<(int Thing, int X, int Y)> placed = [];
    private readonly Plane<float> gains = new(map.Width, map.Height);

    private Extent Extent => map.Extent;

    /// <summary>The thing that each pixel of the sample belongs to, or -1.</summary>
    public static Plane<int> Numbers(List<(int X, int Y)[]> things, int width, int height)
    {
        var numbers = new Plane<int>(width, height).Filled(-1);
        foreach (var (number, thing) in things.Index())
        {
            Array.ForEach(thing, at => numbers[at.X, at.Y] = number);
        }

        return numbers;
    }

    public void Mend()
    {
        MarkSeams();
        foreach (var (thing, x, y) in ShownThings())
        {
            Stamp(thing, x, y);
        }

        CoverSeams();

        // Votes soften the steps of the outlines.
        map.VoteRadius = 1;
    }

    /// <summary>What covering each pixel would gain: how plainly a seam shows there.</summary>
    private void MarkSeams() => job.ForRows(map.Width, map.Height, y =>
    {
        uint Colour(FinePoint position) => guide.Clamped(position.NearestX, position.NearestY);
        for (int x = 0; x < map.Width; x++)
        {
            foreach (var (dx, dy) in Neighbours.Sides.AsSpan(0, 2))
            {
                var (here, next) = (map[x, y], map[Extent.NearestColumn(x + dx), Extent.NearestRow(y + dy)]);
                if (here != next && !here.RunsOnInto(next, dx, dy))
                {
                    gains[x, y] += Math.Min(1, GuidePixel.ColourGap(Colour(here.Continued(dx, dy)), Colour(next.Position)) / PlainStep);
                }
            }
        }
    });

    /// <summary>Each thing of which enough shows, with the place of its centre. The most hidden comes first, and so stays lowest.</summary>
    private List<(int Thing, int X, int Y)> ShownThings()
    {
        Dictionary<(int Thing, int X, int Y), int> shown = [];
        for (int y = 0; y < map.Height; y++)
        {
            for (int x = 0; x < map.Width; x++)
            {
                var (fromX, fromY) = (map[x, y].Position.NearestX, map[x, y].Position.NearestY);
                if (numbers[fromX, fromY] is >= 0 and var thing)
                {
                    var (centreX, centreY) = (x - fromX + centres[thing].X, y - fromY + centres[thing].Y);
                    var key = (thing, Extent.WrapsX ? Extent.Column(centreX) : centreX, Extent.WrapsY ? Extent.Row(centreY) : centreY);
                    shown[key] = shown.GetValueOrDefault(key) + 1;
                }
            }
        }

        float Share((int Thing, int X, int Y) at) => (float)shown[at] / Math.Max(1, PixelsOf(at.Thing, at.X, at.Y).Count());
        return [.. shown.Keys.Select(at => (At: at, Share: Share(at))).Where(one => one.Share >= LeastShown).OrderBy(one => one.Share).Select(one => one.At)];
    }

    /// <summary>Greedy, from the places that promised most at the start.</summary>
    private void CoverSeams()
    {
        int step = Math.Max(1, (int)(radius / 4));
        PriorityQueue<(int X, int Y), (float, int, int)> queue = new();
        void Offer(int x, int y, float gain)
        {
            if (gain > LeastGain * radius)
            {
                queue.Enqueue((x, y), (-gain, y, x));
            }
        }

        var firstGains = new Plane<float>((map.Width + step - 1) / step, (map.Height + step - 1) / step);
        job.For(firstGains.Height, row =>
        {
            for (int column = 0; column < firstGains.Width; column++)
            {
                firstGains[column, row] = DiscGain(column * step, row * step);
            }
        });
        for (int i = 0; i < firstGains.Pixels.Length; i++)
        {
            Offer(i % firstGains.Width * step, i / firstGains.Width * step, firstGains.Data[i]);
        }

        while (queue.TryDequeue(out var at, out var promised))
        {
            job.Poll();
            float gain = DiscGain(at.X, at.Y);
            if (gain < -promised.Item1)
            {
                Offer(at.X, at.Y, gain);
                continue;
            }

            Stamp(LeastSeenNear(at.X, at.Y), at.X, at.Y);
        }
    }

    private float DiscGain(int x, int y)
    {
        float gain = 0;
        for (int dy = -(int)radius; dy <= radius; dy++)
        {
            int half = (int)MathF.Sqrt(radius * radius - dy * dy), row = Extent.Row(y + dy);
            for (int dx = -half; dx <= half && row >= 0; dx++)
            {
                gain += Extent.Column(x + dx) is >= 0 and var column ? gains[column, row] : 0;
            }
        }

        return gain;
    }

    /// <summary>The thing whose nearest twin is furthest away.</summary>
    private int LeastSeenNear(int x, int y)
    {
        float[] distances = [.. things.Select((_, thing) => 8 * radius * (1 + Hash.Unit(Hash.Of(Hash.Of(job.Seed, thing), x, y))))];
        foreach (var other in placed)
        {
            distances[other.Thing] = Math.Min(distances[other.Thing], float.Hypot(other.X - x, other.Y - y));
        }

        return Array.IndexOf(distances, distances.Max());
    }

    private void Stamp(int thing, int x, int y)
    {
        placed.Add((thing, x, y));
        foreach (var (from, column, row) in PixelsOf(thing, x, y))
        {
            map.Row(row)[column] = Texel.Whole(0, from.X, from.Y);
            gains[column, row] = -HidingCost / (MathF.PI * radius);
        }
    }

    private IEnumerable<((int X, int Y) From, int Column, int Row)> PixelsOf(int thing, int x, int y) =>
        from at in things[thing]
        let column = Extent.Column(at.X - centres[thing].X + x)
        let row = Extent.Row(at.Y - centres[thing].Y + y)
        where column >= 0 && row >= 0
        select (at, column, row);
}
