using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>Moves a picture by a smooth map, to put it on a lattice. Separate elements each move as one, by whole pixels, so that they keep their form.</summary>
internal sealed class Straightening
{
    private readonly Func<Vector2, Vector2> toPicture;
    private readonly Plane<int>? owners;
    private readonly Plane<byte>? ink;
    private readonly Vector2[] shifts = [];

    /// <summary><paramref name="toPicture"/> tells where in the picture a point of the result comes from.</summary>
    public Straightening(Func<Vector2, Vector2> toPicture, Elements? rigid)
    {
        this.toPicture = toPicture;
        if (rigid is not { All.Count: > 0 })
        {
            return;
        }

        ink = rigid.Ink;
        var numbers = new Plane<int>(ink.Width, ink.Height);
        foreach (var (number, pixels) in rigid.All.Index())
        {
            Array.ForEach(pixels, at => numbers[at.X, at.Y] = number);
        }

        owners = DistanceTransform.Nearest(ink).Select(nearest => numbers.Data[nearest]);
        shifts = [.. rigid.All.Select(pixels => Vector2.Round(ShiftOnto(Elements.Centre(pixels))))];
    }

    /// <summary>Keeps in place each element of which some pixel must stay.</summary>
    public void Pin(Plane<byte> staying)
    {
        for (int i = 0; ink is not null && i < ink.Pixels.Length; i++)
        {
            if ((ink.Data[i] & staying.Data[i]) != 0)
            {
                shifts[owners!.Data[i]] = default;
            }
        }
    }

    /// <summary>Where a pixel of the result comes from. It may lie outside the picture.</summary>
    public FinePoint Origin(int x, int y)
    {
        var smooth = toPicture(new(x, y));
        if (owners is null)
        {
            return FinePoint.From(smooth.X, smooth.Y);
        }

        // The ground goes with the nearest element, unless that would bring a sliver of its neighbour along.
        smooth = Vector2.Round(smooth);
        int owner = owners.Clamped((int)smooth.X, (int)smooth.Y);
        var rigid = new Vector2(x, y) + shifts[owner];
        bool isStray = owners.Clamped((int)rigid.X, (int)rigid.Y) != owner && ink!.Clamped((int)rigid.X, (int)rigid.Y) != 0;
        return isStray ? FinePoint.From(smooth.X, smooth.Y) : FinePoint.From(rigid.X, rigid.Y);
    }

    /// <summary>The origins of the largest box, about, that comes wholly from a picture of this size. Null if none does.</summary>
    public (Box Box, Plane<FinePoint> Origins)? Inside(int width, int height, Workers workers)
    {
        const int Checks = 8;
        var box = new Box(0, 0, width, height).Grown(Math.Min(width, height) / 8);
        for (int round = 0; round < 2 * (width + height) && !box.IsEmpty; round++)
        {
            // Each round takes a pixel off the side that juts out the furthest.
            var along = Enumerable.Range(0, Checks + 1).Select(step => new Vector2(box.X, box.Y) + new Vector2(box.Width - 1, box.Height - 1) * step / Checks);
            float left = along.Max(at => -toPicture(at with { X = box.X }).X), right = along.Max(at => toPicture(at with { X = box.Right - 1 }).X) - (width - 1);
            float top = along.Max(at => -toPicture(at with { Y = box.Y }).Y), bottom = along.Max(at => toPicture(at with { Y = box.Bottom - 1 }).Y) - (height - 1);
            float worst = Math.Max(Math.Max(left, right), Math.Max(top, bottom));
            if (worst <= 0)
            {
                return (box, Origins(box, workers));
            }

            int Step(float jut) => jut == worst ? Math.Max(1, (int)(jut / 2)) : 0;
            box = Box.Between(box.X + Step(left), box.Y + Step(top), box.Right - Step(right), box.Bottom - Step(bottom));
        }

        return null;
    }

    private Plane<FinePoint> Origins(Box box, Workers workers)
    {
        var origins = new Plane<FinePoint>(box.Width, box.Height);
        workers.ForRows(4 * box.Width, box.Height, y =>
        {
            for (int x = 0; x < box.Width; x++)
            {
                origins[x, y] = Origin(box.X + x, box.Y + y);
            }
        });
        return origins;
    }

    /// <summary>The shift at the point of the result that comes from <paramref name="centre"/>.</summary>
    private Vector2 ShiftOnto(Vector2 centre)
    {
        const int Rounds = 6;
        Vector2 shift = default;
        for (int round = 0; round < Rounds; round++)
        {
            shift = toPicture(centre - shift) - (centre - shift);
        }

        return shift;
    }
}
