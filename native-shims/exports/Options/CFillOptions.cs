using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CFillOptions : ISized<CFillOptions>
{
    public nuint StructSize;
    public nint Source;
    public int InvertMask, Reserved;
    public Tiling Tiling;
    public int Reserved2;
    public IntList Extend;
    public int Islands, Reserved3;

    public static int FirstSize => 24;

    public static CFillOptions Defaults => new() { Islands = 1 };

    public readonly FillOptions Convert() => new()
    {
        Source = Handles.Optional(Source, nameof(Source)),
        InvertMask = InvertMask != 0,
        Tiling = Tiling,
        Extend = Extend.Read(nameof(Extend)),
        Islands = Islands != 0,
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_fill_options_init")]
    public static Status Init(CFillOptions* options, nuint size) => Sized.Init(options, size);
}
