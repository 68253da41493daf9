namespace NativeSynth.Analysis;

/// <summary>The largest patch of a job, and the pyramid levels at which it is judged.</summary>
internal readonly record struct PatchGeometry(int Width, int Height)
{
    private const int LargestWorkingSide = 144, SmallestSearchSide = 16;

    /// <summary>Features, warps and trial cuts work here, so that a patch costs about the same at any resolution.</summary>
    public int WorkLevel => Halvings(side => side > LargestWorkingSide);

    /// <summary>The exhaustive search works here.</summary>
    public int SearchLevel => Math.Min(WorkLevel + 2, Halvings(side => side >= 2 * SmallestSearchSide));

    public static int Reduced(int size, int level) => (size + (1 << level) - 1) >> level;

    private int Halvings(Func<int, bool> tooLarge)
    {
        int level = 0;
        while (tooLarge(Math.Min(Width, Height) >> level))
        {
            level++;
        }

        return level;
    }
}
