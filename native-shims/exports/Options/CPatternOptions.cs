using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CPatternOptions : ISized<CPatternOptions>
{
    public nuint StructSize;
    public int Width, Height;
    public Tiling Tiling;
    public int InvertMask;
    public RasterList Layers;
    public nint Shape;
    public double ColorWeight;
    public int LevelSet, Reserved, EvenLighting, Reserved2;

    private static readonly PatternOptions Preset = new();

    public static int FirstSize => 64;

    public static CPatternOptions Defaults => new() { Width = Auto, Height = Auto, ColorWeight = Auto, LevelSet = Preset.LevelSet ? 1 : 0 };

    public readonly PatternOptions Convert() => new()
    {
        Width = Given(Width),
        Height = Given(Height),
        Tiling = Tiling,
        EvenLighting = EvenLighting != 0,
        InvertMask = InvertMask != 0,
        Layers = Layers.Read(nameof(Layers)),
        Shape = Handles.Optional(Shape, nameof(Shape)),
        ColorWeight = Given(ColorWeight),
        LevelSet = LevelSet != 0,
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_pattern_options_init")]
    public static Status Init(CPatternOptions* options, nuint size) => Sized.Init(options, size);
}
