using System.Text;

namespace NativeSynth.Studio;

/// <summary>What the files of a result are called. With no <paramref name="Format"/>, and for data in any case, nothing is lost.</summary>
/// <param name="Base">The colour's stem, with which the others start.</param>
/// <param name="Format">An extension without its dot.</param>
/// <param name="Shortens">Whether a map's name drops what it shares with the colour's, so that rock_normal becomes wall_normal.</param>
internal sealed record Naming(string Base, string? Format = null, bool Shortens = false)
{
    private const int LongestBase = 120;
    private const string Separators = "_-. ";

    private static readonly string[] Formats = ["png", "tif", "exr", "tga", "jpg"];

    public static Naming Chosen(string? name, string? format)
    {
        if (name is not null && (name is "" or ['-' or '.', ..] || Encoding.UTF8.GetByteCount(name) > LongestBase || name.Any(Upload.IsUnsafe)))
        {
            throw new InputException($"the name must have 1 to {LongestBase} bytes, start with no dash or dot, and hold none of / \\ : * ? \" < > |");
        }

        return format is null || Formats.Contains(format)
            ? new(name ?? "result", format, Shortens: name is not null)
            : throw new InputException($"the format is one of {string.Join(", ", Formats)}, not '{format}'");
    }

    /// <summary>A path for each picture of a material, which has the sample first.</summary>
    public string[] Paths(IReadOnlyList<MapFile> material)
    {
        string[] stems = [.. material.Select(file => Path.GetFileNameWithoutExtension(file.Name))];
        int shared = Shortens ? SharedWords(stems) : 0;
        return [.. material.Select((file, index) => (index == 0 ? Base : $"{Base}_{stems[index][shared..]}") + Extension(file))];
    }

    /// <summary>The length of the whole words with which all names start.</summary>
    private static int SharedWords(string[] stems)
    {
        int length = stems.Min(stem => Math.Min(stem.Length - 1, stem.AsSpan().CommonPrefixLength(stems[0])));
        return stems[0].AsSpan(0, Math.Max(0, length)).LastIndexOfAny(Separators) + 1;
    }

    private string Extension(MapFile file) => Format is not null && (Format != "jpg" || file.Role is null) ? $".{Format}" : Raster.FormatFor(file.Name) switch
    {
        ImageFormat.Exr or ImageFormat.Hdr => ".exr",
        ImageFormat.Jpeg => ".png",
        _ when file.Role is null => file.IsFloat ? ".tif" : ".png",
        _ => Path.GetExtension(file.Name),
    };
}
