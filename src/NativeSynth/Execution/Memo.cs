namespace NativeSynth.Execution;

/// <summary>
/// Keeps the latest few results of costly work. Two threads that ask at once may both do it, which is the price of neither
/// waiting for, nor being cancelled with, the other.
/// </summary>
internal sealed class Memo(int capacity)
{
    private readonly List<(object Key, object Value)> entries = [];

    /// <summary>The <paramref name="key"/> must hold all that the result depends on.</summary>
    public T Get<T>(object key, Func<T> make) where T : class
    {
        lock (entries)
        {
            if (entries.FindIndex(entry => entry.Value is T && entry.Key.Equals(key)) is >= 0 and var index)
            {
                entries.Add(entries[index]);
                entries.RemoveAt(index);
                return (T)entries[^1].Value;
            }
        }

        var made = make();
        lock (entries)
        {
            entries.Add((key, made));
            entries.RemoveRange(0, Math.Max(0, entries.Count - capacity));
        }

        return made;
    }
}
