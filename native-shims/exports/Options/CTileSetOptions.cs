using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CTileSetOptions : ISized<CTileSetOptions>
{
    public nuint StructSize;
    public int TileSize, Colors;
    public SynthesisMethod Method;
    public int EvenLighting;
    public double Vary;

    private static readonly TileSetOptions Preset = new();

    public static int FirstSize => 24;

    public static CTileSetOptions Defaults => new() { TileSize = Preset.TileSize, Colors = Preset.Colors, Vary = Auto };

    public readonly TileSetOptions Convert() => new() { TileSize = TileSize, Colors = Colors, Method = Method, EvenLighting = EvenLighting != 0, Vary = Given(Vary) };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_tile_set_options_init")]
    public static Status Init(CTileSetOptions* options, nuint size) => Sized.Init(options, size);
}
