namespace NativeSynth;

/// <summary>Options of <see cref="Synthesizer.Prepare"/>.</summary>
public sealed record PrepareOptions : RunOptions
{
    /// <summary>
    /// The four corners of a rectangle on the surface, clockwise from its top left. They count pixel edges, so (0, 0) is the
    /// upright picture's outer corner. By default, the whole picture.
    /// </summary>
    public IReadOnlyList<(double X, double Y)> Corners { get; init; } = [];

    /// <summary>By default from the height and the rectangle's true aspect, or else large enough to keep its detail.</summary>
    public int? Width { get; init; }

    /// <summary>As <see cref="Width"/>.</summary>
    public int? Height { get; init; }

    /// <summary>Removes slow changes of the light and of its colour. It has no effect on a normal map, or on a <see cref="Kind"/> of height or IDs.</summary>
    public bool EvenLighting { get; init; }

    /// <summary>
    /// Set it to prepare a further map of this photograph. The corners and the size are then the photograph's, and scale with
    /// the map's resolution.
    /// </summary>
    public Raster? Photo { get; init; }

    /// <summary>A colour is averaged in linear light, a height as it is, and IDs not at all. By default a photograph is a colour, and a further map data or IDs.</summary>
    public MapKind Kind { get; init; }

    /// <summary>Set it for a normal map, whose vectors then turn with the picture.</summary>
    public NormalConvention Normals { get; init; }
}
