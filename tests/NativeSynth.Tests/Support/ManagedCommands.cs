using System.Reflection;

namespace NativeSynth.Tests.Support;

/// <summary>
/// The test assembly as a program. It runs command lines under the JIT, which alone can switch instruction sets off,
/// and in one process, so that the library is compiled once. Each argument is a command, with a word on each line.
/// </summary>
internal static class ManagedCommands
{
    private static int Main(string[] commands)
    {
        var main = Assembly.Load("NativeSynth.Cli").EntryPoint!;
        return commands.Max(command => (int)main.Invoke(null, [command.Split('\n')])!);
    }
}
