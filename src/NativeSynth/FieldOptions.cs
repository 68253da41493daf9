namespace NativeSynth;

/// <summary>How to read or make a <see cref="DirectionField"/>.</summary>
public sealed record FieldOptions
{
    /// <summary>From 1 to 64. By default a design's own, or the lowest of 1, 2, 3, 4 and 6 at which the vectors have no jumps.</summary>
    public int? Symmetry { get; init; }

    /// <summary>In a flow-map picture, green points up, as in Unity. By default it points down, as in Unreal.</summary>
    public bool GreenUp { get; init; }

    /// <summary>The grid on which a design is solved. By default the design's own.</summary>
    public int? Width { get; init; }

    /// <summary>The grid on which a design is solved. By default the design's own.</summary>
    public int? Height { get; init; }
}

/// <summary>Options of <see cref="DirectionField.Estimate"/>.</summary>
public sealed record EstimateOptions : RunOptions
{
    /// <summary>Even, from 2 to 64: 2 for lines, 4 for a grid, 6 for triangles.</summary>
    public int Symmetry { get; init; } = 2;

    /// <summary>The radius in pixels over which directions are averaged, from 1 to 256. About the distance between two lines suits.</summary>
    public double Smoothing { get; init; } = 6;

    /// <summary>White marks what to ignore and fill in from around it.</summary>
    public Raster? Mask { get; init; }

    /// <summary>Black, not white, marks what to ignore.</summary>
    public bool InvertMask { get; init; }
}
