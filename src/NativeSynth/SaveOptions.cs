namespace NativeSynth;

/// <summary>Options of writing a picture file.</summary>
public sealed record SaveOptions
{
    /// <summary>For JPEG, from 1 to 100. By default 95, or that of the JPEG which the picture came from if that is higher.</summary>
    public int? Quality { get; init; }

    /// <summary>From 0, which means one for each core, to 1024. The bytes do not depend on it.</summary>
    public int Threads { get; init; }
}
