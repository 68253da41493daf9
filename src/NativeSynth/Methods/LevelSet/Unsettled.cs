using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// Where the quilted start needs work: around the seams that cut through an element. Everywhere else it is
/// a copy of the sample, which optimizing could only wear down, and which costs no time.
/// </summary>
internal static class Unsettled
{
    private const float Touching = 1, Fade = 3;

    /// <summary>One within <paramref name="radius"/> of such a seam, fading to zero; zero on every element that no seam touches.</summary>
    public static Plane<float> Find(TexelGrid map, PatternImage start, float radius, Job job)
    {
        var (union, extent) = (start.Union(), start.Extent);
        var cuts = new Plane<byte>(map.Width, map.Height);
        job.ForRows(map.Width, map.Height, y =>
        {
            for (int x = 0; x < map.Width; x++)
            {
                for (int side = 0; side < 4 && union[x, y] < Touching; side++)
                {
                    var (dx, dy) = Neighbours.Sides[side];
                    bool parted = extent.Column(x + dx) is >= 0 and var column
                        && extent.Row(y + dy) is >= 0 and var row && !map[x, y].RunsOnInto(map[column, row], dx, dy);
                    cuts[x, y] |= parted ? Masks.On : (byte)0;
                }
            }
        });

        // The margin lets elements and distances run round a wrap.
        int marginX = extent.WrapsX ? (int)(radius + Fade) : 0, marginY = extent.WrapsY ? (int)(radius + Fade) : 0;
        Box around = Box.Between(-marginX, -marginY, map.Width + marginX, map.Height + marginY), inner = new(marginX, marginY, map.Width, map.Height);
        cuts = cuts.Repeated(around);
        var (labels, distances) = job.Both(
            () => Regions.Label(union.Repeated(around).Select(distance => distance < Touching ? Masks.On : (byte)0)),
            () => job.Kernels.Distance(cuts).Crop(inner));
        HashSet<int> cut = [];
        foreach (var (first, length) in new Runs(cuts.Pixels))
        {
            cut.UnionWith(new ArraySegment<int>(labels.Data, first, length));
        }

        job.ForRows(map.Width, map.Height, y =>
        {
            for (int x = 0; x < map.Width; x++)
            {
                bool isIntact = cut.Count == 0 || (union[x, y] < Touching && !cut.Contains(labels[marginX + x, marginY + y]));
                distances[x, y] = isIntact ? 0 : float.ClampNative((radius + Fade - distances[x, y]) / Fade, 0, 1);
            }
        });
        return distances;
    }

    /// <summary>Moves <paramref name="changed"/> back toward <paramref name="start"/> by how settled each pixel is.</summary>
    public static PatternImage Confine(PatternImage changed, PatternImage start, Plane<float> unsettled, Workers workers)
    {
        workers.ForRows(unsettled.Width, unsettled.Height, y =>
        {
            var shares = unsettled.Row(y);
            ConfineColours(changed.Appearance.Row(y), start.Appearance.Row(y), shares);
            for (int layer = 0; layer < start.Layers.Length; layer++)
            {
                ConfineDistances(changed.Layers[layer].Row(y), start.Layers[layer].Row(y), shares);
            }
        });
        return changed;
    }

    private static void ConfineColours(Span<uint> row, ReadOnlySpan<uint> own, ReadOnlySpan<float> shares)
    {
        int x = 0;
        for (; x + Vector<uint>.Count <= row.Length; x += Vector<uint>.Count)
        {
            var isSettled = Vector.AsVectorUInt32(Vector.LessThan(new Vector<float>(shares[x..]), new Vector<float>(0.5f)));
            Vector.ConditionalSelect(isSettled, new Vector<uint>(own[x..]), new Vector<uint>(row[x..])).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] = shares[x] < 0.5f ? own[x] : row[x];
        }
    }

    private static void ConfineDistances(Span<float> row, ReadOnlySpan<float> own, ReadOnlySpan<float> shares)
    {
        int x = 0;
        for (; x + Vector<float>.Count <= row.Length; x += Vector<float>.Count)
        {
            var first = new Vector<float>(own[x..]);
            (first + new Vector<float>(shares[x..]) * (new Vector<float>(row[x..]) - first)).CopyTo(row[x..]);
        }

        for (; x < row.Length; x++)
        {
            row[x] = own[x] + shares[x] * (row[x] - own[x]);
        }
    }
}
