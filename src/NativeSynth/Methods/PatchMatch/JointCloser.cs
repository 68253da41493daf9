using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>
/// Where a field's lines crowd, some courses must end, and no patch of the sample shows how. A joint that stops in the open runs on to
/// the next if that is near. Otherwise it gets a joint across its end, as a mason would give it.
/// </summary>
/// <param name="joints">Of the sample.</param>
/// <param name="sample">Its number in the map.</param>
/// <param name="map">The output.</param>
/// <param name="part">The part of it that was made.</param>
/// <param name="open">What may change in that part, or null for all.</param>
internal sealed class JointCloser(JointNetwork joints, int sample, TexelGrid map, Box part, Plane<byte>? open)
{
    /// <summary>In spacings of the joints: how far one may run on, and how far to each side a cross joint may reach.</summary>
    private const float RunsOn = 1, Across = 1.6f;

    /// <summary>A joint shorter than so many widths is only a ragged edge.</summary>
    private const float Spur = 2;

    /// <summary>The share of a joint that is left in a gap that still counts as closed.</summary>
    private const float Faintest = 0.3f;

    private readonly Plane<byte> lines = new(part.Width, part.Height);
    private readonly List<(Vector2 From, Vector2 To)> drawn = [];
    private Plane<byte> solid = null!;

    public void Close(Job job)
    {
        job.ForRows(part.Width, part.Height, y =>
        {
            for (int x = 0; x < part.Width; x++)
            {
                // What is kept counts as a joint, so that none is led into it.
                var texel = map[part.X + x, part.Y + y];
                lines[x, y] = texel.Sample != sample ? Masks.On : joints.Mask.Clamped(texel.Position.NearestX, texel.Position.NearestY);
            }
        });

        // A photographed joint is faint in places, and such a gap is no end.
        solid = Blur.Gaussian(lines.Select(mark => (float)mark), joints.Width / 2).Select(share => share > Faintest * Masks.On ? Masks.On : (byte)0);
        foreach (var (at, heading) in LooseEnds.Find(Thinning.Prune(Thinning.Thin(solid, job)), (int)(Spur * joints.Width)))
        {
            job.Poll();
            if (!drawn.Exists(line => DistanceTo(line, at) < 1.5f * joints.Width))
            {
                CloseEnd(at, heading);
            }
        }
    }

    private static float DistanceTo((Vector2 From, Vector2 To) line, Vector2 point)
    {
        float share = Vector2.Dot(point - line.From, line.To - line.From) / (Vector2.DistanceSquared(line.From, line.To) + 1e-6f);
        return Vector2.Distance(point, Vector2.Lerp(line.From, line.To, Math.Clamp(share, 0, 1)));
    }

    private void CloseEnd(Vector2 at, Vector2 heading)
    {
        // A joint runs along the field or across it, and its tail tells only which.
        var texel = map[part.X + (int)at.X, part.Y + (int)at.Y];
        var along = Rosy.Times(Rosy.Unit(joints.Run), texel.Direction with { Y = -texel.Direction.Y });
        Vector2[] ways = [along, -along, new(along.Y, -along.X), new(-along.Y, along.X)];
        var nearest = ways.MaxBy(way => Vector2.Dot(way, heading));
        heading = Vector2.Dot(nearest, heading) > 0.7f ? nearest : heading;

        float spacing = joints.Spacing / texel.Scale;
        if (NextJoint(at, heading, RunsOn * spacing) is { } ahead)
        {
            Draw(at, ahead, texel.ScaleStep);
            return;
        }

        var side = new Vector2(heading.Y, -heading.X);
        if (NextJoint(at, side, Across * spacing) is { } left && NextJoint(at, -side, Across * spacing) is { } right)
        {
            Draw(left, right, texel.ScaleStep);
        }
        else if (NextJoint(at, heading, 2 * Across * spacing) is { } far)
        {
            Draw(at, far, texel.ScaleStep);
        }
    }

    /// <summary>The first joint on a ray, once that has left its own.</summary>
    private Vector2? NextJoint(Vector2 from, Vector2 heading, float reach)
    {
        bool hasLeft = false;
        for (int step = 0; step <= reach; step++)
        {
            var point = from + step * heading;
            bool isJoint = solid.Clamped((int)(point.X + 0.5f), (int)(point.Y + 0.5f)) != 0;
            if (hasLeft && isJoint)
            {
                return point + joints.Width * heading;
            }

            hasLeft |= !isJoint;
        }

        return null;
    }

    /// <summary>Lays the sample's straight stretch from one point to another, forth and back if it is too short. Joints that are there stay.</summary>
    private void Draw(Vector2 from, Vector2 to, int scaleStep)
    {
        drawn.Add((from, to));
        Vector2 heading = Rosy.Unit(to - from), source = Rosy.Unit(joints.Run), turn = Rosy.Times(source, heading with { Y = -heading.Y });
        var like = new Texel(sample, default, Texel.AngleOf(Rosy.Angle(turn, 1)), false, scaleStep);
        float length = Vector2.Distance(from, to), run = joints.Run.Length(), halfWidth = (joints.Width + 1) / like.Scale;
        var (least, most) = (Vector2.Min(from, to), Vector2.Max(from, to));
        var box = Box.Between((int)least.X, (int)least.Y, (int)most.X + 1, (int)most.Y + 1).Grown((int)halfWidth + 1).Intersect(new Box(0, 0, part.Width, part.Height));
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                var step = new Vector2(x, y) - from;
                float along = Vector2.Dot(step, heading), across = Vector2.Cross(heading, step);
                if (along >= 0 && along <= length && Math.Abs(across) <= halfWidth && lines[x, y] == 0 && open?[x, y] != 0)
                {
                    float folded = run - Math.Abs(along * like.Scale % (2 * run) - run);
                    var place = joints.Start + Rosy.Times(source, new(folded, across * like.Scale));
                    var texel = map.Row(part.Y + y)[part.X + x] = like.MovedTo(FinePoint.From(place.X, place.Y), map.SampleSizes[sample]);
                    solid[x, y] |= lines[x, y] = joints.Mask[texel.Position.NearestX, texel.Position.NearestY];
                }
            }
        }
    }
}
