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
        Plane<int> own = new(256, 1), portable = new(256, 1), scalar = new(256, 1);
        for (int length = 0; length <= 256; length++)
        {
            PatchDistance.PerPixel(first.Address, second.Address + length, length, own.Address);
            PatchDistance.PerPixel<Vector128Lanes, (Vector128<int>, Vector128<int>)>(first.Address, second.Address + length, length, portable.Address);
            PatchDistance.PerPixel<ScalarLanes, InlineArray8<int>>(first.Address, second.Address + length, length, scalar.Address);
            int[] expected = [.. Enumerable.Range(0, length).Select(i => GuidePixel.Distance(first.Data[i] << 8, second.Data[length + i] << 8))];
            Assert.All([own, portable, scalar], results => Assert.Equal(expected, results.Data[..length]));
        }
    }

    private static Plane<uint> RandomPixels(int seed)
    {
        var random = new Random(seed);
        return Pictures.PlaneOf(300, 3, (_, _) => (uint)random.NextInt64());
    }
}
