namespace NativeSynth;

/// <summary>The axes on which an output joins up with copies of itself.</summary>
public enum Tiling
{
    /// <summary>The edges need not match.</summary>
    None = 0,

    /// <summary>The right edge runs on into the left.</summary>
    X = 1,

    /// <summary>The bottom edge runs on into the top.</summary>
    Y = 2,

    /// <summary>Both axes.</summary>
    Both = 3,
}
