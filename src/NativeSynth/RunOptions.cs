namespace NativeSynth;

/// <summary>Which implementation does bilateral and Canny filtering, distance transforms and remapping.</summary>
public enum KernelSet
{
    /// <summary>OpenCV's, through its native library.</summary>
    OpenCv = 0,

    /// <summary>Managed code alone: work on pixels in memory never loads OpenCV. A seed gives other pixels than with OpenCV.</summary>
    Managed = 1,

    /// <summary>OpenCV's where it loads, and else the managed ones, with a warning. A source map is applied with those that made it.</summary>
    Auto = 2,
}

/// <summary>The options that every kind of work has.</summary>
public abstract record RunOptions
{
    private protected RunOptions()
    {
    }

    /// <summary>From 0, which means one for each core, to 1024. The result does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>Auto by default.</summary>
    public KernelSet Kernels { get; init; } = KernelSet.Auto;
}
