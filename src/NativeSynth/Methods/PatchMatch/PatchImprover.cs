using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>
/// One worker's sweep over a strip of the field: propagation in rectified directions, then random search. With a
/// <paramref name="seamReach"/> above zero it visits only the pixels that lie so near to a seam.
/// </summary>
internal sealed unsafe class PatchImprover(NeighbourField matches, int searchRadius, int seamReach)
{
    /// <summary>A jump must beat continuing a neighbour by this factor, which keeps whole stretches of the sample together.</summary>
    private const float JumpHandicap = 1.6f, NoiseFloor = 10;

    /// <summary>The output is read again at a random candidate's own angle only if, at the present one, it comes within this factor of winning.</summary>
    private const float Promising = 2;

    private const int SamePlace = FinePoint.One / 3;

    /// <summary>Four degrees move the corner of a patch by a third of a pixel, so the output need not be read again for them.</summary>
    private const int SameAngle = Texel.AngleSteps / 90;

    private readonly PatchQuery query = new(matches.Patch, matches.Patch);
    private readonly float floor = NoiseFloor * matches.Patch * matches.Patch;
    private readonly int[] isInside = new int[matches.Extent.Width];
    private int x, y, sampledAngle;
    private Texel best;
    private float bestCost;

    /// <summary>Goes down and to the right if <paramref name="direction"/> is 1, and back if it is -1.</summary>
    public void Sweep(int top, int bottom, int direction, ulong seed, Workers workers)
    {
        var extent = matches.Extent;
        for (y = direction > 0 ? top : bottom - 1; y >= top && y < bottom; y += direction)
        {
            workers.Poll();
            Span<Texel> row = RowAt(y), behind = RowAt(y - direction);
            MarkSeams(row);

            // A seam that moves takes its band along.
            int sinceJump = seamReach + 1;
            for (x = direction > 0 ? 0 : extent.Width - 1; x >= 0 && x < extent.Width; x += direction, sinceJump++)
            {
                if (isInside[x] != 0 && sinceJump > seamReach)
                {
                    continue;
                }

                (sampledAngle, bestCost) = (-1, float.MaxValue);
                if (Try(best = row[x], 1) == 0)
                {
                    continue;
                }

                if (extent.Column(x - direction) is >= 0 and var column)
                {
                    Propagate(row[column], direction, 0);
                }

                if (!behind.IsEmpty)
                {
                    Propagate(behind[x], 0, direction);
                }

                SearchAround(Hash.Of(seed, x, y));
                sinceJump = row[x].RunsOnInto(best, 0, 0) ? sinceJump : 0;
                row[x] = best;
            }
        }
    }

    /// <summary>A pixel is inside a patch if it foretells those that lie a reach away on all four sides.</summary>
    private void MarkSeams(ReadOnlySpan<Texel> row)
    {
        ReadOnlySpan<Texel> above = RowAt(y - seamReach), below = RowAt(y + seamReach);
        Array.Clear(isInside);
        if (seamReach == 0 || above.IsEmpty || below.IsEmpty)
        {
            return;
        }

        for (int at = seamReach; at + TexelLanes.Count + seamReach <= row.Length; at += TexelLanes.Count)
        {
            var here = new TexelLanes(row[at..]);
            var (right, down) = here.Stride(seamReach);
            var across = here.Foretells(new(row[(at - seamReach)..]), -right, -down) & here.Foretells(new(row[(at + seamReach)..]), right, down);
            var upright = here.Foretells(new(above[at..]), down, -right) & here.Foretells(new(below[at..]), -down, right);
            (across & upright).CopyTo(isInside, at);
        }
    }

    private Span<Texel> RowAt(int row) => matches.Extent.Row(row) is >= 0 and var inside ? matches.Entries.Row(inside) : [];

    /// <summary>Section 3.3.3: the step to the neighbour is turned into the sample's axes before it is added.</summary>
    private void Propagate(Texel neighbour, int dx, int dy)
    {
        var position = neighbour.Continued(dx, dy);
        bool isKnown = neighbour.Sample == best.Sample && Math.Abs(position.X - best.Position.X) + Math.Abs(position.Y - best.Position.Y) < SamePlace;
        if (!isKnown && matches.Sources[neighbour.Sample].Allows(position))
        {
            Try(matches.Entry(x, y, neighbour, position), 1);
        }
    }

    private void SearchAround(ulong hash)
    {
        // With no field to turn them, positions stay whole and pixels are never resampled.
        int unit = matches.IsSteered ? FinePoint.One / 2 : FinePoint.One;
        for (int radius = searchRadius; radius > 0; radius /= 3)
        {
            hash = Hash.Mix(hash + 1);
            var position = new FinePoint(
                best.Position.X + unit * (Hash.Below(hash, 2 * radius + 1) - radius), best.Position.Y + unit * (Hash.Below(hash << 32, 2 * radius + 1) - radius));
            position = matches.Lattice?.InStep(best.Sample, position, x, y) ?? position;
            if (matches.Sources[best.Sample].Allows(position))
            {
                Try(matches.Entry(x, y, best, position), JumpHandicap);
            }
        }

        // By the fine levels a patch from anywhere no longer wins.
        if (seamReach == 0)
        {
            Try(matches.RandomEntry(x, y, Hash.Mix(hash), best.Angle), JumpHandicap);
        }
    }

    /// <summary>Keeps the entry if it is the best so far. The comparison stops as soon as it cannot be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Try(Texel entry, float handicap)
    {
        var source = matches.Sources[entry.Sample];
        float use = source.Handicap(entry.Position), bar = Math.Min(bestCost / (use * handicap), 1e15f) - floor;
        if (sampledAngle < 0 || ((entry.Angle - sampledAngle + SameAngle) & (Texel.AngleSteps - 1)) > 2 * SameAngle)
        {
            if (handicap > 1 && source.Distance(query, entry.Position, matches.Radius, long.MaxValue) > Promising * bar)
            {
                return long.MaxValue;
            }

            SampleTurnedPatch(entry);
        }

        long distance = source.Distance(query, entry.Position, matches.Radius, (long)bar);
        if (distance < bar)
        {
            (best, bestCost) = (entry, (distance + floor) * use);
        }

        return distance;
    }

    /// <summary>Section 3.3.1: reads the output on the grid that lies along the field, once for all candidates of one rotation index.</summary>
    private void SampleTurnedPatch(Texel entry)
    {
        sampledAngle = entry.Angle;
        var (picture, side, radius) = (matches.Picture, matches.Patch, matches.Radius);
        if (entry.IsPlain)
        {
            query.SetSquare(picture.Address + (y + matches.Margin - radius) * picture.Width + x + matches.Margin - radius, picture.Width, side);
            return;
        }

        var axis = entry.Direction * (256 * FinePoint.One / entry.Scale);
        int cos = (int)axis.X, sin = (int)axis.Y;
        int startX = (x + matches.Margin << FinePoint.Bits + 8) - radius * (cos + sin), startY = (y + matches.Margin << FinePoint.Bits + 8) - radius * (cos - sin);
        query.SetTurnedSquare(picture, startX, startY, cos, sin, side);
    }
}
