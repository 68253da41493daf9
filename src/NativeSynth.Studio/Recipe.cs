using System.Globalization;

namespace NativeSynth.Studio;

/// <summary>The command line that gives a result again, and the files that it reads.</summary>
internal sealed class Recipe(string command, Dictionary<string, byte[]>? files = null)
{
    public const string Folder = "inputs/";

    private readonly List<string> words = ["nativesynth", command];

    public Dictionary<string, byte[]> Files { get; } = files ?? new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Quoted for a POSIX shell.</summary>
    public string Command => string.Join(' ', words.Select(word =>
        word == "&&" || word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    public void AddWords(params string[] more) => words.AddRange(more);

    /// <summary>Adds a file after its option, if it has one, and returns the name that it got.</summary>
    public string AddFile(string? option, string name, byte[] content)
    {
        string free = name;
        for (int copy = 2; !Files.TryAdd(Folder + free, content); copy++)
        {
            free = $"{copy}-{name}";
        }

        words.AddRange(option is null ? [Folder + free] : [option, Folder + free]);
        return free;
    }

    /// <summary>Adds an option unless its value is null, and returns the value.</summary>
    public T Add<T>(string option, T value)
    {
        words.AddRange(value switch
        {
            null or false => [],
            true => [option],
            _ => [option, Convert.ToString(value, CultureInfo.InvariantCulture)!],
        });
        return value;
    }
}
