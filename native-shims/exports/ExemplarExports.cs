using System.Runtime.InteropServices;
using static NativeSynth.Exports.Handles;

namespace NativeSynth.Exports;

internal static unsafe class ExemplarExports
{
    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_create")]
    public static Status Create(nint* samples, nuint count, CExemplarOptions* options, CJobOptions* job, nint* exemplar) => Work.Run(job, exemplar, work =>
        new Exemplar(Arguments.Rasters(samples, count), work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_profile")]
    public static Status Profile(nint exemplar, byte** json) => Texts.Give<Exemplar>(exemplar, json, owner => owner.Profile.ToJson());

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_find_layer")]
    public static Status FindLayer(nint exemplar, int index, nint* mask) =>
        Border.Give(mask, () => Get<Exemplar>(exemplar).FindLayers().ElementAtOrDefault(index));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_fits_tiles")]
    public static Status FitsTiles(nint exemplar, int tileSize, int* fits) => Border.Guard(() =>
    {
        if (fits is null)
        {
            throw new InputException("fits is NULL");
        }

        *fits = Get<Exemplar>(exemplar).FitsTiles(tileSize) ? 1 : 0;
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_synthesize")]
    public static Status Synthesize(nint exemplar, CSynthesisOptions* options, CJobOptions* job, nint* result) => Work.Run(job, result, work =>
        Get<Exemplar>(exemplar).Synthesize(work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_flow")]
    public static Status Flow(nint exemplar, nint field, CFlowOptions* options, CJobOptions* job, nint* result) => Work.Run(job, result, work =>
        Get<Exemplar>(exemplar).Flow(Get<DirectionField>(field), work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_pattern")]
    public static Status Pattern(nint exemplar, CPatternOptions* options, CJobOptions* job, nint* result) => Work.Run(job, result, work =>
        Get<Exemplar>(exemplar).Pattern(work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_exemplar_free")]
    public static Status Free(nint exemplar) => Free<Exemplar>(exemplar);
}
