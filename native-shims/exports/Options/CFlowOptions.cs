using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CFlowOptions : ISized<CFlowOptions>
{
    public nuint StructSize;
    public int Width, Height;
    public Tiling Tiling;
    public int ScaleByLength;
    public double SampleAngle;
    public IntList LevelPatches, Iterations;
    public nint Into, Mask;
    public int InvertMask, StartLevel, EvenLighting, Reserved;

    public static int FirstSize => 88;

    public static CFlowOptions Defaults => new() { Width = Auto, Height = Auto, SampleAngle = Auto, StartLevel = Auto };

    public readonly FlowOptions Convert() => new()
    {
        Width = Given(Width),
        Height = Given(Height),
        Tiling = Tiling,
        EvenLighting = EvenLighting != 0,
        ScaleByLength = ScaleByLength != 0,
        SampleAngle = Given(SampleAngle),
        LevelPatches = LevelPatches.Read(nameof(LevelPatches)),
        Iterations = Iterations.Read(nameof(Iterations)),
        Into = Handles.Optional(Into, nameof(Into)),
        Mask = Handles.Optional(Mask, nameof(Mask)),
        InvertMask = InvertMask != 0,
        StartLevel = Given(StartLevel),
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_flow_options_init")]
    public static Status Init(CFlowOptions* options, nuint size) => Sized.Init(options, size);
}
