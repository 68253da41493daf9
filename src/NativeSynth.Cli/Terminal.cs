namespace NativeSynth.Cli;

internal static class Terminal
{
    /// <summary>One line on standard error, with the library's option names spelled as flags.</summary>
    public static void Say(string message) => Console.Error.WriteLine($"nativesynth: {OptionNames.AsFlags(message).ReplaceLineEndings(" ")}");
}
