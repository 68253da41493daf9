using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace NativeSynth.Exports;

/// <summary>C strings that stay in place for as long as the object that they tell of.</summary>
internal static unsafe class Texts
{
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<string, byte[]>> Owned = [];

    public static byte* Of(object owner, string? text) =>
        text is null ? null : Border.Address(Owned.GetOrCreateValue(owner).GetOrAdd(text, Border.Pin));

    public static Status Give<T>(nint owner, byte** place, Func<T, string?> read, [CallerArgumentExpression(nameof(owner))] string name = "")
        where T : class => Border.Guard(() =>
    {
        Arguments.Require(place, "the pointer that takes the text");
        *place = null;
        var value = Handles.Get<T>(owner, name);
        *place = Of(value, read(value));
    });
}
