namespace NativeSynth;

/// <summary>Whether a sample's bricks, planks, stones and running lines are laid out as such.</summary>
public enum UnitFinding
{
    /// <summary>Where they are found beyond doubt.</summary>
    Auto = 0,

    /// <summary>Never, so that only patches are laid.</summary>
    Off = 1,
}
