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

/// <summary>Options of <see cref="SourceMap.Apply(Raster, ApplyOptions?, IProgress{double}?, CancellationToken)"/>.</summary>
public sealed record ApplyOptions : RunOptions
{
    /// <summary>Set it for a normal map: its vectors then turn with their patches and keep unit length.</summary>
    public NormalConvention Normals { get; init; }

    /// <summary>First evens out the light, as <see cref="TileOptions.EvenLighting"/> did for the picture that the map was made with.</summary>
    public bool EvenLighting { get; init; }
}
