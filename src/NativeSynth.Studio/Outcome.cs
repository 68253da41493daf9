using System.IO.Compression;
using System.Text;

namespace NativeSynth.Studio;

/// <summary>A finished job, and the ways to look at it, take it away or go on from it. A mere preview has only its picture.</summary>
internal sealed class Outcome(Raster image)
{
    /// <summary>A source map, with a painter's working planes.</summary>
    private const int BytesPerPixel = 26;

    private Raster[]? nextInputs;

    public Raster Image => image;

    public SynthesisResult? Result { get; init; }

    public Recipe? Recipe { get; init; }

    /// <summary>The results of the material's other maps.</summary>
    public Raster[] Maps { get; init; } = [];

    public Easel? Easel { get; init; }

    public bool WasRepainted { get; init; }

    /// <summary>It counts its pictures twice, for the next step's copy, and the input files, which it keeps alive.</summary>
    public long Bytes => 2 * Pictures.Sum(Caps.BytesOf) + (Result is null ? 0 : (long)BytesPerPixel * image.Width * image.Height)
        + (Recipe?.Files.Values.Sum(file => file.LongLength) ?? 0);

    private IEnumerable<Raster> Pictures => Maps.Prepend(image);

    /// <summary>The name of each picture's file.</summary>
    public string[] Names(Naming naming) => naming.Paths(Recipe?.Material ?? [new("preview.png", null, "", IsFloat: false)]);

    /// <summary>Its pictures as the next command reads them from this one's files, so that both give the same bytes.</summary>
    public Raster[] AsInputs(CancellationToken cancellation) => nextInputs ??=
    [
        .. Pictures.Zip(Names(Recipe!.AsStep), Recipe.Material).Select(each =>
        {
            using var file = new MemoryStream();
            each.First.Encode(file, Raster.FormatFor(each.Second), 0, cancellation);
            return Raster.Decode(file.ToArray(), each.Third.Name);
        }),
    ];

    public Raster? View(string name) => name switch
    {
        "image" => image,
        "patches" => Result?.Map.DrawPatches(),
        "features" => Result?.Features,
        _ => int.TryParse(name, out int index) ? Maps.ElementAtOrDefault(index) : null,
    };

    public void WriteZip(Stream stream, Naming naming, CancellationToken cancellation)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, Action<Stream> write)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            write(entry);
        }

        string[] names = Names(naming);
        foreach (var (name, picture) in names.Zip(Pictures))
        {
            Add(name, entry => picture.Encode(entry, Raster.FormatFor(name), 0, cancellation));
        }

        if (Result is not null)
        {
            Add($"{naming.Base}.nsmap", entry => Result.Map.Encode(entry, cancellation));
        }

        (string Name, string? Text)[] texts =
            [("command.txt", Recipe is null ? null : Recipe.Commands(naming) + "\n"), ($"{naming.Base}.svg", Result?.Svg), ($"{naming.Base}.tsx", Result?.ToTsx(names[0]))];
        foreach (var (name, text) in texts.Where(each => each.Text is not null))
        {
            Add(name, entry => entry.Write(Encoding.UTF8.GetBytes(text!)));
        }

        foreach (var (name, content) in Recipe?.Files ?? [])
        {
            Add(name, entry => entry.Write(content));
        }
    }
}
