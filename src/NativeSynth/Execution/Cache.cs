namespace NativeSynth.Execution;

/// <summary>
/// Keeps the results that were used last, up to a number of them. Two threads that miss at once both do the work, so it must
/// always give the same.
/// </summary>
internal sealed class Cache<TKey, TValue>(int capacity) where TKey : notnull where TValue : class
{
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value)>> entries = [];
    private readonly LinkedList<(TKey Key, TValue Value)> byAge = [];

    /// <summary>The value of each key. Those that are missing are made in one call, so that it can share them among threads.</summary>
    public TValue[] Get(IReadOnlyList<TKey> keys, Func<TKey[], TValue[]> make)
    {
        var found = keys.Distinct().ToDictionary(key => key, Find);
        TKey[] missing = [.. found.Keys.Where(key => found[key] is null)];
        foreach (var (key, value) in missing.Zip(missing.Length > 0 ? make(missing) : []))
        {
            found[key] = value;
            Add(key, value);
        }

        return [.. keys.Select(key => found[key]!)];
    }

    private TValue? Find(TKey key)
    {
        lock (entries)
        {
            if (entries.TryGetValue(key, out var node))
            {
                byAge.Remove(node);
                byAge.AddLast(node);
            }

            return node?.Value.Value;
        }
    }

    private void Add(TKey key, TValue value)
    {
        lock (entries)
        {
            if (!entries.ContainsKey(key))
            {
                entries[key] = byAge.AddLast((key, value));
            }

            while (entries.Count > capacity && byAge.First is { Value: var oldest })
            {
                byAge.RemoveFirst();
                entries.Remove(oldest.Key);
            }
        }
    }
}
