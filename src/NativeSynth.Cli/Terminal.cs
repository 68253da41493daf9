using System.Runtime.InteropServices;

namespace NativeSynth.Cli;

/// <summary>Standard error, which holds our own lines and nobody else's.</summary>
internal static partial class Terminal
{
    private const int StandardError = 2;

    public static void Say(string message) => Console.Error.WriteLine($"nativesynth: {OptionNames.AsFlags(message).ReplaceLineEndings(" ")}");

    /// <summary>The C decoders inside OpenCV print their complaints about a file directly, whatever its log level.</summary>
    public static T WithoutNativeNoise<T>(Func<T> decode)
    {
        if (!OperatingSystem.IsLinux() || Duplicate(StandardError) is not (>= 0 and var saved))
        {
            return decode();
        }

        try
        {
            using var nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            _ = Redirect((int)nowhere.DangerousGetHandle(), StandardError);
            return decode();
        }
        finally
        {
            _ = Redirect(saved, StandardError);
            _ = Close(saved);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Redirect(int to, int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
