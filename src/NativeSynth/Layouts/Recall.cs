using System.Collections.Concurrent;

namespace NativeSynth.Layouts;

/// <summary>A pure function that keeps its results, and forgets them all when they grow too many. It may call itself, from any thread.</summary>
internal sealed class Recall<TKey, TValue>(Func<TKey, TValue> make, int capacity) where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, TValue> known = [];
    private int count;

    public TValue this[TKey key]
    {
        get
        {
            if (known.TryGetValue(key, out var value))
            {
                return value;
            }

            if (Interlocked.Increment(ref count) % capacity == 0)
            {
                known.Clear();
            }

            return known[key] = make(key);
        }
    }
}
