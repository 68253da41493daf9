using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Patching;

namespace NativeSynth.Methods.Filling;

/// <summary>
/// Offsets for the places that the dominant ones serve badly. A picture without a pattern has no dominant offsets at all, so each such
/// place looks for what resembles its own surroundings, and the cut decides how much of that to take.
/// </summary>
internal sealed class Proposals(ShiftMap map, int largest, ulong seed, Job job)
{
    /// <summary>How many matches of a window are offered, and how far they are sought.</summary>
    private const int Offered = 4, SearchRadius = 56;

    /// <summary>A match is offered over this many sides of its window. The middle of a window is what is to be replaced, and is not compared.</summary>
    private const float OfferedSides = 1.6f, CoreShare = 0.15f;

    /// <summary>A match costs this share more for each side that it lies away, and at least this share of a usual mismatch.</summary>
    private const float DistanceCost = 0.1f, FloorShare = 0.05f;

    /// <summary>The most by which chance raises the cost of a match, so that another seed gives another filling.</summary>
    private const float Jitter = 0.15f;

    /// <summary>A round advances by about half a window, and these are for the gaps that the others leave.</summary>
    private const int SpareRounds = 24;

    private readonly Plane<uint> marked = OffsetSearch.Mark(map.Level, largest);
    private readonly Plane<int> nearestAllowed = DistanceTransform.Nearest(map.Level.Allowed);
    private int round;

    private FillLevel Level => map.Level;

    /// <summary>Gives every empty node a pixel, from the rim inward. Takes how far the deepest lies from there.</summary>
    public void Cover(int side, float depth)
    {
        side = Math.Min(side, 8 + (int)Math.Sqrt(Level.Allowed.Pixels.Count(Masks.On)) / 2);
        int[] empty = [.. Enumerable.Range(0, map.Nodes.Length)];
        for (int left = SpareRounds + (int)(8 * depth / side); left > 0 && (empty = StillEmpty(empty)).Length > 0; left--)
        {
            int[] front = Array.FindAll(empty, IsOnFront);
            Improve(Spaced(front.Length > 0 ? front : [empty[0]], side * 2 / 3, int.MaxValue), side, onlyKnown: false);
        }

        // A source of a few pixels holds no pieces, and is simply repeated.
        var bounds = Masks.Bounds(Level.Allowed, 0, 0);
        foreach (int id in StillEmpty(empty))
        {
            int nearest = nearestAllowed[bounds.X + Extent.Wrap(map.Nodes[id].X - bounds.X, bounds.Width), bounds.Y + Extent.Wrap(map.Nodes[id].Y - bounds.Y, bounds.Height)];
            map.Set(id, Level.IndexOf(nearest % nearestAllowed.Width, nearest / nearestAllowed.Width));
        }
    }

    /// <summary>Offers pieces that continue the rim, whatever lies in the hole so far.</summary>
    public void ContinueRim(int side, int spacing)
    {
        var rim = Enumerable.Range(0, map.Nodes.Length).Where(id => map.Nodes[id].TapCount > 0).OrderBy(id => Hash.Of(seed, round, id));
        Improve(Spaced(rim, spacing, int.MaxValue), side, onlyKnown: true);
    }

    /// <summary>Offers pieces that show the lines of the sketch.</summary>
    public void FollowLines(int side)
    {
        var lines = Enumerable.Range(0, map.Nodes.Length).Where(id => LineAt(id) != 0).OrderByDescending(id => map.Nodes[id].OwnCost);
        Improve(Spaced(lines, side / 3, int.MaxValue), side, onlyKnown: true);
    }

    /// <summary>Offers pieces for the costliest seams, in up to <paramref name="share"/> of the windows that the hole has room for.</summary>
    public void MendWorst(int side, double share)
    {
        long[] costs = [.. Enumerable.Range(0, map.Nodes.Length).Select(map.Share)];
        var worst = Enumerable.Range(0, costs.Length).Where(id => costs[id] > ShiftMap.Unit / 2).OrderByDescending(id => costs[id]);
        int most = (int)Math.Ceiling(share * (2 + 4.0 * costs.Length / (side * side)));
        Improve(Spaced(worst, side / 2, most), side, onlyKnown: false);
    }

    private uint LineAt(int id) => map.Expectation?.Lines[id] ?? 0;

    private int[] StillEmpty(int[] ids) => Array.FindAll(ids, id => map.Nodes[id].From == ShiftMap.Empty);

