using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>The places where thin lines stop, and where each could run on to.</summary>
internal static class LooseEnds
{
    private const int Margin = 4, Tail = 7;

    /// <summary>Each end of a thin line that runs at least so far from its last junction, with the direction in which it points.</summary>
    public static List<(Vector2 At, Vector2 Heading)> Find(Plane<byte> skeleton, int leastLength = 0)
    {
        var ends = new List<(Vector2, Vector2)>();
        for (int y = Margin; y < skeleton.Height - Margin; y++)
        {
            for (int x = Margin; x < skeleton.Width - Margin; x++)
            {
                if (skeleton[x, y] != 0 && CountAround(skeleton, x, y) == 1)
                {
                    List<(int X, int Y)> tail = [(x, y)];
                    while (tail.Count < Math.Max(Tail, leastLength) && Around(skeleton, tail[^1]).Except(tail).ToArray() is [var next])
                    {
                        tail.Add(next);
                    }

                    var heading = Rosy.Unit(new Vector2(x - tail[^1].X, y - tail[^1].Y));
                    ends.AddRange(tail.Count >= leastLength ? [(new Vector2(x, y), heading)] : []);
                }
            }
        }

        return ends;
    }

    private static int CountAround(Plane<byte> skeleton, int x, int y)
    {
        int count = 0;
        foreach (var (dx, dy) in Neighbours.Ring)
        {
            count += skeleton[x + dx, y + dy] != 0 ? 1 : 0;
        }

        return count;
    }

    private static IEnumerable<(int X, int Y)> Around(Plane<byte> skeleton, (int X, int Y) at) =>
        Neighbours.Ring.Select(step => (X: at.X + step.X, Y: at.Y + step.Y)).Where(next => skeleton.Contains(next.X, next.Y) && skeleton[next.X, next.Y] != 0);

    /// <summary>The line pixel ahead that is near and calls for little turning.</summary>
    public static Vector2? Landing(Plane<byte> skeleton, Vector2 at, Vector2 heading, float reach)
    {
        (Vector2? Point, float Cost) best = (null, float.MaxValue);
        var box = new Box((int)at.X, (int)at.Y, 1, 1).Grown((int)reach).Intersect(new Box(0, 0, skeleton.Width, skeleton.Height));
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                var step = new Vector2(x, y) - at;
                float straight = Vector2.Dot(Rosy.Unit(step), heading), cost = step.Length() / (straight * straight * straight * straight);
                best = skeleton[x, y] != 0 && straight > 0.4f && cost < best.Cost ? (at + step, cost) : best;
            }
        }

        return best.Point;
    }
}
