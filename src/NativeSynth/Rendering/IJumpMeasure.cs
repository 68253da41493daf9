using System.Numerics;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>By how much the patch beyond a seam lies above the one before it, and by how much more it rises with each pixel.</summary>
internal readonly record struct Jump(Vector4 Step, Vector4 Crease = default);

/// <summary>How often the solver goes over its coarse grids, how often over the pixels, and over how many of the map's reaches a correction fades.</summary>
internal readonly record struct BlendEffort(int Cycles, int Sweeps, int Reaches);

/// <summary>A way to blend: what counts as a step at a seam, and how a correction changes a pixel.</summary>
internal interface IJumpMeasure
{
    BlendEffort Effort { get; }

    /// <summary>Whether a step could be seen in this picture at all.</summary>
    bool CanShow { get; }

    /// <summary>From the patch of <paramref name="here"/> to that of <paramref name="next"/>, which lies (dx, dy) further on.</summary>
    Jump Measure(Texel here, Texel next, int dx, int dy);

    /// <summary>Changes each pixel by its correction.</summary>
    void Correct(Span<Vector4> pixels, ReadOnlySpan<Vector4> corrections);
}
