using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// Where a seam has left one line too many, no local match can remove its end, only move it. In a sample whose lines
/// never stop, such a line is led on into its neighbour, and the evolution then smooths the joint.
/// </summary>
internal static class LooseEnds
{
    private const int Margin = 4, Tail = 7;

    /// <summary>How far, in line widths, an end may be led on.</summary>
    private const float Reach = 9;

    /// <summary>Each end of a thin line, with the direction in which it points.</summary>
    public static List<(Vector2 At, Vector2 Heading)> Find(Plane<byte> skeleton)
    {
        var ends = new List<(Vector2, Vector2)>();
        for (int y = Margin; y < skeleton.Height - Margin; y++)
        {
            for (int x = Margin; x < skeleton.Width - Margin; x++)
            {
                if (skeleton[x, y] != 0 && Around(skeleton, (x, y)).Count() == 1)
                {
                    List<(int X, int Y)> tail = [(x, y)];
                    while (tail.Count < Tail && Around(skeleton, tail[^1]).Except(tail).ToArray() is [var next])
                    {
                        tail.Add(next);
                    }

                    ends.Add((new Vector2(x, y), Rosy.Unit(new Vector2(x - tail[^1].X, y - tail[^1].Y))));
                }
            }
        }

        return ends;
    }

    /// <summary>Joins the ends in the unsettled parts of a layer, and marks the new strokes as unsettled too.</summary>
    public static void Join(Plane<float> layer, float thickness, Plane<float> unsettled, Job job)
    {
        var skeleton = Thinning.Prune(Thinning.Thin(LayerTraits.Ink(layer), layer.Select(distance => (short)Math.Max(0, -32 * distance)), job));
        foreach (var (at, heading) in Find(skeleton).Where(end => unsettled[(int)end.At.X, (int)end.At.Y] > 0))
        {
            if (Landing(skeleton, at, heading, Reach * thickness) is { } landing)
            {
                var bend = at + heading * Vector2.Dot(landing - at, heading) / 2;
                for (float t = 0, step = 0.5f / Vector2.Distance(at, landing); t <= 1; t += step)
                {
                    DrawDisc(layer, unsettled, Vector2.Lerp(Vector2.Lerp(at, bend, t), Vector2.Lerp(bend, landing, t), t), thickness / 2);
                }
            }
        }
    }

    private static IEnumerable<(int X, int Y)> Around(Plane<byte> skeleton, (int X, int Y) at) =>
        Neighbours.Ring.Select(step => (X: at.X + step.X, Y: at.Y + step.Y)).Where(next => skeleton.Contains(next.X, next.Y) && skeleton[next.X, next.Y] != 0);

    /// <summary>The line pixel ahead that is near and calls for little turning.</summary>
    private static Vector2? Landing(Plane<byte> skeleton, Vector2 at, Vector2 heading, float reach)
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

    private static void DrawDisc(Plane<float> layer, Plane<float> unsettled, Vector2 centre, float radius)
    {
        var box = new Box((int)centre.X, (int)centre.Y, 2, 2).Grown((int)radius + 2).Intersect(new Box(0, 0, layer.Width, layer.Height));
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                (layer[x, y], unsettled[x, y]) = (Math.Min(layer[x, y], Vector2.Distance(new(x, y), centre) - radius), 1);
            }
        }
    }
}
