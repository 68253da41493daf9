using System.Text.RegularExpressions;

namespace NativeSynth.Materials;

/// <summary>What a file's name says of a map. The last telling word decides, since the material's own name comes first and may be "rough_metal".</summary>
internal sealed partial class MapName
{
    private static readonly (MapRole Role, string Words)[] Vocabulary =
    [
        (MapRole.Color, "color colour col basecolor basecolour albedo diffuse diff dif"),
        (MapRole.Normal, "normal normals nor nrm norm normalgl normaldx"),
        (MapRole.Height, "height heightmap displacement displace disp bump"),
        (MapRole.Ids, "id ids matid materialid"),
        (MapRole.Roughness, "roughness rough rgh"),
        (MapRole.Metalness, "metalness metallic metal"),
        (MapRole.Occlusion, "ao occlusion ambientocclusion"),
        (MapRole.Packed, "arm orm occlusionroughnessmetallic"),
        (MapRole.Opacity, "opacity alpha"),
        (MapRole.Emission, "emission emissive emit"),
        (MapRole.Other, "specular spec gloss glossiness smoothness cavity curvature translucency translucent transmission thickness fuzz mask "
            + "anisotropy sheen scattering ior metallicroughness roughnessmetallic metallicsmoothness"),
    ];

    private static readonly Dictionary<string, MapRole> Roles =
        Vocabulary.SelectMany(entry => entry.Words.Split(' ').Select(word => (word, entry.Role))).ToDictionary();

    private readonly string[] words;
    private readonly int roleAt;

    /// <summary>With <paramref name="colour"/>, the words that it shares with the colour's name are the material's, and tell nothing.</summary>
    public MapName(string file, MapName? colour = null)
    {
        string stem = Synonyms().Replace(Path.GetFileNameWithoutExtension(file), match => match.Groups["packed"].Success ? "_orm_" : "_");
        words = [.. Word().Matches(stem).Select(match => match.Value.ToLowerInvariant())];
        int shared = colour is null ? 0 : words.Zip(colour.words.Take(colour.roleAt)).TakeWhile(pair => pair.First == pair.Second).Count();
        roleAt = Array.FindLastIndex(words, Roles.ContainsKey) is var last && last >= shared ? last : -1;
        Role = roleAt >= 0 ? Roles[words[roleAt]] : words is [_, .., "n"] ? MapRole.Normal : null;

        // An "EmissiveColor" or a "SpecularColor" is not the colour.
        if (Role == MapRole.Color && roleAt > shared && Roles.TryGetValue(words[roleAt - 1], out var owner) && owner is MapRole.Emission or MapRole.Other)
        {
            Role = owner;
        }

        // ambientCG's preview has the material's bare name.
        IsPreview = words.Skip(Math.Max(shared, roleAt)).Any(word => word is "preview" or "thumb" or "thumbnail" or "render")
            || (shared > 0 && shared == words.Length);
    }

    /// <summary>Null if no word tells.</summary>
    public MapRole? Role { get; }

    public bool IsPreview { get; }

    public bool IsBump => roleAt >= 0 && words[roleAt] == "bump";

    /// <summary>None if the name does not tell.</summary>
    public NormalConvention Convention
    {
        get
        {
            string[] near = [.. words.Skip(roleAt - 2)];
            return near.Any(word => word is "dx" or "directx" or "direct" or "normaldx") ? NormalConvention.DirectX
                : near.Any(word => word is "gl" or "ogl" or "opengl" or "normalgl") ? NormalConvention.OpenGl
                : NormalConvention.None;
        }
    }

    /// <summary>Packed maps that are spelled out, and the colour space "Non-Color".</summary>
    [GeneratedRegex("(?<packed>(occlusion|ao)[-_ ]?rough(ness)?[-_ ]?metal(lic|ness)?)|non[-_ ]?colou?r", RegexOptions.IgnoreCase)]
    private static partial Regex Synonyms();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+")]
    private static partial Regex Word();
}
