using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>The work at one level of the pyramid, which is the full size halved <paramref name="Level"/> times.</summary>
internal sealed record LevelPlan(int Level, int Patch, int Iterations)
{
    private const int DefaultPatch = 7, LargestPatch = 63, MostIterations = 100;
    private const int CoarsestSample = 24, CoarseIterations = 6, MiddleIterations = 4, FinalIterations = 2;

    /// <summary>The levels from coarse to fine. A list that is too short repeats its last entry.</summary>
    public static LevelPlan[] For(
        SourceSet exemplar, PatchSizing sizing, Extent extent, int? patch, int? startLevel, IReadOnlyList<int> patches, IReadOnlyList<int> iterations)
    {
        Limits.CheckRange(patch, SampleReader.SmallestPatch, LargestPatch, nameof(JobOptions.Patch));
        Check(patches, SampleReader.SmallestPatch, LargestPatch, nameof(FlowOptions.LevelPatches));
        Check(iterations, 0, MostIterations, nameof(FlowOptions.Iterations));
        int side = exemplar.ShortestSide;
        if (patches.Append(patch ?? 0).Max() is > 0 and var largest)
        {
            sizing.Choose(largest, largest, 1);
        }

        Limits.CheckRange(startLevel, 0, Math.Max(0, int.Log2(side) - 2), nameof(FlowOptions.StartLevel));

        // A mask may leave far less room than the sample's size suggests.
        var room = sizing.Choose(null, side, 0.5);
        int start = startLevel ?? Math.Min(
            int.Log2(Math.Max(1, 2 * Math.Min(room.Width, room.Height) / CoarsestSample)),
            int.Log2(Math.Max(1, Math.Min(extent.Width, extent.Height) / 8)));
        return
        [
            .. Enumerable.Range(0, start + 1).Select(step => new LevelPlan(
                start - step,
                patches.Count > 0 ? patches[Math.Min(step, patches.Count - 1)] : patch ?? DefaultPatch,
                iterations.Count > 0 ? iterations[Math.Min(step, iterations.Count - 1)]
                    : step == start && start > 0 ? FinalIterations : step == start - 1 ? MiddleIterations : CoarseIterations)),
        ];
    }

    private static void Check(IReadOnlyList<int>? values, int least, int most, string option)
    {
        foreach (int value in values ?? throw new InputException($"`{option}` is null"))
        {
            Limits.CheckRange(value, least, most, option);
        }
    }
}
