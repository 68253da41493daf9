using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CFeatureOptions : ISized<CFeatureOptions>
{
    public nuint StructSize;
    public double FeatureThreshold;
    public FeatureDetector Detector;
    public int Regions, Units, Reserved;

    public static int FirstSize => 24;

    public static CFeatureOptions Defaults => new() { FeatureThreshold = Auto };

    public readonly FeatureOptions Convert() =>
        new() { FeatureThreshold = Given(FeatureThreshold), Detector = Detector, Regions = Regions != 0, Units = Units != 0 };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_feature_options_init")]
    public static Status Init(CFeatureOptions* options, nuint size) => Sized.Init(options, size);
}
