namespace NativeSynth.Imaging;

/// <summary>The largest patch of a job, and the pyramid levels at which it is judged.</summary>
internal readonly record struct PatchGeometry(int Width, int Height)
{
    public const int LargestWorkingSide = 144;

    private const int SmallestSearchSide = 16;

    /// <summary>Features, warps and trial cuts work here, so that a patch costs about the same at any resolution.</summary>
    public int WorkLevel => HalvingsTo(LargestWorkingSide);

    /// <summary>The exhaustive search works here.</summary>
    public int SearchLevel => Math.Min(HalvingsTo(LargestWorkingSide) + 2, HalvingsTo(2 * SmallestSearchSide - 1));

    public static int Reduced(int size, int level) => (size + (1 << level) - 1) >> level;

    private int HalvingsTo(int largestSide)
    {
        int level = 0;
        while (Math.Min(Width, Height) >> level > largestSide)
        {
            level++;
        }

        return level;
    }
}
