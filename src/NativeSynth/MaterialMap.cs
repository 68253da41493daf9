using NativeSynth.Codecs;
using NativeSynth.Materials;

namespace NativeSynth;

/// <summary>One picture of a <see cref="Material"/>.</summary>
public sealed class MaterialMap
{
    internal MaterialMap(string name, MapType type, NormalConvention normals, Raster image) =>
        (Name, Type, Normals, Image) = (name, type, normals, image);

    /// <summary>Its file's name, without the folder.</summary>
    public string Name { get; }

    /// <summary>The name that it is saved under: its own, but data leaves JPEG for PNG, and HDR for EXR, so that nothing is lost.</summary>
    public string OutputName => FormatTraits.Named(Name) switch
    {
        null => Path.ChangeExtension(Name, ".tif"),
        { } format when Role == MapRole.Color || !FormatTraits.Of(format).IsLossy => Name,
        _ => Path.ChangeExtension(Name, Image.Depth == PixelDepth.Bits32Float ? ".exr" : ".png"),
    };

    /// <summary>What it was taken for. Of a packed picture, that is what its red, green and blue are.</summary>
    public MapRole Role => Type.Role;

    /// <summary>Which way green points, or None if it is no normal map.</summary>
    public NormalConvention Normals { get; }

    /// <summary>How it is rendered, for <see cref="ApplyOptions.Kind"/>.</summary>
    public MapKind Kind => Role switch { MapRole.Height => MapKind.Height, MapRole.Ids => MapKind.Ids, _ => MapKind.Auto };

    /// <summary>Its pixels.</summary>
    public Raster Image { get; }

    internal MapType Type { get; }

    /// <summary>The picture may be the caller's, so the title goes on another view of its pixels.</summary>
    internal MaterialMap Titled(string? title)
    {
        if (Image.Title == title)
        {
            return this;
        }

        var titled = Image.With(Image.Metadata);
        titled.Title = title;
        return new(Name, Type, Normals, titled);
    }
}
