using NativeSynth.Execution;

namespace NativeSynth.Tests.Execution;

public class CacheTests
{
    [Fact]
    public void It_makes_only_what_is_missing_and_forgets_what_was_used_longest_ago()
    {
        List<int> made = [];
        var cache = new Cache<int, int>(capacity: 4);
        int[] Get(params int[] keys) => cache.GetAll(keys, missing =>
        {
            made.AddRange(missing);
            return Array.ConvertAll(missing, key => -key);
        });

        Assert.Equal([-1, -2, -1, -3], Get(1, 2, 1, 3));
        Get(4, 5);
        Get(1, 6);
        Get(1, 4, 5, 6);
        Assert.Equal([1, 2, 3, 4, 5, 6], made);
        Get(2, 3);
        Assert.Equal([2, 3], made[6..]);
    }
}
