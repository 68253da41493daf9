using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>What eight neighbours say of one pixel. Votes merge only if their keys, the sample and the mirroring, are equal.</summary>
internal struct VoteLanes
{
    public Vector256<int> X, Y, Key, Weight;
}

/// <summary>One row of a map, unpacked so that a vector takes eight voters at once. A margin of the vote's radius lies on both sides.</summary>
internal sealed unsafe class VoterRow(TexelGrid map)
{
    private const int NoVote = -1;

    private readonly Plane<int> xs = Line<int>(map), ys = Line<int>(map), keys = Line<int>(map);
    private readonly Plane<float> cosines = Line<float>(map), sines = Line<float>(map);

    /// <summary>The row that is held, before any wrap.</summary>
    public int Y { get; private set; } = int.MinValue;

    /// <summary>An edit keeps the pixels that it left in their place bit for bit, and they have no vote.</summary>
    public static bool IsKept(TexelGrid map, Texel texel, int x, int y) => map.IsEdit && texel == Texel.Whole(0, x, y);

    public void Load(int y, Texel[] scratch)
    {
        Y = y;
        keys.Pixels.Fill(NoVote);
        int row = map.Extent.Row(y);
        var texels = row < 0 ? [] : map.Read(row, scratch);
        for (int i = 0; i < keys.Width && row >= 0; i++)
        {
            if (map.Extent.Column(i - map.VoteRadius) is >= 0 and var column && texels[column] is var voter && !IsKept(map, voter, column, row))
            {
                var axis = voter.Axis;
                (xs.Address[i], ys.Address[i], cosines.Address[i], sines.Address[i]) = (voter.Position.X, voter.Position.Y, axis.X, axis.Y);
                keys.Address[i] = 2 * voter.Sample + (voter.Mirrored ? 1 : 0);
            }
        }
    }

    /// <summary>The voters from <paramref name="start"/> on, each continued by its own step, as <see cref="Texel.Continued"/> would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cast(int start, Vector256<float> dx, float dy, Vector256<int> weights, ref VoteLanes votes)
    {
        Vector256<float> cosine = Vector256.Load(cosines.Address + start), sine = Vector256.Load(sines.Address + start);
        votes.Key = Vector256.Load(keys.Address + start);
        dx ^= (votes.Key << 31).AsSingle();
        votes.X = Vector256.Load(xs.Address + start) + TexelLanes.Fine(cosine * dx - sine * dy);
        votes.Y = Vector256.Load(ys.Address + start) + TexelLanes.Fine(sine * dx + cosine * dy);
        votes.Weight = Vector256.AndNot(weights, votes.Key >> 31);
    }

    private static Plane<T> Line<T>(TexelGrid map) where T : unmanaged => new(map.Width + 2 * map.VoteRadius, 1);
}
