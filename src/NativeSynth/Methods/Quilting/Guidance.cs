namespace NativeSynth.Methods.Quilting;

/// <summary>How a guided job weighs following its target against looking like its sample.</summary>
internal sealed record Guidance
{
    /// <summary>The side of the first pass's patches. The second pass halves it.</summary>
    public required int Patch { get; init; }

    /// <summary>The paper's k: how many patches the tree offers.</summary>
    public required int Nearest { get; init; }

    /// <summary>What the boundaries count in the tree. The paper has zero; depths tie so often that they need more.</summary>
    public required float BoundaryWeight { get; init; }

    /// <summary>What fidelity counts beside coherence in the final choice.</summary>
    public required float FidelityWeight { get; init; }

    /// <summary>What a pixel's fidelity counts in the cut.</summary>
    public required float CutWeight { get; init; }

    /// <summary>The second pass revisits a place whose mean squared miss of the target is above this. Null for no second pass.</summary>
    public int? Tolerance { get; init; }

    /// <summary>How strongly the choice favours what the output lacks so far.</summary>
    public required float Evenness { get; init; }
}
