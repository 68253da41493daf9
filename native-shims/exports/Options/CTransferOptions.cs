using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;

namespace NativeSynth.Exports;

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CTransferOptions : ISized<CTransferOptions>
{
    public nuint StructSize;
    public double Fidelity;
    public int CandidateStep, Reserved;

    private static readonly TransferOptions Preset = new();

    public static int FirstSize => 24;

    public static CTransferOptions Defaults => new() { Fidelity = Preset.Fidelity, CandidateStep = Auto };

    public readonly TransferOptions Convert() => new() { Fidelity = Fidelity, CandidateStep = Given(CandidateStep) };

    [UnmanagedCallersOnly(EntryPoint = "nsyn_transfer_options_init")]
    public static Status Init(CTransferOptions* options, nuint size) => Sized.Init(options, size);
}
