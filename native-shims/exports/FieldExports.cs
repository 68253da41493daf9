using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;
using static NativeSynth.Exports.Handles;

namespace NativeSynth.Exports;

internal static unsafe class FieldExports
{
    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_load")]
    public static Status Load(byte* path, CFieldOptions* options, nint* field) =>
        Border.Give(field, () => DirectionField.Load(Text(path), Sized.Read(options).Convert()));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_design")]
    public static Status Design(byte* json, CFieldOptions* options, nint* field) =>
        Border.Give(field, () => DirectionField.Design(Text(json), Sized.Read(options).Convert()));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_from_vectors")]
    public static Status FromVectors(float* vectors, int width, int height, CFieldOptions* options, nint* field) => Border.Give(field, () =>
    {
        Require(vectors);

        // The library refuses a bad size before it reads anything.
        var numbers = new ReadOnlySpan<float>(vectors, (int)Math.Clamp(2L * width * height, 0, int.MaxValue));
        return DirectionField.FromVectors(numbers, width, height, Sized.Read(options).Convert());
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_estimate")]
    public static Status Estimate(nint image, CEstimateOptions* options, CJobOptions* job, nint* field) => Work.Run(job, field, work =>
        DirectionField.Estimate(Get<Raster>(image), work.With(Sized.Read(options).Convert()), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_describe")]
    public static Status Describe(nint field, int* width, int* height, int* symmetry) => Border.Guard(() =>
    {
        var described = Get<DirectionField>(field);
        SetIfWanted(width, described.Width);
        SetIfWanted(height, described.Height);
        SetIfWanted(symmetry, described.Symmetry);
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_vectors")]
    public static Status Vectors(nint field, float* vectors, nuint count) => Border.Guard(() =>
    {
        Require(vectors);
        var numbers = Get<DirectionField>(field).Vectors;
        numbers.CopyTo(count == (nuint)numbers.Length
            ? new Span<float>(vectors, numbers.Length)
            : throw new InputException($"count is {count}, but the field has {numbers.Length} numbers"));
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_confidence")]
    public static Status Confidence(nint field, nint* confidence) => Border.Give(confidence, () => Get<DirectionField>(field).Confidence);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_show")]
    public static Status Show(nint field, int width, int height, CJobOptions* job, nint* image) => Work.Run(job, image, work =>
        Get<DirectionField>(field).Show(Given(width), Given(height), work, work.Token));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_to_flow_map")]
    public static Status ToFlowMap(nint field, int greenUp, nint* image) => Border.Give(image, () => Get<DirectionField>(field).ToFlowMap(greenUp != 0));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_save")]
    public static Status Save(nint field, byte* path) => Border.Guard(() => Get<DirectionField>(field).Save(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_field_free")]
    public static Status Free(nint field) => Free<DirectionField>(field);
}
