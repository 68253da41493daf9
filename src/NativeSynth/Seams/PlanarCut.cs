using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>
/// A minimum cut as a shortest path between the pixels, which takes a fraction of a flow's time. It serves where the seam is one
/// line from border to border. It does not go out of its way to cover an old seam.
/// </summary>
internal sealed unsafe class PlanarCut(int maxWidth, int maxHeight)
{
    private readonly CornerFront front = new(maxWidth, maxHeight);
    private readonly Plane<byte> found = new(maxWidth, maxHeight);

    /// <summary>The pixels of the border, clockwise. Crack k lies between the k-th and the next.</summary>
    private int[] border = [];

    private int width, height;

    /// <summary>Relabels the <paramref name="open"/> pixels. False, with nothing changed, if the seam has another shape.</summary>
    public bool TrySolve(Plane<byte> labels, Plane<byte> open, SeamCosts costs)
    {
        if (Math.Min(labels.Width, labels.Height) < 2 || FindGates(labels, open) is not var (entry, exit))
        {
            return false;
        }

        front.Reset();
        OpenCorners(labels.Address, open.Address);
        for (int crack = entry.First; crack <= entry.Last; crack++)
        {
            if (!front.Start(Corner(crack), Cost(crack, costs)))
            {
                return false;
            }
        }

        if (!front.Spread(costs))
        {
            return false;
        }

        int Total(int crack) => front.Distances[Corner(crack)] + Cost(crack, costs);
        int last = exit.First;
        for (int crack = exit.First; crack <= exit.Last; crack++)
        {
            last = Total(crack) < Total(last) ? crack : last;
        }

        if (Total(last) >= CornerFront.Unreached)
        {
            return false;
        }

        found.Reshape(width, height).Pixels.Clear();
        int start = TraceBack(Corner(last), costs), first = entry.First;
        while (Corner(first) != start || Cost(first, costs) != front.Distances[start])
        {
            first++;
        }

        FillSides(first, last);
        return Adopt(labels, open);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pixel(int place) => border[(place + border.Length) % border.Length];

    private int Cost(int crack, SeamCosts costs) => costs.Between(Math.Min(Pixel(crack), Pixel(crack + 1)), Math.Max(Pixel(crack), Pixel(crack + 1)));

    private int Corner(int crack)
    {
        var (y, x) = Math.DivRem(Math.Min(Pixel(crack), Pixel(crack + 1)), width);
        return Math.Min(y, height - 2) * width + Math.Min(x, width - 2);
    }

    /// <summary>The cracks at which the taken part of the border may begin, and those at which it may end.</summary>
    private (Gate Entry, Gate Exit)? FindGates(Plane<byte> labels, Plane<byte> open)
    {
        ListBorder(labels.Width, labels.Height);
        int changes = 0, rise = 0, fall = 0;
        for (int next = 0, crack = border.Length - 1; next < border.Length; crack = next++)
        {
            if (labels.Data[border[crack]] != labels.Data[border[next]])
            {
                (labels.Data[border[next]] == 1 ? ref rise : ref fall) = crack;
                changes++;
            }
        }

        Gate Around(int crack)
        {
            int first = crack, last = crack;
            while (open.Data[Pixel(first)] != 0 && last - first < border.Length)
            {
                first--;
            }

            while (open.Data[Pixel(last + 1)] != 0 && last - first < border.Length)
            {
                last++;
            }

            return new Gate(first, last);
        }

        // One open stretch of the border cannot hold both ends.
        return changes == 2 && Around(rise) is var entry && (fall - entry.First + border.Length) % border.Length > entry.Last - entry.First
            ? (entry, Around(fall))
            : null;
    }

    private void ListBorder(int newWidth, int newHeight)
    {
        if ((newWidth, newHeight) == (width, height))
        {
            return;
        }

        (width, height, border) = (newWidth, newHeight, new int[2 * (newWidth + newHeight - 2)]);
        for (int place = 0, half = border.Length / 2; place < half; place++)
        {
            border[place] = place < width ? place : (place - width + 2) * width - 1;
            border[place + half] = width * height - 1 - border[place];
        }
    }

    /// <summary>The seam may pass a corner that touches an open pixel, or at which the labels already differ.</summary>
    private void OpenCorners(byte* labels, byte* open)
    {
        int* distances = front.Distances;
        Vector<int> blocked = new(CornerFront.Blocked), unreached = new(CornerFront.Unreached);
        for (int i = 0, stride = width; i < width * (height - 1); i += Vector<int>.Count)
        {
            var label = Vector.Load(labels + i);
            var differs = label ^ Vector.Load(labels + i + 1) | label ^ Vector.Load(labels + i + stride) | label ^ Vector.Load(labels + i + stride + 1);
            var touches = Vector.Load(open + i) | Vector.Load(open + i + 1) | Vector.Load(open + i + stride) | Vector.Load(open + i + stride + 1);
            var passable = Vector.AsVectorInt32(Vector.WidenLower(Vector.WidenLower(differs | touches)));
            Vector.ConditionalSelect(Vector.Equals(passable, Vector<int>.Zero), blocked, unreached).Store(distances + i);
        }

        new Span<int>(distances + width * (height - 1), width).Fill(CornerFront.Blocked);
        for (int y = 1; y < height; y++)
        {
            distances[y * width - 1] = CornerFront.Blocked;
        }
    }

    /// <summary>Follows the path to its first corner. Each upright step flips the labels to the right of it.</summary>
    private int TraceBack(int corner, SeamCosts costs)
    {
        int* distances = front.Distances, right = costs.Right.Address, down = costs.Down.Address;
        while (true)
        {
            int here = distances[corner];
            int step = distances[corner + 1] + down[corner + 1] == here ? 1
                : distances[corner - 1] + down[corner] == here ? -1
                : distances[corner + width] + right[corner + width] == here ? width
                : distances[corner - width] + right[corner] == here ? -width
                : 0;
            if (step == 0)
            {
                return corner;
            }

            if (Math.Abs(step) == width)
            {
                var (y, x) = Math.DivRem(Math.Max(corner, corner + step), width);
                Flip(found.Row(y)[(x + 1)..]);
            }

            corner += step;
        }
    }

    /// <summary>The border is taken from one crack to the other, and each row starts with the label of its first pixel.</summary>
    private void FillSides(int firstCrack, int lastCrack)
    {
        int length = border.Length, taken = (lastCrack - firstCrack + 2 * length) % length;
        for (int i = 0; i < taken; i++)
        {
            var (y, x) = Math.DivRem(Pixel(firstCrack + 1 + i), width);
            if (y == 0 || y == height - 1)
            {
                found[x, y] = 1;
            }
            else if (x == 0)
            {
                Flip(found.Row(y));
            }
        }
    }

    private static void Flip(Span<byte> labels)
    {
        fixed (byte* at = labels)
        {
            for (int x = 0; x < labels.Length; x += Vector<byte>.Count)
            {
                var inside = Vector.LessThan(Vector<byte>.Indices, new Vector<byte>((byte)Math.Min(labels.Length - x, byte.MaxValue)));
                (Vector.Load(at + x) ^ inside & Vector<byte>.One).Store(at + x);
            }
        }
    }

    /// <summary>An island of settled pixels may have come to lie on the wrong side.</summary>
    private bool Adopt(Plane<byte> labels, Plane<byte> open)
    {
        int count = width * height;
        labels.Data.AsSpan(count, Vector<byte>.Count).CopyTo(found.Data.AsSpan(count));
        for (int i = 0; i < count; i += Vector<byte>.Count)
        {
            if (Vector.AndNot(Vector.Load(found.Address + i) ^ Vector.Load(labels.Address + i), Vector.Load(open.Address + i)) != Vector<byte>.Zero)
            {
                return false;
            }
        }

        found.Pixels.CopyTo(labels.Pixels);
        return true;
    }

    /// <summary>A run of cracks, whose numbers may lie one round off.</summary>
    private readonly record struct Gate(int First, int Last);
}
