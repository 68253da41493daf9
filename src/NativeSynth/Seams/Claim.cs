namespace NativeSynth.Seams;

/// <summary>What a cut may do with a pixel under a new patch. Where pixels merge into a coarser one, the highest claim wins.</summary>
internal enum Claim : byte
{
    /// <summary>The old pixel or the new one, whichever gives the better seam.</summary>
    Open,

    /// <summary>The old pixel stays.</summary>
    Keep,

    /// <summary>The old pixel must go.</summary>
    Replace,

    /// <summary>There is no old pixel.</summary>
    Empty,
}
