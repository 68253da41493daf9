using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CSaveOptions : ISized<CSaveOptions>
{
    public nuint StructSize;
    public int Quality, Threads;

    public static int FirstSize => 16;

    public static CSaveOptions Defaults => new() { Quality = Auto };

    public readonly SaveOptions Convert() => new() { Quality = Given(Quality), Threads = Threads };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_save_options_init")]
    public static Status Init(CSaveOptions* options, nuint size) => Sized.Init(options, size);
}
