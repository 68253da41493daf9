using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Analysis;

/// <summary>
/// The last word on what a mask forbids. A method keeps its patches off it, but rendering reads round each position, to interpolate
/// and to vote, and knows no mask. So a finished map is changed until rendering cannot reach a forbidden pixel.
/// </summary>
internal sealed class MaskGuard(IReadOnlyList<Sample> samples)
{
    /// <summary>A bicubic sample reads pixels up to this far from the nearest one.</summary>
    private const int SamplingReach = 2;

    private readonly AreaSums?[] forbidden = [.. samples.Select(sample => sample.Usable is null ? null : AreaSums.Of(sample.Usable, value => value == 0 ? 1 : 0))];
    private readonly Lazy<Plane<int>>[] nearestUsable = [.. samples.Select(sample => new Lazy<Plane<int>>(() => DistanceTransform.Nearest(sample.Usable!)))];

    public void Enforce(TexelGrid map, Workers workers)
    {
        if (samples.All(sample => sample.Usable is null))
        {
            return;
        }

        bool IsClear(Texel texel, int reach)
        {
            var (width, height) = map.SampleSizes[texel.Sample % samples.Count];
            var read = new Box(texel.Position.NearestX, texel.Position.NearestY, 1, 1).Grown(reach).Intersect(new Box(0, 0, width, height));
            return forbidden[texel.Sample % samples.Count] is not { } sums || sums.Sum(read.X, read.Y, read.Width, read.Height) == 0;
        }

        bool VotesAreClear()
        {
            bool areClear = true;
            ForEachTexel(map, workers, (ref texel) =>
            {
                float span = texel.Scale * (Math.Abs(texel.Direction.X) + Math.Abs(texel.Direction.Y));
                if (!IsClear(texel, (int)MathF.Ceiling(map.VoteRadius * span) + SamplingReach))
                {
                    areClear = false;
                }
            });
            return areClear;
        }

        while (map.VoteRadius > 0 && !VotesAreClear())
        {
            map.VoteRadius--;
        }

        ForEachTexel(map, workers, (ref texel) =>
        {
            if (!IsClear(texel, texel.Position.IsWhole ? 0 : SamplingReach))
            {
                var size = map.SampleSizes[texel.Sample % samples.Count];
                var (y, x) = Math.DivRem(nearestUsable[texel.Sample % samples.Count].Value[texel.Position.NearestX, texel.Position.NearestY], size.Width);
                texel = texel.MovedTo(Texel.Whole(0, x, y).Position, size);
            }
        });
    }

    /// <summary>Skips what an edit leaves in its place, which shows whether it is a source or not.</summary>
    private static void ForEachTexel(TexelGrid map, Workers workers, Visit visit) => workers.ForRows(map.Width, map.Height, y =>
    {
        var row = map.IsUntouched(y) ? [] : map.Row(y);
        for (int x = 0; x < row.Length; x++)
        {
            if (!map.IsEdit || row[x] != Texel.Whole(0, x, y))
            {
                visit(ref row[x]);
            }
        }
    });

    private delegate void Visit(ref Texel texel);
}
