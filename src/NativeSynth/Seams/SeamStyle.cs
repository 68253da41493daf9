using NativeSynth.Analysis;

namespace NativeSynth.Seams;

/// <summary>What makes a seam cheap or dear, beside the mismatch of colours.</summary>
/// <param name="MaskingEdge">An edge this strong, as a squared step, halves the cost of a seam that runs along it.</param>
/// <param name="UnmatchedWeight">The charge for crossing a feature that the other side lacks.</param>
internal readonly record struct SeamStyle(float MaskingEdge, int UnmatchedWeight)
{
    public static readonly SeamStyle Photograph = new(400, 1), Drawing = new(20_000, 16);

    public static SeamStyle For(SourceSet exemplar) => exemplar.IsDrawing ? Drawing : Photograph;
}
