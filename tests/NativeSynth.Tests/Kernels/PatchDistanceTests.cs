using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Kernels;

namespace NativeSynth.Tests.Kernels;

public unsafe class PatchDistanceTests
{
    private readonly Plane<uint> first = RandomPixels(1), second = RandomPixels(2);

    [Fact]
    public void A_query_equals_the_plain_sum_at_every_length()
    {
        var query = new PatchQuery(8, 1);
        for (int length = 0; length <= 256; length++)
        {
            query.Set(first, [new Box(3, 0, length, 2)]);
            long expected = Pictures.Points(length, 2).Sum(at => (long)GuidePixel.Distance(first[3 + at.X, at.Y], second[8 + at.X, 1 + at.Y]));
            Assert.Equal(expected, query.Distance(second, 5, 1));
        }
    }

    [Fact]
    public void An_early_exit_is_above_the_limit_and_short_of_the_whole()
    {
        var query = new PatchQuery(256, 3);
        query.Set(first, [new Box(0, 0, 256, 3)]);
        long whole = query.Distance(second, 0, 0);
        Assert.InRange(query.Distance(second, 0, 0, whole / 10), whole / 10 + 1, whole - 1);
        Assert.Equal(whole, query.Distance(second, 0, 0, whole));
    }

    [Fact]
    public void Every_instruction_set_gives_the_same_distances_at_every_length()
    {
        for (int length = 0; length <= 256; length++)
        {
            QueryChunk[] chunks = [.. Enumerable.Range(0, length).Chunk(QueryChunk.Length).Select(ChunkOf)];
            long expected = Enumerable.Range(0, length).Sum(x => (long)GuidePixel.Distance(first[x, 0], second[x, 0]));
            fixed (QueryChunk* query = chunks)
            {
                Assert.Equal(expected, PatchDistance.Of(query, chunks.Length, second.Address, 0, long.MaxValue));
                Assert.Equal(expected, PatchDistance.Of<Vector128Lanes, (Vector128<int>, Vector128<int>)>(query, chunks.Length, second.Address, 0, long.MaxValue));
                Assert.Equal(expected, PatchDistance.Of<ScalarLanes, InlineArray8<int>>(query, chunks.Length, second.Address, 0, long.MaxValue));
            }
        }
    }

    [Fact]
    public void Each_pixel_has_its_own_distance_in_appearance_at_every_length()
    {
        var results = new Plane<int>(256, 1);
        for (int length = 0; length <= 256; length++)
        {
            PatchDistance.PerPixel(first.Address, second.Address + length, length, results.Address);
            int[] expected = [.. Enumerable.Range(0, length).Select(i => GuidePixel.Distance(first.Data[i] << 8, second.Data[length + i] << 8))];
            Assert.Equal(expected, results.Data[..length]);
        }
    }

    [Fact]
    public void Halving_gives_the_rounded_mean_of_each_block_at_every_width()
    {
        for (int width = 1; width <= 70; width++)
        {
            var plane = Pictures.PlaneOf(width, 3, (x, y) => first[x, y]);
            var half = GuidePixel.Halve(plane);
            int Channel(int x, int y, int shift) => (byte)(plane[Math.Min(x, plane.Width - 1), Math.Min(y, 2)] >> shift);
            foreach (var ((x, y), shift) in Pictures.Points(half.Width, half.Height).SelectMany(at => Enumerable.Range(0, 4).Select(channel => (at, 8 * channel))))
            {
                int sum = Pictures.Points(2, 2).Sum(at => Channel(2 * x + at.X, 2 * y + at.Y, shift));
                Assert.Equal((sum + 2) / 4, (byte)(half[x, y] >> shift));
            }
        }
    }

    private QueryChunk ChunkOf(int[] columns)
    {
        var chunk = new QueryChunk { X = columns[0] };
        foreach (var (lane, x) in columns.Index())
        {
            chunk.Pixels[lane] = first[x, 0];
            chunk.Caps[lane] = PatchDistance.FullCap;
        }

        return chunk;
    }

    private static Plane<uint> RandomPixels(int seed)
    {
        var random = new Random(seed);
        return Pictures.PlaneOf(300, 3, (_, _) => (uint)random.NextInt64());
    }
}
