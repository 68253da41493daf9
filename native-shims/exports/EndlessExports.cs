using System.Runtime.InteropServices;
using static NativeSynth.Exports.Handles;

namespace NativeSynth.Exports;

internal static unsafe class EndlessExports
{
    [UnmanagedCallersOnly(EntryPoint = "nsyn_endless_create")]
    public static Status Create(nint* samples, nuint count, CSynthesisOptions* options, CJobOptions* job, nint* endless) => Work.Run(job, endless, work =>
        new Endless(Arguments.Rasters(samples, count), work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_endless_window")]
    public static Status Window(nint endless, long x, long y, int width, int height, CJobOptions* job, nint* result) => Work.Run(job, result, work =>
        Get<Endless>(endless).Window(x, y, width, height, work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_endless_save")]
    public static Status Save(nint endless, byte* path, long x, long y, int width, int height, CJobOptions* job) => Border.Guard(() =>
    {
        using var work = new Work(Sized.Read(job));
        Border.Warn(Get<Endless>(endless).Save(Arguments.Text(path), x, y, width, height, work, work.Token));
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_endless_fingerprint")]
    public static Status Fingerprint(nint endless, byte** fingerprint) => Texts.Give<Endless>(endless, fingerprint, owner => owner.Fingerprint);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_endless_free")]
    public static Status Free(nint endless) => Free<Endless>(endless);
}
