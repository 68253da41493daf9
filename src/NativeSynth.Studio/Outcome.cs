using System.IO.Compression;
using System.Text;

namespace NativeSynth.Studio;

/// <summary>A further map of the material, and the name of its result.</summary>
internal sealed record Carried(Raster Picture, ApplyOptions Options, string Name);

/// <summary>A finished job, and the ways to look at it or take it away. A mere preview has only its picture.</summary>
internal sealed record Outcome(Raster Image, SynthesisResult? Result = null, Recipe? Recipe = null)
{
    /// <summary>A source map, with a painter's working planes.</summary>
    private const int BytesPerPixel = 26;

    public IReadOnlyList<Carried> Maps { get; init; } = [];

    public Easel? Easel { get; init; }

    public string FileName => NameFor(Image);

    /// <summary>It counts the inputs too, which it keeps alive.</summary>
    public long Bytes => Caps.BytesOf(Image) + (long)BytesPerPixel * Image.Width * Image.Height
        + Maps.Sum(map => Caps.BytesOf(map.Picture)) + (Recipe?.Files.Values.Sum(file => file.LongLength) ?? 0);

    public static string NameFor(Raster picture) => picture.Depth == PixelDepth.Bits32Float ? "result.tif" : "result.png";

    public Raster? View(string name, CancellationToken cancellation) => name switch
    {
        "image" => Image,
        "patches" => Result?.Map.DrawPatches(),
        "features" => Result?.Features,
        _ => int.TryParse(name, out int index) && Maps.ElementAtOrDefault(index) is { } map ? Apply(map, cancellation) : null,
    };

    public void WriteZip(Stream stream, CancellationToken cancellation)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, Action<Stream> write)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            write(entry);
        }

        void AddPicture(string name, Raster picture) => Add(name, entry => picture.Encode(entry, Raster.FormatFor(name), 0, cancellation));

        AddPicture(FileName, Image);
        if (Result is null || Recipe is null)
        {
            return;
        }

        foreach (var map in Maps)
        {
            AddPicture($"result_{map.Name}", Apply(map, cancellation));
        }

        Add("result.nsmap", entry => Result.Map.Encode(entry, cancellation));
        Add("command.txt", entry => entry.Write(Encoding.UTF8.GetBytes(Recipe.Command + "\n")));
        foreach (var (name, content) in Result.Svg is { } svg ? Recipe.Files.Append(new("result.svg", Encoding.UTF8.GetBytes(svg))) : Recipe.Files)
        {
            Add(name, entry => entry.Write(content));
        }
    }

    private Raster Apply(Carried map, CancellationToken cancellation) => Result!.Map.Apply(map.Picture, map.Options, null, cancellation);
}
