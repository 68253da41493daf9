using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Analysis;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Seams;
using NativeSynth.Warping;

namespace NativeSynth.Matching;

/// <summary>
/// Section 2.2 of Wu and Yu: pairs the context's features with a patch's, one to one and with tangents stressed. Only the
/// pairs near the likely seam are kept, since the rest are either cut away or have nothing to meet.
/// </summary>
internal sealed class Correspondences(PatchGeometry geometry, float mostShift)
{
    private const float TangentWeight = 10;
    private const int BlockRadius = 3, PinSpacing = 6;
    private const float MostGap = 0.7f, MostSlope = 0.4f, LeastShift = 0.6f, Likeness = 0.7f;

    private readonly List<ContextFeature> near = [];
    private readonly List<Partner> partners = [];
    private readonly List<long> pairs = [];
    private readonly Plane<bool> crowded = new(geometry.Width, geometry.Height);
    private readonly List<Pin> pins = [];
    private readonly PatchQuery block = new(2 * BlockRadius + 1 << geometry.WorkLevel, 2 * BlockRadius + 1 << geometry.WorkLevel);
    private readonly List<Box> blockRows = [];

    /// <summary>The pins for the patch at (x, y) of the work level, or none if no feature needs to move.</summary>
    public ReadOnlySpan<Pin> Find(ReadOnlySpan<ContextFeature> context, Plane<byte> nearSeam, SourceView view, int x, int y, OverlapLevel overlap)
    {
        pins.Clear();
        crowded.Reshape(overlap.Width, overlap.Height).Pixels.Clear();
        var features = view.Features!;
        ListPairs(context, nearSeam, features, x, y);
        bool moves = false;
        for (int i = 0; i < pairs.Count && pins.Count < WarpField.MaxMovingPins; i++)
        {
            var (feature, partner) = (near[(int)pairs[i]], partners[(int)pairs[i]]);
            if (crowded[feature.X, feature.Y])
            {
                continue;
            }

            byte mark = features.Marks[x + feature.X + partner.X, y + feature.Y + partner.Y];

            // Along its own line a feature could lie anywhere, so only the step across it counts.
            Vector2 at = new(feature.X, feature.Y), normal = Tangents.Normal(mark);
            var pin = new Pin(at, normal * (normal.X * partner.X + normal.Y * partner.Y));
            if (Tangents.Gap((byte)feature.Mark, mark) <= MostGap && Agrees(pin)
                && Polish(pin, normal, view.Levels[geometry.WorkLevel], x, y, overlap) is { } polished && Agrees(polished))
            {
                pins.Add(polished);
                Crowd(feature.X, feature.Y);
                moves |= polished.Shift.Length() >= LeastShift;
            }
        }

        return moves ? CollectionsMarshal.AsSpan(pins) : [];
    }

    /// <summary>Pairs on the seam itself come first, then the closest. The index among the features near the seam settles ties.</summary>
    private void ListPairs(ReadOnlySpan<ContextFeature> context, Plane<byte> nearSeam, FeatureIndex features, int x, int y)
    {
        int coarser = geometry.SearchLevel - geometry.WorkLevel;
        near.Clear();
        foreach (var feature in context)
        {
            if (nearSeam[feature.X >> coarser, feature.Y >> coarser] > 0)
            {
                near.Add(feature);
            }
        }

        CollectionsMarshal.SetCount(partners, near.Count);
        features.Match(CollectionsMarshal.AsSpan(near), x, y, TangentWeight, CollectionsMarshal.AsSpan(partners));
        pairs.Clear();
        for (int i = 0; i < near.Count; i++)
        {
            var partner = partners[i];
            if (partner.Cost < Partner.Missing(TangentWeight) && partner.X * partner.X + partner.Y * partner.Y <= mostShift * mostShift)
            {
                pairs.Add((long)(2 - nearSeam[near[i].X >> coarser, near[i].Y >> coarser]) << 48 | (long)partner.Cost << 32 | (uint)i);
            }
        }

        pairs.Sort();
    }

    /// <summary>Pins keep apart.</summary>
    private void Crowd(int x, int y)
    {
        for (int row = Math.Max(0, y - PinSpacing + 1); row < Math.Min(crowded.Height, y + PinSpacing); row++)
        {
            int half = (int)MathF.Sqrt(PinSpacing * PinSpacing - 1 - (row - y) * (row - y));
            crowded.Row(row)[Math.Max(0, x - half)..Math.Min(crowded.Width, x + half + 1)].Fill(true);
        }
    }

    /// <summary>Pins may not pull against each other, which keeps their far ends apart too and makes the pairing one to one.</summary>
    private bool Agrees(Pin pin)
    {
        foreach (var other in CollectionsMarshal.AsSpan(pins))
        {
            if (Vector2.DistanceSquared(pin.Shift, other.Shift) > MostSlope * MostSlope * Vector2.DistanceSquared(pin.At, other.At))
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

        return Math.Min(here, Math.Min(before, after)) < Likeness * block.Distance(source, x, y) || Math.Abs(across) < 1
            ? pin with { Shift = normal * across }
            : null;
    }
}
