using System.Globalization;

namespace NativeSynth.Studio;

/// <summary>The commands that give a result again, from the first step on, and the files that they read.</summary>
internal sealed class Recipe(string command, Recipe? before)
{
    private const string Inputs = "inputs/", Steps = "steps";

    private readonly List<string> options = [];
    private readonly int number = (before?.number ?? 0) + 1;

    private IReadOnlyList<MapFile>? results;

    public Dictionary<string, byte[]> Files { get; } = new(before?.Files ?? [], StringComparer.OrdinalIgnoreCase);

    /// <summary>The sample, then its other maps.</summary>
    public List<MapFile> Material { get; } = [];

    /// <summary>The maps that the step gives.</summary>
    public IReadOnlyList<MapFile> Results { get => results ?? Material; set => results = value; }

    public IReadOnlyList<string> Options => options;

    /// <summary>The names under which the next step reads this one's results.</summary>
    public Naming AsStep => new($"{Steps}/{number}");

    /// <summary>Set if the step is more than its job's one command. It takes the paths of the results.</summary>
    public Func<string[], IEnumerable<string[]>>? Script { private get; set; }

    private Recipe? Before => before;

    /// <summary>Quoted for a POSIX shell.</summary>
    public string Commands(Naming naming, IEnumerable<string[]> afterwards)
    {
        List<string[]> lines = [.. Lines(naming), .. afterwards];
        for (var earlier = Before; earlier is not null; earlier = earlier.Before)
        {
            lines.InsertRange(0, earlier.Lines(earlier.AsStep));
        }

        lines.InsertRange(0, Before is null ? [] : [["mkdir", "-p", Steps]]);
        return string.Join(" &&\n", lines.Select(words => string.Join(' ', words.Select(Quoted))));
    }

    /// <summary>Returns its path.</summary>
    public string AddFile(string name, byte[] content)
    {
        string path = Inputs + name;
        for (int copy = 2; !Files.TryAdd(path, content); copy++)
        {
            path = $"{Inputs}{copy}-{name}";
        }

        return path;
    }

    /// <summary>Adds an option unless its value is null, and returns the value.</summary>
    public T Add<T>(string option, T value)
    {
        options.AddRange(value switch
        {
            null or false => [],
            true => [option],
            _ => [option, Convert.ToString(value, CultureInfo.InvariantCulture)!],
        });
        return value;
    }

    /// <summary>
    /// A picture painted stroke by stroke depends on the strokes' order, which only its source map records.
    /// </summary>
    public void Replay(byte[] map)
    {
        string path = AddFile("painting.nsmap", map);
        string[] Apply(MapFile file, string output) =>
            ["nativesynth", "apply", path, file.Path, "-o", output, .. ApplyOptions(file), .. AlphaOptions(file)];
        Script = outputs => Material.Zip(outputs, Apply);
    }

    /// <summary>
    /// For commands that name their own files, in <paramref name="folder"/>. Each result is then copied from its path.
    /// </summary>
    public void Deliver(string[][] lines, string folder) =>
        Script = outputs => lines.Concat(Results.Zip(outputs, (file, output) => Copy(file.Path, output, folder)));

    /// <summary>With nothing to crop or scale, 'prepare' only writes a picture anew.</summary>
    public static string[] Copy(string path, string output, string madeIn) =>
        path.StartsWith(madeIn, StringComparison.Ordinal) && Path.GetExtension(path) == Path.GetExtension(output)
            ? ["cp", path, output]
            : ["nativesynth", "prepare", path, "-o", output];

    private static string Quoted(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./,=".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string[] ApplyOptions(MapFile file) => file.Role switch
    {
        "normal" => [Flags.As, "normal"],
        "normal-dx" => [Flags.As, "normal", Flags.Normals, "directx"],
        "height-map" => [Flags.As, "height"],
        "id-map" => [Flags.As, "ids"],
        _ => [],
    };

    private static string[] AlphaOptions(MapFile file) => file.AlphaIsData ? [Flags.AlphaIsData] : [];

    private IEnumerable<string[]> Lines(Naming naming)
    {
        string[] outputs = naming.Paths(Results);
        if (Script is not null)
        {
            return Script(outputs);
        }

        List<string> words = ["nativesynth", command, Material[0].Path, "-o", outputs[0], .. options];
        foreach (var (file, output) in Material.Zip(outputs).Skip(1))
        {
            words.AddRange([$"--{(command, file.Role) switch { ("prepare", "guide") => "with", _ => file.Role }}", file.Path]);
            words.AddRange(file.AlphaIsData ? [Flags.DataAlpha, file.Path] : []);
            bool isBeside = output == $"{naming.Base}_{Path.GetFileName(file.Path)}";
            words.AddRange(isBeside ? [] : [Flags.MapOutput, $"{file.Path}={output}"]);
        }

        return [[.. words]];
    }
}
