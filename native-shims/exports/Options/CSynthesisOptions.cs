using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CSynthesisOptions : ISized<CSynthesisOptions>
{
    public nuint StructSize;
    public int Width, Height;
    public Tiling Tiling;
    public SynthesisMethod Method;
    public int Rotate, Mirror, SampleTiles, Warp;
    public double Overlap, FeatureWeight, FeatureThreshold;
    public RasterList FeatureMaps;
    public FeatureDetector Detector;
    public int CandidateStep;
    public IntList LevelPatches, Iterations;
    public int StartLevel, Reserved, EvenLighting, Reserved2;
    public Tiling Trim;
    public int Reserved3;
    public double Vary;

    private static readonly SynthesisOptions Preset = new();

    public static int FirstSize => 128;

    public static CSynthesisOptions Defaults => new()
    {
        Width = Auto,
        Height = Auto,
        Warp = Preset.Warp ? 1 : 0,
        Overlap = Auto,
        FeatureWeight = Preset.FeatureWeight,
        FeatureThreshold = Auto,
        CandidateStep = Auto,
        StartLevel = Auto,
        Vary = Auto,
    };

    public readonly SynthesisOptions Convert() => new()
    {
        Width = Given(Width),
        Height = Given(Height),
        Tiling = Tiling,
        EvenLighting = EvenLighting != 0,
        Trim = Trim,
        Vary = Given(Vary),
        Method = Method,
        Rotate = Rotate != 0,
        Mirror = Mirror != 0,
        SampleTiles = SampleTiles != 0,
        Warp = Warp != 0,
        Overlap = Given(Overlap),
        FeatureWeight = FeatureWeight,
        FeatureThreshold = Given(FeatureThreshold),
        FeatureMaps = FeatureMaps.Read(nameof(FeatureMaps)),
        Detector = Detector,
        CandidateStep = Given(CandidateStep),
        LevelPatches = LevelPatches.Read(nameof(LevelPatches)),
        Iterations = Iterations.Read(nameof(Iterations)),
        StartLevel = Given(StartLevel),
    };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_synthesis_options_init")]
    public static Status Init(CSynthesisOptions* options, nuint size) => Sized.Init(options, size);
}
