using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CJobOptions : ISized<CJobOptions>
{
    public nuint StructSize;
    public delegate* unmanaged<double, void*, int> Progress;
    public void* UserData;
    public int Threads;
    public KernelSet Kernels;
    public ulong Seed;
    public RasterList SourceMasks, Guides;
    public double GuideWeight;
    public int Patch, InvertSourceMask, AlphaIsMask, Reserved;
    public CLattice Lattice;
    public Blending Blend;
    public int Exact;
    public RasterList Joints;
    public UnitFinding Units;
    public int Reserved2;

    private static readonly SynthesisOptions Preset = new();

    public static int FirstSize => 96;

    public static CJobOptions Defaults => new() { Kernels = Preset.Kernels, GuideWeight = Preset.GuideWeight, Patch = Auto, Lattice = new() { X1 = Auto } };

    public readonly T AddTo<T>(T options) where T : RunOptions
    {
        var run = (RunOptions)options with { Threads = Threads, Kernels = Kernels };
        return (T)(run is not JobOptions job ? run : job with
        {
            Seed = Seed,
            SourceMasks = SourceMasks.Read(nameof(SourceMasks)),
            Guides = Guides.Read(nameof(Guides)),
            GuideWeight = GuideWeight,
            Patch = Given(Patch),
            InvertSourceMask = InvertSourceMask != 0,
            AlphaIsMask = AlphaIsMask != 0,
            Lattice = Lattice.Convert(),
            Blend = Blend,
            Exact = Exact != 0,
            Joints = Joints.Read(nameof(Joints)),
            Units = Units,
        });
    }

    [UnmanagedCallersOnly(EntryPoint = "nsyn_job_options_init")]
    public static Status Init(CJobOptions* options, nuint size) => Sized.Init(options, size);
}
