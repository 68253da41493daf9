using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace NativeSynth.Exports;

/// <summary>A handle is a number that is never used twice, so a freed or mistaken one is an error and not a crash.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<nint, object> Live = new();

    // Starting high keeps small integers that were cast to pointers from being handles.
    private static long latest = 0x4E53_0000_0000;

    public static nint Add(object value)
    {
        nint handle = (nint)Interlocked.Add(ref latest, 16);
        Live[handle] = value;
        return handle;
    }

    public static T Get<T>(nint handle, [CallerArgumentExpression(nameof(handle))] string name = "") where T : class =>
        Live.GetValueOrDefault(handle) as T ?? throw new InputException($"{name} is {(handle == 0 ? "NULL" : "not a live handle of its kind")}");

    public static Raster? Optional(nint handle, string option) => handle == 0 ? null : Get<Raster>(handle, $"`{option}`");

    public static Status Free<T>(nint handle) where T : class => Border.Guard(() =>
    {
        if (handle != 0)
        {
            Get<T>(handle, "what is to be freed");
            Live.TryRemove(handle, out _);
        }
    });
}
