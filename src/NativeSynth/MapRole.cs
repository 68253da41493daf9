namespace NativeSynth;

/// <summary>What a map of a material stands for.</summary>
public enum MapRole
{
    /// <summary>Any other data, such as gloss, specular or curvature.</summary>
    Other = 0,

    /// <summary>Base colour, albedo or diffuse.</summary>
    Color = 1,

    /// <summary>Tangent-space normals.</summary>
    Normal = 2,

    /// <summary>Height, displacement or bump.</summary>
    Height = 3,

    /// <summary>Numbers or colours that name parts.</summary>
    Ids = 4,

    /// <summary>White is matt.</summary>
    Roughness = 5,

    /// <summary>White is metal.</summary>
    Metalness = 6,

    /// <summary>Ambient occlusion.</summary>
    Occlusion = 7,

    /// <summary>Occlusion in red, roughness in green and metalness in blue.</summary>
    Packed = 8,

    /// <summary>White is opaque.</summary>
    Opacity = 9,

    /// <summary>The colour of light that the surface gives off.</summary>
    Emission = 10,
}
