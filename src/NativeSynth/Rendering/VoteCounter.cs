using System.Runtime.CompilerServices;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

internal readonly record struct Vote(Texel Texel, int Weight);

/// <summary>
/// Collects what the texels around a pixel say that it should be. Votes for nearly the same position are merged
/// into their mean position and sampled once, which is faster and sharper than averaging their colours.
/// </summary>
internal sealed class VoteCounter(TexelGrid map)
{
    private const int SamePlace = 3 * FinePoint.One / 2, MaxVotes = (2 * TexelGrid.MaxVoteRadius + 1) * (2 * TexelGrid.MaxVoteRadius + 1);

    private readonly Cluster[] clusters = new Cluster[MaxVotes];
    private readonly Vote[] votes = new Vote[MaxVotes];
    private int count;

    public ReadOnlySpan<Vote> Votes => votes.AsSpan(0, count);

    /// <summary>Counts the votes on a pixel. If all agree, <paramref name="texel"/> becomes their choice.</summary>
    public bool IsUnanimous(int x, int y, ref Texel texel)
    {
        if (IsKept(texel, x, y) || map.IsOneStretch(x, y, map.VoteRadius, 1))
        {
            return true;
        }

        count = 0;
        int radius = map.VoteRadius;
        bool isInner = x >= radius && x + radius < map.Width;
        for (int dy = -radius; dy <= radius; dy++)
        {
            for (int dx = -radius, row = map.Extent.Row(y + dy); dx <= radius && row >= 0; dx++)
            {
                if ((isInner ? x + dx : map.Extent.Column(x + dx)) is >= 0 and var column && map[column, row] is var voter && !IsKept(voter, column, row))
                {
                    Add(voter, voter.Continued(-dx, -dy), (radius + 1 - Math.Abs(dx)) * (radius + 1 - Math.Abs(dy)));
                }
            }
        }

        for (int i = 0; i < count; i++)
        {
            ref var cluster = ref clusters[i];
            var mean = new FinePoint(cluster.Anchor.X + cluster.SumX / cluster.Weight, cluster.Anchor.Y + cluster.SumY / cluster.Weight);
            votes[i] = new Vote(cluster.First.MovedTo(mean, map.SampleSizes[cluster.First.Sample]), cluster.Weight);
        }

        texel = count == 1 ? votes[0].Texel : texel;
        return count == 1;
    }

    /// <summary>An edit keeps the pixels that it left in their place bit for bit, and they have no vote.</summary>
    private bool IsKept(Texel texel, int x, int y) => map.IsEdit && texel == Texel.Whole(0, x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Texel voter, FinePoint position, int weight)
    {
        for (int i = 0; i < count; i++)
        {
            ref var cluster = ref clusters[i];
            int dx = position.X - cluster.Anchor.X, dy = position.Y - cluster.Anchor.Y;
            if (Math.Abs(dx) + Math.Abs(dy) < SamePlace && voter.Sample == cluster.First.Sample && voter.Mirrored == cluster.First.Mirrored)
            {
                (cluster.SumX, cluster.SumY, cluster.Weight) = (cluster.SumX + dx * weight, cluster.SumY + dy * weight, cluster.Weight + weight);
                return;
            }
        }

        clusters[count++] = new Cluster { First = voter, Anchor = position, Weight = weight };
    }

    private struct Cluster
    {
        public Texel First;
        public FinePoint Anchor;
        public int SumX, SumY, Weight;
    }
}
