namespace NativeSynth.Seams;

/// <summary>What makes a seam cheap or dear, beside the mismatch of colours.</summary>
/// <param name="MaskingEdge">An edge this strong, as a squared step, halves the cost of a seam that runs along it.</param>
/// <param name="UnmatchedWeight">The charge for crossing a feature that the other side lacks.</param>
/// <param name="Occlusion">From 0 to 1: how much of the cost is let off along a feature.</param>
internal readonly record struct SeamStyle(float MaskingEdge, float UnmatchedWeight, float Occlusion = 0)
{
    public static readonly SeamStyle Photograph = new(400, 1);
}
