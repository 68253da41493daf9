using System.Numerics;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>
/// Where the lines that enter a hole should run. A cut cannot find that out, since a line costs the same wherever it stops short. So
/// ends that face each other are joined, and the others run on until they meet a line, as cracks do.
/// </summary>
internal sealed class LineSketch
{
    /// <summary>Two ends are one line if each points at the other to within about 14 degrees.</summary>
    private const float Facing = 0.97f;

    /// <summary>Lines that meet at less than about 20 degrees only run side by side.</summary>
    private const float LeastSine = 0.35f;

    /// <summary>A line turns by at most 45 degrees.</summary>
    private const float Ahead = 0.7f;

    private const int HalfWidth = 2;

    /// <summary>With more ends the hole is wider than what the lines enclose. They are then its texture, and come with the pieces.</summary>
    private const int MostEnds = 8;

    private readonly List<Stroke> strokes = [];
    private readonly int knownLength;

    /// <summary>Takes the level on which to look for lines.</summary>
    public LineSketch(ShiftMap map)
    {
        knownLength = LineEnds.Length << map.Level.Level;
        var ends = LineEnds.Find(map);
        if (ends.Count > MostEnds)
        {
            return;
        }

        JoinFacing(ends, map);
        RunOn(ends, map);
    }

    /// <summary>1 if the lines are light, -1 if they are dark, and 0 if there are none.</summary>
    public int Shade => Math.Sign(strokes.Sum(stroke => stroke.End.Strength * stroke.Length));

    /// <summary>For each node the colour that a line gives it, or zero.</summary>
    public uint[] Draw(ShiftMap map)
    {
        var colours = new uint[map.Nodes.Length];
        float scale = 1 << map.Level.Level;
        foreach (var stroke in strokes)
        {
            Vector2 start = stroke.End.Place / scale - new Vector2(0.5f), across = new(stroke.Heading.Y, -stroke.Heading.X);
            uint[] section = CrossSection(map.Level, start, stroke.End.Heading, (int)(knownLength / scale));
            for (float along = 0; along <= stroke.Length / scale; along += 0.5f)
            {
                for (int side = -2 * HalfWidth; side <= 2 * HalfWidth; side++)
                {
                    var pixel = Vector2.Round(start + along * stroke.Heading + side / 2f * across);
                    int place = Math.Clamp((int)MathF.Round(2 * Vector2.Dot(pixel - start, across)), -2 * HalfWidth, 2 * HalfWidth);
                    if (map.NodeAt((int)pixel.X, (int)pixel.Y) is not ShiftMap.NoNode and var id && (colours[id] == 0 || Math.Abs(place) <= 1))
                    {
                        colours[id] = section[place + 2 * HalfWidth];
                    }
                }
            }
        }

        return colours;
    }

    /// <summary>The mean colour of the known line, at every half pixel across it.</summary>
    private static uint[] CrossSection(FillLevel level, Vector2 start, Vector2 heading, int length)
    {
        var section = new uint[4 * HalfWidth + 1];
        for (int i = 0; i < section.Length; i++)
        {
            var first = start - heading + (i / 2f - HalfWidth) * new Vector2(heading.Y, -heading.X);
            uint At(float share)
            {
                var point = first - share * length * heading;
                var fine = FinePoint.From(point.X, point.Y);
                return GuidePixel.Sample(level.Picture, fine.X, fine.Y);
            }

            section[i] = GuidePixel.Mean(At(0.1f), At(0.3f), At(0.5f), At(0.7f));
        }

        return section;
    }

    /// <summary>How far a ray runs inside the hole.</summary>
    private static float Room(ShiftMap map, Vector2 place, Vector2 heading)
    {
        int scale = 1 << map.Level.Level, steps = 2;
        bool IsOpen(Vector2 point) => map.Level.Open.Contains((int)point.X, (int)point.Y) && map.Level.Open[(int)point.X, (int)point.Y] != 0;
        while (IsOpen(place / scale + steps * heading))
        {
            steps++;
        }

        return (steps + 2) * scale;
    }

    /// <summary>Takes the joined ends off the list.</summary>
    private void JoinFacing(List<LineEnd> ends, ShiftMap map)
    {
        var pairs = from first in ends
                    from second in ends
                    let heading = Vector2.Normalize(second.Place - first.Place)
                    let facing = Math.Min(Vector2.Dot(first.Heading, heading), -Vector2.Dot(second.Heading, heading))
                    where facing > Facing && first.Strength * second.Strength > 0
                    let length = Vector2.Distance(first.Place, second.Place)
                    where length <= Room(map, first.Place, heading)
                    orderby facing descending
                    select (first, second, heading, length);
        foreach (var (first, second, heading, length) in pairs.ToList().Where(pair => ends.Contains(pair.first) && ends.Contains(pair.second)))
        {
            strokes.Add(new(first, heading, length / 2));
            strokes.Add(new(second, -heading, length / 2));
            ends.RemoveAll(end => end == first || end == second);
        }
    }

    /// <summary>All grow at one speed, and each stops at the first trail of another. One that meets none is kept only as far as others lean on it.</summary>
    private void RunOn(List<LineEnd> ends, ShiftMap map)
    {
        Stroke[] rays = [.. ends.Select(end => new Stroke(end, end.Heading, Room(map, end.Place, end.Heading))), .. strokes];
        var crossings = from i in Enumerable.Range(0, ends.Count)
                        from j in Enumerable.Range(0, rays.Length)
                        let sine = Vector2.Cross(rays[i].Heading, rays[j].Heading)
                        where Math.Abs(sine) > LeastSine && rays[i].End.Strength * rays[j].End.Strength > 0
                        let gap = rays[j].End.Place - rays[i].End.Place
                        let own = Vector2.Cross(gap, rays[j].Heading) / sine
                        let other = Vector2.Cross(gap, rays[i].Heading) / sine
                        where own > 0 && other > 0 && (other <= own || j >= ends.Count)
                        orderby own
                        select (i, j, own, other);
        var kept = new float[rays.Length];
        foreach (var (i, j, own, other) in crossings.ToList().Where(at => at.own < rays[at.i].Length && at.other <= rays[at.j].Length))
        {
            rays[i] = rays[i] with { Length = own };
            (kept[i], kept[j]) = (own, Math.Max(kept[j], other));
        }

        strokes.AddRange(Enumerable.Range(0, ends.Count).Where(i => kept[i] > 0).Select(i => rays[i] with { Length = kept[i] }));
        foreach (int i in Enumerable.Range(0, ends.Count).Where(i => kept[i] == 0))
        {
            TurnToNearest(ends[i], ends, map);
        }
    }

    /// <summary>An end that would meet nothing turns toward the nearest line or end ahead of it.</summary>
    private void TurnToNearest(LineEnd end, List<LineEnd> ends, ShiftMap map)
    {
        var tips = strokes.Select(stroke => stroke.End with { Place = stroke.End.Place + stroke.Length * stroke.Heading });
        var ways = from goal in tips.Concat(ends)
                   let length = Vector2.Distance(goal.Place, end.Place)
                   let heading = (goal.Place - end.Place) / length
                   let straightness = Vector2.Dot(heading, end.Heading)
                   where goal.Strength * end.Strength > 0 && straightness > Ahead && length <= Room(map, end.Place, heading)
                   orderby length / (straightness * straightness)
                   select new Stroke(end, heading, length);
        strokes.AddRange([.. ways.Take(1)]);
    }

    private readonly record struct Stroke(LineEnd End, Vector2 Heading, float Length);
}
