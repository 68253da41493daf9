using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>
/// A minimum cut as shortest paths between the pixels, which take a fraction of a flow's time. It serves where each
/// seam is a line from border to border, and nearly where the seam is one ring. It does not go out of its way to cover
/// an old seam.
/// </summary>
internal sealed unsafe class PlanarCut(int maxWidth, int maxHeight)
{
    private const int Unmet = int.MinValue;

    /// <summary>A patch between two neighbours has two seams. More are rare, and seldom apart.</summary>
    private const int MostSeams = 2;

    private readonly CornerFront front = new(maxWidth, maxHeight);
    private readonly Plane<byte> found = new(maxWidth, maxHeight);

    /// <summary>Where each taken stretch of the border may begin and end.</summary>
    private readonly List<(Gate Entry, Gate Exit)> stretches = [];

    /// <summary>The pixels of the border, clockwise. Crack k lies between the k-th and the next.</summary>
    private int[] border = [];

    private int width, height;

    /// <summary>Relabels the <paramref name="open"/> pixels. False, with nothing changed, if the seam has another shape.</summary>
    public bool TrySolve(Plane<byte> labels, Plane<byte> open, SeamCosts costs)
    {
        if (Math.Min(labels.Width, labels.Height) < 2 || !FindGates(labels, open))
        {
            return false;
        }

        front.Reset();
        OpenCorners(labels.Address, open.Address);
        found.Reshape(width, height).Pixels.Clear();
        bool isCut = stretches.Count > 0 ? CutLines(costs) : CutRing(labels, open, costs);
        return isCut && Adopt(labels, open);
    }

    /// <summary>One search serves all the seams, since each exit is nearest to its own entry.</summary>
    private bool CutLines(SeamCosts costs)
    {
        foreach (var (entry, _) in stretches)
        {
            for (int crack = entry.First; crack <= entry.Last; crack++)
            {
                if (!front.Start(Corner(crack), Cost(crack, costs)))
                {
                    return false;
                }
            }
        }

        if (!front.Spread(costs))
        {
            return false;
        }

        Span<int> firsts = stackalloc int[stretches.Count], lasts = stackalloc int[stretches.Count];
        firsts.Fill(Unmet);
        for (int i = 0; i < stretches.Count; i++)
        {
            lasts[i] = Cheapest(stretches[i].Exit, costs);
            if (lasts[i] == Unmet)
            {
                return false;
            }

            var (stretch, first) = EntryAt(TraceBack(Corner(lasts[i]), costs), costs);
            firsts[stretch] = first;
        }

        // Two seams that chose one entry have left another without any.
        if (firsts.Contains(Unmet))
        {
            return false;
        }

        for (int i = 0; i < stretches.Count; i++)
        {
            FillSides(firsts[i], lasts[i]);
        }

        return true;
    }

    /// <summary>
    /// The ring is slit along a row of corners, from what it encloses to the right border. The cheapest path from the
    /// slit's lower side round to its upper one is then closed along the slit, whatever that last piece costs.
    /// </summary>
    private bool CutRing(Plane<byte> labels, Plane<byte> open, SeamCosts costs)
    {
        if (labels.Data[0] == 1 || FindSlit(labels, open) is not var (from, to))
        {
            return false;
        }

        int* distances = front.Distances, right = costs.Right.Address;
        Span<int> slit = new(distances + from, to - from), before = stackalloc int[to - from];
        slit.CopyTo(before);
        slit.Fill(CornerFront.Blocked);
        for (int corner = from; corner < to; corner++)
        {
            if (before[corner - from] != CornerFront.Blocked && !front.Start(corner + width, right[corner + width]))
            {
                return false;
            }
        }

        if (!front.Spread(costs))
        {
            return false;
        }

        (int Corner, int Total) end = (Unmet, CornerFront.Unreached);
        for (int corner = from; corner < to; corner++)
        {
            bool isPassable = before[corner - from] != CornerFront.Blocked && distances[corner - width] >= 0;
            int total = distances[corner - width] + right[corner];
            end = isPassable && total < end.Total ? (corner, total) : end;
        }

        if (end.Corner == Unmet)
        {
            return false;
        }

        FlipBeside(end.Corner);
        FlipBeside(TraceBack(end.Corner - width, costs));
        return true;
    }

