using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CPaintOptions : ISized<CPaintOptions>
{
    public nuint StructSize;
    public int CandidateStep, Reserved;
    public Tiling Tiling;
    public int Reserved2;

    public static int FirstSize => 16;

    public static CPaintOptions Defaults => new() { CandidateStep = Auto };

    public readonly PaintOptions Convert() => new() { CandidateStep = Given(CandidateStep), Tiling = Tiling };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_paint_options_init")]
    public static Status Init(CPaintOptions* options, nuint size) => Sized.Init(options, size);
}
