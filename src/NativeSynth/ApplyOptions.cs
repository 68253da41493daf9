namespace NativeSynth;

/// <summary>Whether a picture is a tangent-space normal map, and which way its green points.</summary>
public enum NormalConvention
{
    /// <summary>Not a normal map.</summary>
    None = 0,

    /// <summary>Green points up, as in Blender, Unity and glTF.</summary>
    OpenGl = 1,

    /// <summary>Green points down, as in Unreal.</summary>
    DirectX = 2,
}

/// <summary>What a picture's values stand for, which decides how they are rendered.</summary>
public enum MapKind
{
    /// <summary>Told from the picture: a palette or a few values are IDs, a smooth surface is a height, and all else is a colour.</summary>
    Auto = 0,

    /// <summary>Colour, roughness or the like. Its tone is blended across seams, and its detail is left alone.</summary>
    Color = 1,

    /// <summary>A height, at any depth and range. It is blended exactly, so that no step is left at all.</summary>
    Height = 2,

    /// <summary>IDs, labels or palette art. No value is interpolated, voted on or blended, so no new one appears.</summary>
    Ids = 3,
}

/// <summary>Options of <see cref="SourceMap.Apply(Raster, ApplyOptions?, IProgress{double}?, CancellationToken)"/>.</summary>
public sealed record ApplyOptions : RunOptions
{
    /// <summary>Set it for a normal map: its vectors then turn with their patches and keep unit length.</summary>
    public NormalConvention Normals { get; init; }

    /// <summary>
    /// First evens out the light, as the job's own option did or would have. The job's sample needs no asking; this is for a further
    /// picture in the same light. It has no effect on a <see cref="Kind"/> of height or IDs.
    /// </summary>
    public bool EvenLighting { get; init; }

    /// <summary>By default it is told from the picture.</summary>
    public MapKind Kind { get; init; }

    /// <summary>By default as the job that made the map did.</summary>
    public Blending Blend { get; init; }
}
