using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CFieldOptions : ISized<CFieldOptions>
{
    public nuint StructSize;
    public int Symmetry, GreenUp, Width, Height;

    public static int FirstSize => 24;

    public static CFieldOptions Defaults => new() { Symmetry = Auto, Width = Auto, Height = Auto };

    public readonly FieldOptions Convert() => new()
    {
        Symmetry = Given(Symmetry),
        GreenUp = GreenUp != 0,
        Width = Given(Width),
        Height = Given(Height),
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_options_init")]
    public static Status Init(CFieldOptions* options, nuint size) => Sized.Init(options, size);
}
