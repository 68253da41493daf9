using System.Numerics;
using System.Text.Json;
using NativeSynth.Execution;
using NativeSynth.Features;

namespace NativeSynth.Fields;

/// <summary>The design format of docs/fields.md. Every error names the entry at fault.</summary>
internal static class DesignReader
{
    public const int Version = 1;

    private const int DefaultSide = 512, MostSingularities = 256;
    private const float Radians = MathF.PI / 180, FarthestPoint = 1e6f;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false };

    public static FieldDesign Read(string json, string name)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using var document = JsonDocument.Parse(json.TrimStart('\uFEFF'), Lenient);
            return Read(new Entry(document.RootElement, ""), name);
        }
        catch (JsonException error)
        {
            string line = error.LineNumber is { } number ? $" at line {number + 1}" : "";
            throw new InputException($"{name}: not valid JSON{line}: {error.Message.Split(" LineNumber")[0]}", error);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private static FieldDesign Read(Entry root, string name)
    {
        if (root.Required("version").Whole(1, int.MaxValue) is var version && version > Version)
        {
            throw new InvalidDataException($"this design has version {version}, and this release reads up to {Version}; update NativeSynth");
        }

        root.Allow("version", "width", "height", "symmetry", "strokes", "directions", "sources", "sinks", "vortices", "singularities");
        int width = root["width"]?.Whole(1, Limits.MaxSide) ?? DefaultSide, height = root["height"]?.Whole(1, Limits.MaxSide) ?? width;
        Limits.CheckSize(width, height, name);
        List<Stroke> strokes = [.. root.Items("strokes").Select(ReadStroke), .. root.Items("directions").Select(ReadDirection)];
        List<Singularity> singularities =
        [
            .. root.Items("sources").Select(entry => ReadWhole(entry.Allow("at", "weight"), 0)),
            .. root.Items("sinks").Select(entry => ReadWhole(entry.Allow("at", "weight"), 180)),
            .. root.Items("vortices").Select(entry => ReadWhole(entry.Allow("at", "weight", "clockwise"), entry["clockwise"]?.Truth() == false ? -90 : 90)),
            .. root.Items("singularities").Select(ReadSingularity),
        ];
        return strokes.Count + singularities.Count == 0 ? throw new InvalidDataException("the design is empty; give it a stroke, a direction or a singularity")
            : singularities.Count > MostSingularities ? throw new InvalidDataException($"a design holds at most {MostSingularities} sources, sinks, vortices and singularities")
            : new FieldDesign(width, height, root["symmetry"]?.Whole(1, Rosy.MostFolds) ?? 1, strokes, singularities);
    }

    private static Stroke ReadStroke(Entry entry)
    {
        Vector2[] points = [.. entry.Allow("points", "weight").Items("points").Select(point => point.Point())];
        return points.Distinct().Count() < 2 ? throw entry.Error("needs two or more different points") : new Stroke(points, entry.Weight());
    }

    private static Stroke ReadDirection(Entry entry)
    {
        Vector2 at = entry.Allow("at", "angle", "weight").Required("at").Point(), step = Rosy.AtAngle(entry.Required("angle").Number(-1e6f, 1e6f) * Radians);
        return new Stroke([at - step, at + step], entry.Weight());
    }

    private static Singularity ReadWhole(Entry entry, float degrees) => new(entry.Required("at").Point(), 1, IsWhole: true, degrees * Radians, entry.Weight());

    private static Singularity ReadSingularity(Entry entry) =>
        entry.Allow("at", "index", "angle", "weight").Required("index").Whole(-Rosy.MostFolds, Rosy.MostFolds) is not 0 and var index
        ? new(entry.Required("at").Point(), index, IsWhole: false, entry["angle"]?.Number(-1e6f, 1e6f) * Radians, entry.Weight())
        : throw entry.Required("index").Error("cannot be 0; a core is 1 and a delta is -1");

    /// <summary>A JSON value that knows its own path.</summary>
    private readonly record struct Entry(JsonElement Value, string Path)
    {
        public Entry? this[string key] => Value.ValueKind != JsonValueKind.Object ? throw Error("must be an object in { }")
            : Value.TryGetProperty(key, out var child) && child.ValueKind != JsonValueKind.Null ? new Entry(child, Path.Length == 0 ? key : $"{Path}.{key}") : null;

        public InvalidDataException Error(string problem) => new($"{(Path.Length == 0 ? "the design" : Path)} {problem}");

        public Entry Required(string key) => this[key] ?? throw Error($"lacks \"{key}\"");

        /// <summary>A misspelt key would otherwise be passed over in silence.</summary>
        public Entry Allow(params string[] keys)
        {
            _ = this[keys[0]];
            string? stranger = Value.EnumerateObject().Select(property => property.Name).FirstOrDefault(key => !keys.Contains(key));
            return stranger is null ? this : throw Error($"has the unknown key \"{stranger}\"; it takes {string.Join(", ", keys)}");
        }

        public IEnumerable<Entry> Items(string key) =>
            this[key] is not { } list ? [] : list.Value.ValueKind != JsonValueKind.Array ? throw list.Error("must be a list in [ ]") : list.Items();

        public float Number(float least, float most) => Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out double number) && number >= least && number <= most
            ? (float)number
            : throw Error(FormattableString.Invariant($"must be a number from {least} to {most}, not {Shown()}"));

        public int Whole(int least, int most) =>
            Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out double number) && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Error($"must be a whole number from {least} to {most}, not {Shown()}");

        public bool Truth() =>
            Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean() : throw Error($"must be true or false, not {Shown()}");

        public float Weight() => this["weight"]?.Number(0.001f, 1000) ?? 1;

        public Vector2 Point() => Value.ValueKind == JsonValueKind.Array && Items().ToArray() is [var x, var y]
            ? new(x.Number(-FarthestPoint, FarthestPoint), y.Number(-FarthestPoint, FarthestPoint))
            : throw Error($"must be [x, y], not {Shown()}");

        private IEnumerable<Entry> Items()
        {
            string path = Path;
            return Value.EnumerateArray().Select((item, index) => new Entry(item, $"{path}[{index}]"));
        }

        private string Shown() => string.Concat(Value.GetRawText().Where(letter => !char.IsControl(letter)).Take(40));
    }
}