    /// <summary>
    /// Its corners start beside the last pixel that must be taken in the middle row of those that are.
    /// </summary>
    private (int From, int To)? FindSlit(Plane<byte> labels, Plane<byte> open)
    {
        int row = (labels.Pixels.IndexOf((byte)1) / width + labels.Pixels.LastIndexOf((byte)1) / width) / 2;
        for (int x = width - 2; x >= 0 && row > 0 && row < height - 2; x--)
        {
            if (labels[x, row] == 1 && open[x, row] == 0)
            {
                return (row * width + x, (row + 1) * width - 1);
            }
        }

        return null;
    }

    private int Cheapest(Gate exit, SeamCosts costs)
    {
        (int Crack, int Total) best = (Unmet, CornerFront.Unreached);
        for (int crack = exit.First; crack <= exit.Last; crack++)
        {
            int total = front.Distances[Corner(crack)] + Cost(crack, costs);
            best = total < best.Total ? (crack, total) : best;
        }

        return best.Crack;
    }

    /// <summary>The crack from which the search started at this corner.</summary>
    private (int Stretch, int Crack) EntryAt(int corner, SeamCosts costs)
    {
        for (int stretch = 0; stretch < stretches.Count; stretch++)
        {
            for (int crack = stretches[stretch].Entry.First; crack <= stretches[stretch].Entry.Last; crack++)
            {
                if (Corner(crack) == corner && Cost(crack, costs) == front.Distances[corner])
                {
                    return (stretch, crack);
                }
            }
        }

        throw new UnreachableException();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pixel(int place) => border[(place + border.Length) % border.Length];

    private int Cost(int crack, SeamCosts costs) => costs.Between(Math.Min(Pixel(crack), Pixel(crack + 1)), Math.Max(Pixel(crack), Pixel(crack + 1)));

    private int Corner(int crack)
    {
        var (y, x) = Math.DivRem(Math.Min(Pixel(crack), Pixel(crack + 1)), width);
        return Math.Min(y, height - 2) * width + Math.Min(x, width - 2);
    }

    /// <summary>
    /// Lists the stretches. False if there are too many, or if two ends lie in one open part of the border.
    /// </summary>
    private bool FindGates(Plane<byte> labels, Plane<byte> open)
    {
        ListBorder(labels.Width, labels.Height);
        Span<Gate> gates = stackalloc Gate[2 * MostSeams];
        int count = 0;
        for (int next = 0, crack = border.Length - 1; next < border.Length; crack = next++)
        {
            if (labels.Data[border[crack]] == labels.Data[border[next]])
            {
                continue;
            }

            if (count == gates.Length)
            {
                return false;
            }

            gates[count++] = GateRound(crack, open);
        }

        stretches.Clear();
        for (int entry = labels.Data[border[^1]]; entry < count; entry += 2)
        {
            var (own, exit, next) = (gates[entry], gates[(entry + 1) % count], gates[(entry + 2) % count]);
            if (AreOne(own, exit) || AreOne(exit, next))
            {
                return false;
            }

            stretches.Add((own, exit));
        }

        return true;
    }

    private bool AreOne(Gate gate, Gate other) =>
        Extent.Wrap(other.First - gate.First, border.Length) <= gate.Last - gate.First;

    private Gate GateRound(int crack, Plane<byte> open)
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
                FlipBeside(Math.Max(corner, corner + step));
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

    /// <summary>For the upright step down to this corner.</summary>
    private void FlipBeside(int corner)
    {
        var (y, x) = Math.DivRem(corner, width);
        Flip(found.Row(y)[(x + 1)..]);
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
