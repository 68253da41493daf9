using NativeSynth.Imaging;

namespace NativeSynth.Search;

/// <summary>A patch on offer: its view, its corner in full-size pixels, and what it costs so far.</summary>
/// <param name="View">The index of its view.</param>
/// <param name="X">Its left column.</param>
/// <param name="Y">Its top row.</param>
/// <param name="Cost">Lower is better. Each stage of a search sets it anew.</param>
/// <param name="Handicap">The factor on any cost that makes up for overuse and flatness.</param>
internal readonly record struct Candidate(int View, int X, int Y, float Cost, float Handicap)
{
    /// <summary>Where a stage keeps what it has worked out for this candidate.</summary>
    public int Slot { get; init; }
}

/// <summary>A patch that was pasted under <paramref name="Box"/>, with its changes to a <see cref="UseTally"/>.</summary>
internal readonly record struct Placement(Box Box, int View, int X, int Y, int[] Changes);
