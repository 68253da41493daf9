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
    public const float NearnessRadius = 5, NearnessTop = 90, NearnessSlope = NearnessTop / NearnessRadius;

    private const int StripPixels = 1 << 16;

    private static readonly byte[] RootsInEighths = [.. Enumerable.Range(0, Reach * Reach + 1).Select(squared => (byte)(8 * MathF.Sqrt(squared) + 0.5f))];

    private readonly Plane<InlineArray4<FeaturePointer>> pointers;

    public FeatureIndex(Plane<byte> lines, Job job)
    {
        Marks = Tangents.Measure(lines, job);
        Counts = AreaSums.Of(Marks, mark => mark >= Tangents.First ? 1 : 0);
        pointers = new Plane<InlineArray4<FeaturePointer>>(lines.Width, lines.Height);

        // A strip takes all four buckets, so that no two threads write to one cache line.
        int rows = Math.Max(6 * Reach, Math.Min((lines.Height + 1) / 2, StripPixels / lines.Width));
        job.For((lines.Height + rows - 1) / rows, strip => PointAtFeatures(strip * rows, Math.Min(lines.Height, (strip + 1) * rows), job.Kernels));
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
        var nearness = new Plane<uint>(pointers.Width, pointers.Height);
        workers.ForRows(nearness.Width, nearness.Height, y =>
        {
            for (int x = 0; x < nearness.Width; x++)
            {
                ref var near = ref pointers[x, y];
                int eighths = Math.Min(Math.Min(near[0].Eighths, near[1].Eighths), Math.Min(near[2].Eighths, near[3].Eighths));
                nearness[x, y] = (uint)(int)(NearnessTop * Math.Max(0, 1 - eighths / (8 * NearnessRadius))) << 24;
            }
        });

        // At the index's own size the nearness is not needed again, and its plane becomes the result.
        var result = level == 0 ? nearness : new Plane<uint>(guide.Width, guide.Height);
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

    private void PointAtFeatures(int top, int bottom, IImageKernels kernels)
    {
        int width = Marks.Width, start = Math.Max(0, top - Reach);
        var members = new Plane<byte>(width, Math.Min(Marks.Height, bottom + Reach) - start);
        var marks = Marks.Pixels.Slice(start * width, members.Pixels.Length);
        for (int bucket = 0; bucket < Tangents.Buckets; bucket++)
        {
            members.Pixels.Clear();
            for (int i = 0; marks[i..].IndexOfAnyExceptInRange(Tangents.Empty, Tangents.Plain) is >= 0 and var skipped; i++)
            {
                members.Data[i += skipped] = Tangents.Bucket(marks[i]) == bucket ? Masks.On : (byte)0;
            }

            var nearest = kernels.Nearest(members);
            for (int y = top; y < bottom; y++)
            {
                PointRow(nearest.Row(y - start), y - start, marks, pointers.Row(y), bucket);
            }
        }
    }

    private static void PointRow(ReadOnlySpan<int> nearest, int y, ReadOnlySpan<byte> marks, Span<InlineArray4<FeaturePointer>> row, int bucket)
    {
        for (int x = 0, last = -1, column = 0, dy = Reach + 1; x < row.Length; x++)
        {
            if (nearest[x] != last)
            {
                (dy, column) = Math.DivRem(last = nearest[x], row.Length);
                dy -= y;
            }

            int dx = column - x, squared = dx * dx + dy * dy;
            row[x][bucket] = last < 0 || squared > Reach * Reach
                ? new(0, 0, Tangents.Empty, byte.MaxValue)
                : new((sbyte)dx, (sbyte)dy, marks[last], RootsInEighths[squared]);
        }
    }
}
