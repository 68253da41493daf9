namespace NativeSynth;

/// <summary>Whether the steps in tone or height across seams are taken out.</summary>
public enum Blending
{
    /// <summary>Where steps would show, but not after <see cref="SynthesisMethod.Quilt"/>. In applying a map: as its job did.</summary>
    Auto = 0,

    /// <summary>In full, after any method. Flat colours, IDs and normals are still left as they are.</summary>
    On = 1,

    /// <summary>Never. Pixels are only rearranged.</summary>
    Off = 2,
}
