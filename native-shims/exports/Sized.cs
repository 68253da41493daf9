using System.Runtime.CompilerServices;

namespace NativeSynth.Exports;

/// <summary>A C struct that begins with its size, and only ever grows.</summary>
internal interface ISized<TSelf> where TSelf : unmanaged, ISized<TSelf>
{
    /// <summary>Its size in the first release that had it. This never changes.</summary>
    static abstract int FirstSize { get; }

    static abstract TSelf Defaults { get; }
}

/// <summary>Moves option structs between a caller's header and this library's, either of which may be the newer.</summary>
internal static unsafe class Sized
{
    private const int LargestSize = 4096;

    public static Status Init<T>(T* options, nuint size) where T : unmanaged, ISized<T> => Border.Guard(() =>
    {
        Arguments.Require(options);
        var bytes = Bytes(options, size, "options");
        var defaults = T.Defaults;
        bytes.Clear();
        new Span<byte>(&defaults, Math.Min(bytes.Length, sizeof(T))).CopyTo(bytes);
        *(nuint*)options = size;
    });

    /// <summary>Fields that the caller's header lacks keep their defaults.</summary>
    public static T Read<T>(T* options, [CallerArgumentExpression(nameof(options))] string name = "") where T : unmanaged, ISized<T>
    {
        var read = T.Defaults;
        var bytes = options is null ? [] : Bytes(options, *(nuint*)options, name);
        int known = Math.Min(bytes.Length, sizeof(T));
        bytes[..known].CopyTo(new Span<byte>(&read, sizeof(T)));
        return bytes[known..].ContainsAnyExcept((byte)0) ? throw new InputException($"{name} sets a field that this library is too old to know") : read;
    }

    private static Span<byte> Bytes<T>(T* options, nuint size, string name) where T : unmanaged, ISized<T> => size < (nuint)T.FirstSize || size > LargestSize
        ? throw new InputException($"{name} has a struct_size of {size} instead of {sizeof(T)}; fill it with its init call")
        : new Span<byte>(options, (int)size);
}
