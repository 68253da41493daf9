using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>The way from a pixel to a feature near it. The mark is <see cref="Tangents.Empty"/> if none is in reach.</summary>
internal readonly record struct FeaturePointer(sbyte X, sbyte Y, byte Mark, byte Eighths);

/// <summary>The step to a feature's partner and its cost by equation 1. <paramref name="Found"/> is all ones, or zero if none is in reach.</summary>
internal readonly record struct Partner(int X, int Y, int Cost, int Found)
{
    /// <summary>The cost of one pixel.</summary>
    public const int Unit = 640;
}

/// <summary>A feature map with one distance transform for each orientation bucket, as in section 2.1 of Wu and Yu.</summary>
internal sealed class FeatureIndex
{
    /// <summary>A feature further away than this is no match at all.</summary>
    public const int Reach = 10;

    /// <summary>Nearness falls from its top on a feature to zero at this distance.</summary>
    private const float NearnessRadius = 5, NearnessTop = 90;

    private readonly Plane<InlineArray4<FeaturePointer>> pointers;

    public FeatureIndex(Plane<byte> lines, Job job)
    {
        Marks = Tangents.Measure(lines, job);
        Counts = AreaSums.Of(Marks, mark => mark >= Tangents.First ? 1 : 0);
        pointers = new Plane<InlineArray4<FeaturePointer>>(lines.Width, lines.Height);
        job.For(Tangents.Buckets, bucket =>
        {
            var members = Marks.Select(mark => mark >= Tangents.First && Tangents.Bucket(mark) == bucket ? Masks.On : (byte)0);
            var found = Strips.Filter(members, Reach, job, strip => ToSteps(job.Kernels.Nearest(strip)));
            for (int i = 0; i < found.Pixels.Length; i++)
            {
                var pointer = found.Data[i];
                pointers.Data[i][bucket] = pointer.Eighths <= 8 * Reach ? pointer with { Mark = Marks.Data[i + pointer.Y * Marks.Width + pointer.X] } : pointer;
            }
        });
    }

    public Plane<byte> Marks { get; }

    public AreaSums Counts { get; }

    /// <summary>
    /// The best partner by equation 1 for a feature laid at (x, y), among its own bucket and the two beside it. All are weighed
    /// at once and without a branch, since which one wins cannot be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Partner Match(int x, int y, byte mark, float tangentWeight)
    {
        int weight = (int)(tangentWeight * Partner.Unit);
        var near = Vector128.Load((int*)(pointers.Address + (y * pointers.Width + x)));
        var turn = (near >> 16) - Vector128.Create((int)mark) & Vector128.Create(Tangents.Steps - 1);
        var costs = (near >>> 24) * (Partner.Unit / 8) + (Tangents.Gaps(turn) * weight >> Tangents.GapBits);
        var opposite = Vector128.Equals(Vector128<int>.Indices, Vector128.Create(Tangents.Bucket(mark) ^ Tangents.Buckets / 2));
        var ranks = costs << 16 | near & Vector128.Create(0xFFFF) | opposite >>> 1;
        ranks = Vector128.Min(ranks, Vector128.Create(Reach * Partner.Unit + weight << 16));
        ranks = Vector128.Min(ranks, Vector128.Shuffle(ranks, Vector128.Create(2, 3, 0, 1)));
        int best = Vector128.Min(ranks, Vector128.Shuffle(ranks, Vector128.Create(1, 0, 3, 2))).ToScalar();
        return new Partner((sbyte)best, (sbyte)(best >> 8), best >> 16, (best >> 16) - (Reach * Partner.Unit + weight) >> 31);
    }

    /// <summary>A copy of a guide, <paramref name="level"/> halvings finer than this index, whose top byte tells how near a feature is.</summary>
    public Plane<uint> AddNearness(Plane<uint> guide, int level, Workers workers)
    {
        var nearness = pointers.Select(near =>
        {
            int eighths = Math.Min(Math.Min(near[0].Eighths, near[1].Eighths), Math.Min(near[2].Eighths, near[3].Eighths));
            return (uint)(NearnessTop * Math.Max(0, 1 - eighths / (8 * NearnessRadius))) << 24;
        });
        var result = new Plane<uint>(guide.Width, guide.Height);
        workers.ForRows(guide.Width, guide.Height, y =>
        {
            int Fine(int position) => ((2 * position + 1 << FinePoint.Bits - 1) >> level) - FinePoint.One / 2;
            for (int x = 0; x < guide.Width; x++)
            {
                result[x, y] = guide[x, y] | (level == 0 ? nearness[x, y] : GuidePixel.Sample(nearness, Fine(x), Fine(y)));
            }
        });
        return result;
    }

    private static Plane<FeaturePointer> ToSteps(Plane<int> nearest)
    {
        var steps = new Plane<FeaturePointer>(nearest.Width, nearest.Height);
        for (int y = 0, last = -1, row = 0, column = 0; y < nearest.Height; y++)
        {
            for (int x = 0; x < nearest.Width; x++)
            {
                if (nearest[x, y] != last)
                {
                    (row, column) = Math.DivRem(last = nearest[x, y], nearest.Width);
                }

                int dx = column - x, dy = row - y, squared = dx * dx + dy * dy;
                steps[x, y] = last < 0 || squared > Reach * Reach
                    ? new(0, 0, Tangents.Empty, byte.MaxValue)
                    : new((sbyte)dx, (sbyte)dy, Tangents.Empty, (byte)(8 * MathF.Sqrt(squared) + 0.5f));
            }
        }

        return steps;
    }
}