    private bool IsOnFront(int id)
    {
        ref var node = ref map.Nodes[id];
        foreach (int next in node.Next)
        {
            if (next != ShiftMap.NoNode && map.Nodes[next].From != ShiftMap.Empty)
            {
                return true;
            }
        }

        return node.TapCount > 0;
    }

    /// <summary>The first of the nodes that keep a distance from each other.</summary>
    private List<int> Spaced(IEnumerable<int> ids, int distance, int most)
    {
        var isNear = new bool[map.Nodes.Length];
        List<int> chosen = [];
        foreach (int id in ids.Where(id => !isNear[id]).Take(most))
        {
            chosen.Add(id);
            var near = new Box(map.Nodes[id].X, map.Nodes[id].Y, 1, 1).Grown(distance);
            for (int y = near.Y; y < near.Bottom; y++)
            {
                for (int x = near.X; x < near.Right; x++)
                {
                    if (map.NodeAt(x, y) is not ShiftMap.NoNode and var other)
                    {
                        isNear[other] = true;
                    }
                }
            }
        }

        return chosen;
    }

    /// <summary>All windows are looked up first, so the searches can run side by side even where the cuts cannot.</summary>
    private void Improve(List<int> centres, int side, bool onlyKnown)
    {
        Box Around(int id, int size) => new(map.Nodes[id].X - size / 2, map.Nodes[id].Y - size / 2, size, size);
        var offsets = new (int X, int Y)[centres.Count][];
        job.For(centres.Count, () => new OffsetSearch(marked, largest), (i, search) => offsets[i] = LookUp(search, Around(centres[i], side), onlyKnown));

        Box[] boxes = [.. centres.Select(id => Level.Extent.Clip(Around(id, (int)(OfferedSides * side))))];
        new PatchSchedule(Level.Extent, boxes).Run(job, () => new Expansion(map), (_, _) => { }, (expansion, i) =>
        {
            foreach (var offset in offsets[i])
            {
                expansion.Offer(Unfolded(boxes[i]), offset);
            }
        });
        round++;
    }

    /// <summary>The middle of a box that would meet itself round a wrap.</summary>
    private Box Unfolded(Box box)
    {
        int width = Math.Min(box.Width, Level.Extent.Width), height = Math.Min(box.Height, Level.Extent.Height);
        return new(box.X + box.Width / 2 - width / 2, box.Y + box.Height / 2 - height / 2, width, height);
    }

    private (int X, int Y)[] LookUp(OffsetSearch search, Box box, bool onlyKnown)
    {
        int middleX = box.X + box.Width / 2, middleY = box.Y + box.Height / 2;
        var core = new Box(middleX, middleY, 1, 1).Grown((int)(box.Width * CoreShare));
        search.Load(box, (x, y) => Shown(x, y, withFilling: !onlyKnown && !core.Contains(x, y)));

        ulong random = Hash.Of(seed, round, middleY * Level.Extent.Width + middleX);
        float distanceCost = Level.IsOwnSource ? DistanceCost * map.DistanceWeight / box.Width : 0;
        float Handicap(int x, int y) => (1 + distanceCost * MathF.Sqrt(x * x + y * y)) * (1 + Jitter * Hash.Unit(Hash.Of(random, x, y)));
        var found = search.Find(Level, AreaFor(middleX, middleY, random), Offered, FloorShare * map.Usual, Handicap);
        return [.. found.ToArray().Select(match => (match.X, match.Y))];
    }

    /// <summary>Round the nearest source in the picture itself, and anywhere in another picture.</summary>
    private Box AreaFor(int x, int y, ulong random)
    {
        (x, y) = Level.IsOwnSource ? (x, y) : (Hash.Below(random, nearestAllowed.Width), Hash.Below(random << 32, nearestAllowed.Height));
        var (row, column) = Math.DivRem(nearestAllowed[x, y], nearestAllowed.Width);
        int side = 2 * SearchRadius + 1;
        int Start(int middle, int size) => Math.Clamp(middle - SearchRadius, 0, Math.Max(0, size - side));
        return new Box(Start(column, nearestAllowed.Width), Start(row, nearestAllowed.Height), side, side);
    }

    private uint? Shown(int x, int y, bool withFilling)
    {
        if (map.NodeAt(x, y) is not ShiftMap.NoNode and var id)
        {
            return LineAt(id) is not 0 and var line ? line
                : withFilling && map.Nodes[id].From is not ShiftMap.Empty and var from ? map.Colour(from) : null;
        }

        return map.KnownAt(x, y);
    }
}
