using System.Numerics;

namespace NativeSynth.Warping;

/// <summary>A constraint on a warp: the pixel at <paramref name="At"/> is to be read from <paramref name="Shift"/> further on.</summary>
internal readonly record struct Pin(Vector2 At, Vector2 Shift);
