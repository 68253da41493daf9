namespace NativeSynth.Studio;

/// <summary>
/// A finished job, and the ways to look at it, take it away or go on from it. A mere preview has only its picture.
/// </summary>
internal sealed record Outcome(Raster Image)
{
    /// <summary>For each pixel: a source map with its features, and a painter's working planes.</summary>
    private const int MapBytes = 10, EaselBytes = 16;

    private Raster[]? nextInputs;

    public SynthesisResult? Result { get; init; }

    public Recipe? Recipe { get; init; }

    /// <summary>The results of the material's other maps.</summary>
    public Raster[] Maps { get; init; } = [];

    public Easel? Easel { get; init; }

    public bool WasRepainted { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string>? Report { get; init; }

    /// <summary>
    /// It counts its pictures twice, for the next step's copy, and the input files, which it keeps alive.
    /// </summary>
    public long Bytes => 2 * Pictures.Sum(Caps.BytesOf)
        + (long)Image.Width * Image.Height * ((Result is null ? 0 : MapBytes) + (Easel is null ? 0 : EaselBytes))
        + (Recipe?.Files.Values.Sum(file => file.LongLength) ?? 0);

    public IEnumerable<Raster> Pictures => Maps.Prepend(Image);

    /// <summary>The name of each picture's file.</summary>
    public string[] Names(Naming naming) =>
        naming.Paths(Recipe?.Results ?? [new("preview.png", null, "", IsFloat: false)]);

    /// <summary>
    /// Its pictures as the next command reads them from this one's files, so that both give the same bytes.
    /// </summary>
    public Raster[] AsInputs(CancellationToken cancellation) => nextInputs ??=
        [.. Contents(cancellation).Zip(Recipe!.Results, (content, file) => Raster.Decode(content, file.Name))];

    /// <summary>The bytes of the files in which the next command finds its pictures.</summary>
    public IEnumerable<byte[]> Contents(CancellationToken cancellation) =>
        Pictures.Zip(Names(Recipe!.AsStep), (picture, name) =>
        {
            using var file = new MemoryStream();
            picture.Encode(file, Raster.FormatFor(name), 0, cancellation);
            return file.ToArray();
        });

    public Raster? View(string name) => name switch
    {
        "image" => Image,
        "patches" => Result?.Map.DrawPatches(),
        "features" => Result?.Features,
        _ => int.TryParse(name, out int index) ? Maps.ElementAtOrDefault(index) : null,
    };
}
