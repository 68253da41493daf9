using System.Runtime.InteropServices;
using static NativeSynth.Exports.Arguments;
using static NativeSynth.Exports.Handles;

namespace NativeSynth.Exports;

internal static unsafe class MapExports
{
    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_load")]
    public static Status Load(byte* path, nint* map) => Border.Give(map, () => SourceMap.Load(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_save")]
    public static Status Save(nint map, byte* path) => Border.Guard(() => Get<SourceMap>(map).Save(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_describe")]
    public static Status Describe(nint map, int* width, int* height, int* sampleCount) => Border.Guard(() =>
    {
        var described = Get<SourceMap>(map);
        SetIfWanted(width, described.Width);
        SetIfWanted(height, described.Height);
        SetIfWanted(sampleCount, described.SampleCount);
    });

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_apply")]
    public static Status Apply(nint map, nint* images, nuint count, CApplyOptions* options, CJobOptions* job, nint* image)
    {
        Raster? made = null;
        var status = Work.Run(job, image, work =>
            made = Get<SourceMap>(map).Apply(Rasters(images, count), work.With(Sized.Read(options).Convert()), work, work.Token));
        Border.Warn(made?.Warnings ?? []);
        return status;
    }

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_to_uv_image")]
    public static Status ToUvImage(nint map, nint* image) => Border.Give(image, () => Get<SourceMap>(map).ToUvImage());

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_draw_patches")]
    public static Status DrawPatches(nint map, nint* image) => Border.Give(image, () => Get<SourceMap>(map).DrawPatches());

    [UnmanagedCallersOnly(EntryPoint = "nsyn_map_free")]
    public static Status Free(nint map) => Free<SourceMap>(map);
}
