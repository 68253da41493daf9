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

    /// <summary>Starts the published binary; with a runtime setting, the same program under the JIT.</summary>
    internal Process Start(string commandLine, string? setting = null)
    {
        string native = Path.Combine(Pictures.Root, "artifacts/dist/bin/nativesynth");
        string managed = Path.Combine(Pictures.Root, "artifacts/bin/NativeSynth.Cli", new DirectoryInfo(AppContext.BaseDirectory).Name, "NativeSynth.Cli.dll");
        Assert.True(File.Exists(native), "run build/publish first, or build/test");
        var words = commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("samples/", StringComparison.Ordinal) ? Path.Combine(Pictures.Root, word) : word);
        var start = new ProcessStartInfo(setting is null ? native : "dotnet", setting is null ? words : words.Prepend(managed))
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (setting?.Split('=') is [var name, var value])
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    internal Outcome Run(string commandLine, string? setting = null)
    {
        using var process = Start(commandLine, setting);
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, errors.Result);
    }

    /// <summary>Runs another program in the folder, which must succeed, and returns what it printed.</summary>
    protected string Tool(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["QT_QPA_PLATFORM"] = "offscreen" },
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output;
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected Raster Load(string name) => Raster.Load(PathOf(name));

    protected void Succeed(string commandLine, string? setting = null)
    {
        var outcome = Run(commandLine, setting);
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
}
