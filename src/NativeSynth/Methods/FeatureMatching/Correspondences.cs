using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Analysis;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Seams;
using NativeSynth.Warping;

namespace NativeSynth.Methods.FeatureMatching;

/// <summary>
/// Section 2.2 of Wu and Yu: pairs the context's features with a patch's, one to one and with tangents stressed. Only the
/// pairs near the likely seam are kept, since the rest are either cut away or have nothing to meet.
/// </summary>
internal sealed class Correspondences(PatchGeometry geometry, float mostShift)
{
    private const float TangentWeight = 10;
    private const int BlockRadius = 3;
    private const float MostGap = 0.7f, PinSpacing = 6, MostSlope = 0.4f, LeastShift = 0.6f, Likeness = 0.7f;

    private readonly List<Pair> pairs = [];
    private readonly List<Pin> pins = [];
    private readonly PatchQuery block = new(2 * BlockRadius + 1 << geometry.WorkLevel, 2 * BlockRadius + 1 << geometry.WorkLevel);
    private readonly List<Box> blockRows = [];

    /// <summary>The pins for the patch at (x, y) of the work level, or none if no feature needs to move.</summary>
    public ReadOnlySpan<Pin> Find(ReadOnlySpan<ContextFeature> context, Plane<byte> nearSeam, SourceView view, int x, int y, OverlapLevel overlap)
    {
        pairs.Clear();
        pins.Clear();
        int coarser = geometry.SearchLevel - geometry.WorkLevel;
        foreach (var feature in context)
        {
            if (nearSeam[feature.X >> coarser, feature.Y >> coarser] is > 0 and var nearness
                && view.Features!.Match(x + feature.X, y + feature.Y, feature.Mark, TangentWeight) is var (partner, distance)
                && partner.Mark != Tangents.Empty && partner.Distance <= mostShift && Tangents.Gap(feature.Mark, partner.Mark) <= MostGap)
            {
                // Pairs on the seam itself come first, then the closest; the index settles ties.
                pairs.Add(new Pair((2 - nearness << 28) | (int)(distance * 8) << 18 | pairs.Count, feature, partner));
            }
        }

        CollectionsMarshal.AsSpan(pairs).Sort();
        bool moves = false;
        foreach (var (_, feature, partner) in pairs)
        {
            // Along its own line a feature could lie anywhere, so only the step across it counts.
            Vector2 at = new(feature.X, feature.Y), normal = Tangents.Normal(partner.Mark);
            var pin = new Pin(at, normal * (normal.X * partner.X + normal.Y * partner.Y));
            if (pins.Count < WarpField.MaxMovingPins && HasRoom(pin) && Polish(pin, normal, view.Levels[geometry.WorkLevel], x, y, overlap) is { } polished && HasRoom(polished))
            {
                pins.Add(polished);
                moves |= polished.Shift.Length() >= LeastShift;
            }
        }

        return moves ? CollectionsMarshal.AsSpan(pins) : [];
    }

    /// <summary>Pins keep apart at both ends, which makes the pairing one to one, and may not pull against each other.</summary>
    private bool HasRoom(Pin pin)
    {
        foreach (var other in pins)
        {
            float apart = Vector2.DistanceSquared(pin.At, other.At);
            if (apart < PinSpacing * PinSpacing || Vector2.DistanceSquared(pin.Shift, other.Shift) > MostSlope * MostSlope * apart)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sets a pin's shift to a fraction of a pixel from the colours around it. Null if the shift makes them no more alike.</summary>
    private Pin? Polish(Pin pin, Vector2 normal, Plane<uint> source, int x, int y, OverlapLevel overlap)
    {
        var around = new Box((int)pin.At.X, (int)pin.At.Y, 1, 1).Grown(BlockRadius);
        blockRows.Clear();
        foreach (var box in overlap.Compared)
        {
            if (box.Intersect(around) is { IsEmpty: false } part)
            {
                blockRows.Add(part);
            }
        }

        int shiftX = (int)MathF.Round(pin.Shift.X), shiftY = (int)MathF.Round(pin.Shift.Y);
        var read = (around with { X = around.X + x + shiftX, Y = around.Y + y + shiftY }).Grown(1);
        if (read.Intersect(new Box(0, 0, source.Width, source.Height)) != read)
        {
            return null;
        }

        block.Set(overlap.Guide, CollectionsMarshal.AsSpan(blockRows));
        var (stepX, stepY) = Math.Abs(normal.X) > Math.Abs(normal.Y) ? (1, 0) : (0, 1);
        float before = block.Distance(source, x + shiftX - stepX, y + shiftY - stepY), here = block.Distance(source, x + shiftX, y + shiftY);
        float after = block.Distance(source, x + shiftX + stepX, y + shiftY + stepY), curve = before + after - 2 * here;
        float fraction = curve > 0 ? Math.Clamp((before - after) / (2 * curve), -1, 1) : 0;
        float across = normal.X * (shiftX + fraction * stepX) + normal.Y * (shiftY + fraction * stepY);
        if (Math.Abs(across) < LeastShift)
        {
            return pin with { Shift = default };
        }

        return Math.Min(here, Math.Min(before, after)) < Likeness * block.Distance(source, x, y) || Math.Abs(across) < 1 ? pin with { Shift = normal * across } : null;
    }

    private readonly record struct Pair(int Rank, ContextFeature Feature, FeaturePointer Partner) : IComparable<Pair>
    {
        public int CompareTo(Pair other) => Rank.CompareTo(other.Rank);
    }
}
