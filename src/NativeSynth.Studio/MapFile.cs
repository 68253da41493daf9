namespace NativeSynth.Studio;

/// <summary>One picture of a step's material, as its command knows it.</summary>
/// <param name="Name">The user's name for it, whose stem no other map of the material has.</param>
/// <param name="Role">The command line's option for it, or null for the sample.</param>
/// <param name="Path">Where the command reads it.</param>
/// <param name="IsFloat">Whether its values need a format of floats.</param>
internal sealed record MapFile(string Name, string? Role, string Path, bool IsFloat)
{
    public static readonly string[] Roles = ["with", "normal", "normal-dx", "guide", "height-map", "id-map"];

    /// <summary>
    /// The page's word for what it shows, such as roughness, which the command line's option does not tell.
    /// </summary>
    public string? Shows { get; init; }

    /// <summary>As <see cref="ApplyOptions.AlphaIsData"/>.</summary>
    public bool AlphaIsData { get; init; }

    public ApplyOptions Options => new()
    {
        AlphaIsData = AlphaIsData,
        Normals = Role switch { "normal" => NormalConvention.OpenGl, "normal-dx" => NormalConvention.DirectX, _ => NormalConvention.None },
        Kind = Role switch { "height-map" => MapKind.Height, "id-map" => MapKind.Ids, _ => MapKind.Auto },
    };

    /// <summary>Its role among a material's files, or null if only its name or its pixels can tell.</summary>
    public string? Word => Role switch
    {
        null => "color",
        "normal" => "normal-gl",
        "normal-dx" => "normal-dx",
        "height-map" => "height",
        "id-map" => "ids",
        _ => Shows is "roughness" or "metalness" or "occlusion" or "packed" or "opacity" or "emission" ? Shows : null,
    };

    public static MapFile Of(MaterialMap map, string name, string path)
    {
        var (role, shows) = map.Role switch
        {
            MapRole.Normal => (map.Normals == NormalConvention.DirectX ? "normal-dx" : "normal", null),
            MapRole.Height => ("height-map", null),
            MapRole.Ids => ("id-map", null),
            MapRole.Other or MapRole.Color => ("with", null),
            _ => ("with", map.Role.ToString().ToLowerInvariant()),
        };
        return new(name, role, path, map.Image.Depth == PixelDepth.Bits32Float) { Shows = shows };
    }

    public NamedMap Describe() => new(Name, Shows ?? Role ?? "color");
}
