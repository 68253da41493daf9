using System.Runtime.InteropServices;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CTileOptions : ISized<CTileOptions>
{
    public nuint StructSize;
    public Tiling Axis;
    public int EvenLighting;

    private static readonly TileOptions Preset = new();

    public static int FirstSize => 16;

    public static CTileOptions Defaults => new() { Axis = Preset.Axis };

    public readonly TileOptions Convert() => new() { Axis = Axis, EvenLighting = EvenLighting != 0 };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_tile_options_init")]
    public static Status Init(CTileOptions* options, nuint size) => Sized.Init(options, size);
}
