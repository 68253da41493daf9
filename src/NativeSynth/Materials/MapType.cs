using Q = NativeSynth.Materials.Quantity;

namespace NativeSynth.Materials;

/// <summary>A kind of file in a material, and what each of its channels holds.</summary>
/// <param name="Word">Its name in <see cref="MaterialOptions.Roles"/>.</param>
/// <param name="Role">As programs see it.</param>
/// <param name="Description">For the report.</param>
/// <param name="Channels">Red, green, blue and alpha; or one for a grey map.</param>
internal sealed record MapType(string Word, MapRole Role, string Description, params Quantity[] Channels)
{
    public static readonly MapType
        Color = new("color", MapRole.Color, "colour", Q.Color, Q.Color, Q.Color),
        Normal = new("normal", MapRole.Normal, "normal", Q.Normal, Q.Normal, Q.Normal),
        Height = new("height", MapRole.Height, "height", Q.Height),
        Roughness = new("roughness", MapRole.Roughness, "roughness", Q.Roughness),
        Gloss = new("gloss", MapRole.Other, "gloss", Q.Gloss),
        Metalness = new("metalness", MapRole.Metalness, "metalness", Q.Metalness),
        Occlusion = new("occlusion", MapRole.Occlusion, "occlusion", Q.Occlusion),
        Opacity = new("opacity", MapRole.Opacity, "opacity", Q.Opacity),
        Emission = new("emission", MapRole.Emission, "emission", Q.Emission, Q.Emission, Q.Emission),
        Ids = new("ids", MapRole.Ids, "IDs"),
        Other = new("other", MapRole.Other, "other data"),
        Skip = new("skip", MapRole.Other, "skipped, as asked");

    public static readonly MapType
        Orm = new("orm", MapRole.Packed, "occlusion, roughness and metalness", Q.Occlusion, Q.Roughness, Q.Metalness),
        Rma = new("rma", MapRole.Other, "roughness, metalness and occlusion", Q.Roughness, Q.Metalness, Q.Occlusion),
        Mra = new("mra", MapRole.Other, "metalness, roughness and occlusion", Q.Metalness, Q.Roughness, Q.Occlusion),
        MaskMap = new(
            "mask-map", MapRole.Other, "packed metalness, occlusion and gloss", Q.Metalness, Q.Occlusion, Q.None,
            Q.Gloss),
        MetallicSmoothness = new(
            "metallic-smoothness", MapRole.Other, "packed metalness and gloss", Q.Metalness, Q.None, Q.None, Q.Gloss),
        MetallicRoughness = new(
            "metallic-roughness", MapRole.Other, "packed roughness and metalness", Q.None, Q.Roughness, Q.Metalness),
        ColorHeight =
            new("color-height", MapRole.Color, "colour with a height in alpha", [.. Color.Channels, Q.Height]),
        NormalRoughness = new(
            "normal-roughness", MapRole.Normal, "normal with a roughness in alpha", [.. Normal.Channels, Q.Roughness]);

    /// <summary>Only written. A colour that is read keeps its alpha as it is.</summary>
    public static readonly MapType ColorOpacity = Color with { Channels = [.. Color.Channels, Q.Opacity] };

    public static readonly MapType[] All =
    [
        Color, Normal, Height, Roughness, Gloss, Metalness, Occlusion, Opacity, Emission, Ids, Orm, Rma, Mra, MaskMap,
        MetallicSmoothness, MetallicRoughness, ColorHeight, NormalRoughness, Other, Skip,
    ];

    public bool HasDataInAlpha => Channels is [_, _, _, not Q.Opacity];

    public bool IsPacked => Channels.Distinct().Count() > 1;

    /// <summary>The first channel of such a picture that holds a quantity, or null.</summary>
    public int? ChannelOf(Quantity quantity, Raster picture) => Array.IndexOf(Channels, quantity) switch
    {
        < 0 when quantity == Q.Opacity && Role == MapRole.Color && picture.HasAlpha => picture.Channels - 1,
        < 0 => null,
        3 => picture.Channels % 2 == 0 ? picture.Channels - 1 : null,
        var channel => Math.Min(channel, picture.ColorChannels - 1),
    };

    public Raster WithAlphaAsData(Raster picture) =>
        picture.WithAlphaAsData(Channels is [.., Q.Height] ? MapKind.Height : MapKind.Auto);
}
