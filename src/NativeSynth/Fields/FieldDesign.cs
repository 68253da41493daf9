using System.Numerics;

namespace NativeSynth.Fields;

/// <summary>A line along which the field should run. A fixed direction is a very short one.</summary>
internal sealed record Stroke(Vector2[] Points, float Weight);

/// <summary>A point round which the field turns.</summary>
/// <param name="At">Its place.</param>
/// <param name="Index">How far the field turns on one trip round it: in whole turns if <paramref name="IsWhole"/>, else in Nths of a turn.</param>
/// <param name="IsWhole">True for sources, sinks and vortices.</param>
/// <param name="Angle">In radians: for a whole one, the field's angle to the outward ray; else the ray along which it points outward, if that is fixed.</param>
/// <param name="Weight">How firmly that angle holds.</param>
internal sealed record Singularity(Vector2 At, int Index, bool IsWhole, float? Angle, float Weight);

/// <summary>What a user asks of a field, in the pixels of the design's own canvas.</summary>
internal sealed record FieldDesign(int Width, int Height, int Symmetry, List<Stroke> Strokes, List<Singularity> Singularities);
