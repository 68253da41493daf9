using Microsoft.Win32.SafeHandles;

namespace NativeSynth.Cli;

/// <summary>Standard error.</summary>
internal static class Terminal
{
    /// <summary>The runtime's own writer would switch a Unix terminal's cursor keys, and leave them so.</summary>
    private static TextWriter Writer => field ??= Console.IsErrorRedirected || OperatingSystem.IsWindows()
        ? Console.Error
        : new StreamWriter(new FileStream(new SafeFileHandle(2, ownsHandle: false), FileAccess.Write, bufferSize: 0)) { AutoFlush = true };

    /// <summary>One line, with the library's option names spelled as flags.</summary>
    public static void Say(string message) => Write($"nativesynth: {OptionNames.AsFlags(message).ReplaceLineEndings(" ")}{Environment.NewLine}");

    public static void Write(string text)
    {
        try
        {
            Writer.Write(text);
        }
        catch (IOException)
        {
            // A terminal that has been closed must not stop the clean-up.
        }
    }
}
