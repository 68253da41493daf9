using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static NativeSynth.Exports.Handles;

namespace NativeSynth.Exports;

internal static unsafe class ResultExports
{
    private static readonly ConditionalWeakTable<SynthesisResult, byte[]> SvgTexts = [];

    [UnmanagedCallersOnly(EntryPoint = "nsyn_result_image")]
    public static Status Image(nint result, nint* image) => Border.Give(image, () => Get<SynthesisResult>(result).Image);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_result_map")]
    public static Status Map(nint result, nint* map) => Border.Give(map, () => Get<SynthesisResult>(result).Map);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_result_features")]
    public static Status Features(nint result, nint* features) => Border.Give(features, () => Get<SynthesisResult>(result).Features);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_result_svg")]
    public static Status Svg(nint result, byte** svg) => Border.Guard(() =>
    {
        Arguments.Require(svg);
        *svg = null;
        if (Get<SynthesisResult>(result) is { Svg: { } text } owner)
        {
            *svg = Border.Address(SvgTexts.GetValue(owner, _ => Border.Pin(text)));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_result_free")]
    public static Status Free(nint result) => Free<SynthesisResult>(result);
}
