using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CPrepareOptions : ISized<CPrepareOptions>
{
    public nuint StructSize;
    public DoubleList Corners;
    public int Width, Height;
    public nint Photo;
    public int EvenLighting;
    public MapKind Kind;
    public NormalConvention Normals;
    public int Reserved;

    public static int FirstSize => 56;

    public static CPrepareOptions Defaults => new() { Width = Auto, Height = Auto };

    public readonly PrepareOptions Convert() => new()
    {
        Corners = Corners.Count is 0 or 8
            ? [.. Corners.Read(nameof(Corners)).Chunk(2).Select(pair => (pair[0], pair[1]))]
            : throw new InputException($"`Corners` takes an x and a y for each of four, not {Corners.Count} numbers"),
        Width = Given(Width),
        Height = Given(Height),
        Photo = Handles.Optional(Photo, nameof(Photo)),
        EvenLighting = EvenLighting != 0,
        Kind = Kind,
        Normals = Normals,
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_prepare_options_init")]
    public static Status Init(CPrepareOptions* options, nuint size) => Sized.Init(options, size);
}
