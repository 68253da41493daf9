using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CExemplarOptions : ISized<CExemplarOptions>
{
    public nuint StructSize;
    public int EvenLighting, Reserved;

    public static int FirstSize => 16;

    public static CExemplarOptions Defaults => default;

    public readonly ExemplarOptions Convert() => new() { EvenLighting = EvenLighting != 0 };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_options_init")]
    public static Status Init(CExemplarOptions* options, nuint size) => Sized.Init(options, size);
}
