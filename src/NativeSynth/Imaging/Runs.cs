namespace NativeSynth.Imaging;

/// <summary>The stretches of a row in which no byte is zero, for a foreach.</summary>
internal ref struct Runs(ReadOnlySpan<byte> row)
{
    private readonly ReadOnlySpan<byte> row = row;

    /// <summary>The first of the longest, or one of no length.</summary>
    public static (int Start, int Length) Longest(ReadOnlySpan<byte> row)
    {
        (int Start, int Length) longest = default;
        foreach (var (start, length) in new Runs(row))
        {
            longest = length > longest.Length ? (start, length) : longest;
        }

        return longest;
    }

    public (int Start, int Length) Current { get; private set; }

    public readonly Runs GetEnumerator() => this;

    public bool MoveNext()
    {
        int end = Current.Start + Current.Length, skipped = row[end..].IndexOfAnyExcept((byte)0);
        if (skipped < 0)
        {
            return false;
        }

        int start = end + skipped, length = row[start..].IndexOf((byte)0);
        Current = (start, length < 0 ? row.Length - start : length);
        return true;
    }
}
