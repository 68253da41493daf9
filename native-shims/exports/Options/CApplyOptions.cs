using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CApplyOptions : ISized<CApplyOptions>
{
    public nuint StructSize;
    public NormalConvention Normals;
    public int EvenLighting;
    public MapKind Kind;
    public Blending Blend;

    public static int FirstSize => 16;

    public static CApplyOptions Defaults => default;

    public readonly ApplyOptions Convert() => new() { Normals = Normals, EvenLighting = EvenLighting != 0, Kind = Kind, Blend = Blend };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_apply_options_init")]
    public static Status Init(CApplyOptions* options, nuint size) => Sized.Init(options, size);
}
