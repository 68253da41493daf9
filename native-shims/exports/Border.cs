using System.Runtime.InteropServices;
using System.Text;

namespace NativeSynth.Exports;

internal enum Status
{
    Ok = 0,
    BadInput = 1,
    Cancelled = 2,
    OutOfMemory = 3,
    WriteFailed = 4,
    MissingLibrary = 5,
    Failed = 6,
}

/// <summary>Where exceptions stop, and become a status and this thread's message.</summary>
internal static unsafe partial class Border
{
    private static readonly byte[] Version = Pin(typeof(Raster).Assembly.GetName().Version!.ToString(3));
    private static readonly byte[] Nothing = Pin(""), NoMemory = Pin("out of memory");
    private static readonly byte[] Forked = Pin("the library cannot be used in a child that was forked after its first use; start a new process");
    private static readonly int Process = ProcessId();

    [ThreadStatic]
    private static byte[]? error, warnings;

    static Border() => OpenCvLocator.Install();

    public static Status Guard(Action work)
    {
        (error, warnings) = (null, null);
        if (ProcessId() != Process)
        {
            error = Forked;
            return Status.Failed;
        }

        try
        {
            work();

            // A progress callback may have made calls of its own.
            error = null;
            return Status.Ok;
        }
        catch (Exception failure)
        {
            error = failure is OutOfMemoryException ? NoMemory : Pin(OptionNames.AsFields(failure.Message));
            return failure switch
            {
                InputException => Status.BadInput,
                OperationCanceledException => Status.Cancelled,
                OutOfMemoryException => Status.OutOfMemory,
                IOException or UnauthorizedAccessException => Status.WriteFailed,
                DllNotFoundException => Status.MissingLibrary,
                _ => Status.Failed,
            };
        }
    }

    /// <summary>Runs work that makes something, and gives the caller a handle to it.</summary>
    public static Status Give(nint* handle, Func<object?> make) => Guard(() =>
    {
        Arguments.Require(handle, "the pointer that takes the result");
        *handle = 0;
        object? made = make();
        Warn((made as SynthesisResult)?.Warnings ?? (made as Endless)?.Warnings ?? []);
        *handle = made is null ? 0 : Handles.Add(made);
    });

    /// <summary>As <see cref="Give"/>, for what is read from files. Only that call tells how they were read.</summary>
    public static Status Read<T>(nint* handle, Func<T> read, Func<T, IEnumerable<string>> warningsOf) where T : class
    {
        string[] lines = [];
        var status = Give(handle, () =>
        {
            var made = read();
            lines = [.. warningsOf(made)];
            return made;
        });
        Warn(lines);
        return status;
    }

    public static void Warn(IReadOnlyList<string> lines) => warnings = lines.Count == 0 ? null : Pin(OptionNames.AsFields(string.Join('\n', lines)));

    /// <summary>A C string that stays in place for as long as the array is reachable.</summary>
    public static byte[] Pin(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    public static byte* Address(byte[] pinned) => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_version")]
    public static byte* GetVersion() => Address(Version);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_last_error")]
    public static byte* LastError() => Address(error ?? Nothing);

    [UnmanagedCallersOnly(EntryPoint = "nsyn_last_warnings")]
    public static byte* LastWarnings() => Address(warnings ?? Nothing);

    /// <summary>The runtime's own answer is cached, and so is wrong after a fork. Windows has none.</summary>
    private static int ProcessId() => OperatingSystem.IsWindows() ? 0 : GetPid();

    [LibraryImport("libc", EntryPoint = "getpid")]
    private static partial int GetPid();
}
