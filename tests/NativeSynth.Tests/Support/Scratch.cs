using System.Diagnostics;

namespace NativeSynth.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>A temporary folder, and the command line run inside it.</summary>
public abstract class Scratch : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("nativesynth-test-").FullName;

    protected string[] Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static IEnumerable<string> Words(string commandLine) =>
        commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("samples/", StringComparison.Ordinal) ? Path.Combine(Pictures.Root, word) : word);

    /// <summary>The published binary.</summary>
    protected static string Native =>
        Path.Combine(Pictures.Root, "artifacts/dist/bin/nativesynth") is var path && File.Exists(path)
            ? path
            : throw new FileNotFoundException("run build/publish first, or build/test");

    internal Process Start(string commandLine) => Start(Native, Words(commandLine));

    internal Outcome Run(string commandLine) => Finish(Start(commandLine));

    /// <summary>With a variable of the environment, as NAME=VALUE.</summary>
    internal Outcome RunWith(string setting, string commandLine) =>
        Finish(Start("env", [setting, Native, .. Words(commandLine)]));

    /// <summary>Runs another program in the folder, which must succeed, and returns what it printed.</summary>
    protected string Tool(string program, params string[] arguments)
    {
        var outcome = Finish(Start(program, arguments));
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome.Output;
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected Raster Load(string name) => Raster.Load(PathOf(name));

    protected void Succeed(string commandLine)
    {
        var outcome = Run(commandLine);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
    }

    /// <summary>Expects exit code 2, one line with all the words, and no change to the folder's list of files.</summary>
    protected void Refuse(string commandLine, params string[] words)
    {
        string[] before = Files;
        var outcome = Run(commandLine);
        Assert.Equal(2, outcome.ExitCode);
        string line = Assert.Single(outcome.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(words, word => Assert.Contains(word, line));
        Assert.Equal(before, Files);
    }

    private static Outcome Finish(Process started)
    {
        using var process = started;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, errors.Result);
    }

    private Process Start(string program, IEnumerable<string> words) => Process.Start(new ProcessStartInfo(program, words)
    {
        WorkingDirectory = Folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["QT_QPA_PLATFORM"] = "offscreen" },
    })!;
}
