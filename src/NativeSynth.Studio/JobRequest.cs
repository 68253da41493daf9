using System.Text.Json.Serialization;

namespace NativeSynth.Studio;

/// <summary>What the page asks for, beside the generated fields. Each picture is the id of an upload.</summary>
internal sealed partial record JobRequest(string Job)
{
    public string? Sample { get; init; }

    public MapRequest[]? Maps { get; init; }

    /// <summary>An earlier result, which stands with all its maps in place of the sample and those.</summary>
    public string? From { get; init; }

    /// <summary>
    /// For a result that is only one of several to choose from, and so must not cancel the one on show.
    /// </summary>
    public bool Aside { get; init; }

    /// <summary>Keep only the picture, scaled down to this side.</summary>
    public int? Thumbnail { get; init; }

    public string? SourceMask { get; init; }

    public bool LatticeOff { get; init; }

    public double[]? Lattice { get; init; }

    public bool UnitsOff { get; init; }

    public string? Joints { get; init; }

    /// <summary>For derive: the light comes from no side.</summary>
    public bool LightNone { get; init; }

    public double[]? Corners { get; init; }

    public bool DirectX { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    public string? Mask { get; init; }

    /// <summary>For fill, in place of a mask: the pixels to add at the left, top, right and bottom.</summary>
    public int[]? Extend { get; init; }

    public string? Target { get; init; }

    public string? Labels { get; init; }

    /// <summary>
    /// For paint, in place of labels, and for a tile set of terrains: the materials beside the sample's own.
    /// </summary>
    public FurtherMaterial[]? Materials { get; init; }

    /// <summary>What to call each material, the sample's own first.</summary>
    public string?[]? Names { get; init; }

    /// <summary>The colour of each material in the target, as RRGGBB.</summary>
    public string[]? Palette { get; init; }

    public string[]? Layers { get; init; }

    public string? Shape { get; init; }

    public string? Design { get; init; }

    /// <summary>For paint, the result that a stroke starts from.</summary>
    public string? Previous { get; init; }

    /// <summary>If that result is gone, ask for it, and do not paint afresh.</summary>
    public bool RequiresPrevious { get; init; }

    /// <summary>For the job tile-sizes, the sides to try.</summary>
    public int[]? Sides { get; init; }

    /// <summary>The ids of all that the job reads.</summary>
    public IEnumerable<string> Inputs()
    {
        var materials = Materials ?? [];
        var maps = materials.SelectMany(each => each?.Maps ?? []).Concat(Maps ?? []);
        string?[] ids =
        [
            Sample, From, SourceMask, Joints, Mask, Target, Labels, Shape, RequiresPrevious ? Previous : null,
            .. Layers ?? [], .. materials.Select(each => each?.Sample), .. maps.Select(map => map?.Picture),
        ];
        return ids.OfType<string>();
    }
}

/// <summary>
/// A further map of the material. Its role is the command line's option: with, normal, normal-dx, guide, height-map or
/// id-map.
/// </summary>
internal sealed record MapRequest(string Picture, string Role, string? Shows = null);

internal sealed record FurtherMaterial(string Sample, MapRequest[] Maps);

/// <summary>A further map of a result, with the page's word for its role.</summary>
internal sealed record NamedMap(string Name, string Role);

/// <summary>What a file was taken for: a <see cref="MapRole"/> in small letters, or normal-dx.</summary>
internal sealed record SortedMap(string Picture, string Role);

/// <summary>Uploads to be told apart. With <paramref name="Sample"/>, that is the colour whatever its name.</summary>
internal sealed record MaterialRequest(string[] Pictures, string? Sample = null);

/// <summary>One line of an answer. A job sends progress, and then a result or an error.</summary>
internal sealed record Reply
{
    public double? Progress { get; init; }

    public string? Error { get; init; }

    /// <summary>The error with the names of options still in backticks, for the page to put its own words.</summary>
    public string? Cause { get; init; }

    /// <summary>The ids that must be sent or made again.</summary>
    public string[]? Missing { get; init; }

    public string? Id { get; init; }

    public string? Command { get; init; }

    public string? FileName { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    /// <summary>Whether a stroke went on from its previous result. It cannot if that is no longer held.</summary>
    public bool? Repainted { get; init; }

    /// <summary>The JSON of 'inspect'.</summary>
    public string? Profile { get; init; }

    public SortedMap[]? Maps { get; init; }

    /// <summary>How each map was derived.</summary>
    public IReadOnlyList<string>? Report { get; init; }

    /// <summary>A result's further maps, in the order of their views.</summary>
    public NamedMap[]? Material { get; init; }

    /// <summary>How many pictures a result has.</summary>
    public int? Count { get; init; }

    /// <summary>The sides at which a tile set can be made.</summary>
    public int[]? Sides { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JobRequest))]
[JsonSerializable(typeof(MaterialRequest))]
[JsonSerializable(typeof(ProjectFile))]
[JsonSerializable(typeof(Reply))]
internal sealed partial class Wire : JsonSerializerContext;
