using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>Wears marks down to lines one pixel wide without breaking them. Weak pixels go first, so the crest stays.</summary>
internal static class Thinning
{
    public const int Strongest = 2047;

    private const int ShortestLine = 3;

    private static readonly bool[] Removable = [.. Enumerable.Range(0, 256).Select(IsRemovable)];

    /// <summary>Thins marks that have no response of their own toward their middles.</summary>
    public static Plane<byte> Thin(Plane<byte> marks, Job job) =>
        Thin(marks, job.Kernels.Distance(Masks.Invert(marks)).Select(depth => (short)Math.Min(Strongest, 8 * depth)), job);

    public static Plane<byte> Thin(Plane<byte> marks, Plane<short> strength, Workers workers)
    {
        // The margin repeats the edge and is never removed, so a line that leaves the picture keeps its end.
        var lines = marks.Padded(1);
        int[] order = WeakestFirst(marks, strength);
        for (int count = order.Length, before = -1; count != before;)
        {
            (before, count) = (count, 0);
            for (int i = 0; i < before; i++)
            {
                if ((i & 0xFFFF) == 0)
                {
                    workers.Poll();
                }

                if (Removable[Ring(lines, order[i])])
                {
                    lines.Data[order[i]] = 0;
                }
                else
                {
                    order[count++] = order[i];
                }
            }
        }

        return lines.Crop(new Box(1, 1, marks.Width, marks.Height));
    }

    /// <summary>Removes specks and short spurs, by cutting every loose end back and regrowing those that still lead somewhere.</summary>
    public static Plane<byte> Prune(Plane<byte> thin)
    {
        var lines = thin.Padded(1);
        List<int> alive = [.. WeakestFirst(thin, null)];
        var cuts = new List<int>[ShortestLine];
        for (int round = 0; round < ShortestLine; round++)
        {
            cuts[round] = alive.FindAll(at => lines.Data[at] != 0 && Branches(Ring(lines, at)) <= 1 && BitOperations.PopCount((uint)Ring(lines, at)) <= 3);
            cuts[round].ForEach(at => lines.Data[at] = 0);
        }

        for (int round = ShortestLine - 1; round >= 0; round--)
        {
            cuts[round].FindAll(at => TouchesOnlyAnEnd(lines, at)).ForEach(at => lines.Data[at] = Masks.On);
        }

        return lines.Crop(new Box(1, 1, thin.Width, thin.Height));
    }

    private static bool TouchesOnlyAnEnd(Plane<byte> lines, int at)
    {
        int ring = Ring(lines, at);
        if (BitOperations.PopCount((uint)ring) != 1)
        {
            return false;
        }

        var (dx, dy) = Neighbours.Ring[BitOperations.TrailingZeroCount(ring)];
        var (y, x) = Math.DivRem(at + dy * lines.Width + dx, lines.Width);
        return x > 0 && y > 0 && x < lines.Width - 1 && y < lines.Height - 1 && BitOperations.PopCount((uint)Ring(lines, y * lines.Width + x)) <= 1;
    }

    /// <summary>The marks' indices in the padded plane, by a counting sort that keeps reading order among equals.</summary>
    private static int[] WeakestFirst(Plane<byte> marks, Plane<short>? strength)
    {
        var starts = new int[Strongest + 2];
        foreach (var (start, length) in new Runs(marks.Pixels))
        {
            for (int i = start; i < start + length; i++)
            {
                starts[(strength?.Data[i] ?? 0) + 1]++;
            }
        }

        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        var order = new int[starts[^1]];
        for (int y = 0; y < marks.Height; y++)
        {
            foreach (var (start, length) in new Runs(marks.Row(y)))
            {
                for (int x = start; x < start + length; x++)
                {
                    order[starts[strength?[x, y] ?? 0]++] = (y + 1) * (marks.Width + 2) + x + 1;
                }
            }
        }

        return order;
    }

    /// <summary>One bit for each of <see cref="Neighbours.Ring"/>. Marks are 0 or 255.</summary>
    private static int Ring(Plane<byte> lines, int at)
    {
        byte[] p = lines.Data;
        int below = at + lines.Width, above = at - lines.Width;
        return p[at + 1] & 1 | p[below + 1] & 2 | p[below] & 4 | p[below - 1] & 8 | p[at - 1] & 16 | p[above - 1] & 32 | p[above] & 64 | p[above + 1] & 128;
    }

    /// <summary>The number of separate pieces of line around a pixel, by Yokoi's connectivity number.</summary>
    private static int Branches(int ring)
    {
        int twice = ring | ring << 8;
        return BitOperations.PopCount((uint)(~twice & (twice >> 1 | twice >> 2) & 0x55));
    }

    private static bool IsRemovable(int ring) => Branches(ring) == 1 && BitOperations.PopCount((uint)ring) > 1;
}
