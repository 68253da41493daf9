using System.Runtime.Intrinsics;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

internal readonly record struct Vote(Texel Texel, int Weight);

/// <summary>
/// Collects what the texels around a pixel say that it should be. Votes for nearly the same position are merged
/// into their mean position and sampled once, which is faster and sharper than averaging their colours.
/// </summary>
internal sealed class VoteCounter
{
    private const int SamePlace = 3 * FinePoint.One / 2, Lanes = 8;

    private readonly TexelGrid map;
    private readonly int radius;
    private readonly VoterRow[] rows;
    private readonly Texel[] scratch;

    /// <summary>For each vector of a row of voters, the steps from them to the pixel, and their weights.</summary>
    private readonly (Vector256<float> Steps, Vector256<int> Weights)[] runs;

    private readonly VoteLanes[] lanes;
    private readonly Vote[] votes;
    private int count;

    public VoteCounter(TexelGrid map)
    {
        int side = 2 * map.VoteRadius + 1;
        (this.map, radius, scratch, votes) = (map, map.VoteRadius, new Texel[map.Width], new Vote[side * side]);
        rows = [.. Enumerable.Range(0, side).Select(_ => new VoterRow(map))];
        runs = [.. Enumerable.Range(0, (side + Lanes - 1) / Lanes).Select(run => Vector256.Create(radius - run * Lanes) - Vector256<int>.Indices)
            .Select(steps => (Vector256.ConvertToSingle(steps), Vector256.Max(Vector256.Create(radius + 1) - Vector256.Abs(steps), Vector256<int>.Zero)))];
        lanes = new VoteLanes[side * runs.Length];
    }

    public ReadOnlySpan<Vote> Votes => votes.AsSpan(0, count);

    /// <summary>Counts the votes on a pixel. If all agree, <paramref name="texel"/> becomes their choice.</summary>
    public bool IsUnanimous(int x, int y, ref Texel texel)
    {
        if (VoterRow.IsKept(map, texel, x, y) || (texel.IsUnturned && map.IsOneStretch(x, y, radius, 1)))
        {
            return true;
        }

        Collect(x, y);
        count = 0;
        for (int i = 0; i < lanes.Length; i++)
        {
            while (Vector256.GreaterThan(lanes[i].Weight, Vector256<int>.Zero).ExtractMostSignificantBits() is not 0 and var left)
            {
                int lane = (int)uint.TrailingZeroCount(left);
                var (row, run) = runs.Length == 1 ? (i, 0) : Math.DivRem(i, runs.Length);
                var first = map[map.Extent.Column(x - radius + run * Lanes + lane), map.Extent.Row(y - radius + row)];
                var (mean, weight) = Merge(lanes.AsSpan(i), lane);
                votes[count++] = new Vote(first.MovedTo(mean, map.SampleSizes[first.Sample]), weight);
            }
        }

        texel = count == 1 ? votes[0].Texel : texel;
        return count == 1;
    }

    /// <summary>Takes out all the votes that agree with the one in a lane of the first vector.</summary>
    private static (FinePoint Mean, int Weight) Merge(Span<VoteLanes> lanes, int lane)
    {
        Vector256<int> anchorX = Vector256.Create(lanes[0].X[lane]), anchorY = Vector256.Create(lanes[0].Y[lane]), key = Vector256.Create(lanes[0].Key[lane]);
        Vector256<int> sumX = default, sumY = default, weights = default;
        foreach (ref var votes in lanes)
        {
            Vector256<int> dx = votes.X - anchorX, dy = votes.Y - anchorY;
            var agreeing = votes.Weight & Vector256.LessThan(Vector256.Abs(dx) + Vector256.Abs(dy), Vector256.Create(SamePlace)) & Vector256.Equals(votes.Key, key);
            sumX += dx * agreeing;
            sumY += dy * agreeing;
            weights += agreeing;
            votes.Weight -= agreeing;
        }

        int weight = Vector256.Sum(weights);
        return (new FinePoint(anchorX[0] + Vector256.Sum(sumX) / weight, anchorY[0] + Vector256.Sum(sumY) / weight), weight);
    }

    private void Collect(int x, int y)
    {
        for (int dy = -radius, i = 0, slot = y % rows.Length; dy <= radius; dy++, slot = slot + 1 < rows.Length ? slot + 1 : 0)
        {
            var row = rows[slot];
            if (row.Y != y + dy)
            {
                row.Load(y + dy, scratch);
            }

            for (int run = 0; run < runs.Length; run++)
            {
                row.Cast(x + run * Lanes, runs[run].Steps, -dy, runs[run].Weights * (radius + 1 - Math.Abs(dy)), ref lanes[i++]);
            }
        }
    }
}
