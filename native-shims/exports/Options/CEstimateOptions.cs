using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CEstimateOptions : ISized<CEstimateOptions>
{
    public nuint StructSize;
    public double Smoothing;
    public nint Mask;
    public int Symmetry, InvertMask;

    private static readonly EstimateOptions Preset = new();

    public static int FirstSize => 32;

    public static CEstimateOptions Defaults => new() { Smoothing = Preset.Smoothing, Symmetry = Preset.Symmetry };

    public readonly EstimateOptions Convert() => new()
    {
        Smoothing = Smoothing,
        Mask = Handles.Optional(Mask, nameof(Mask)),
        Symmetry = Symmetry,
        InvertMask = InvertMask != 0,
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_estimate_options_init")]
    public static Status Init(CEstimateOptions* options, nuint size) => Sized.Init(options, size);
}
