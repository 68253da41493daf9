using System.Text.Json;
using System.Text.RegularExpressions;

namespace NativeSynth;

/// <summary>Respells the options that the library's messages name, such as `SourceMasks`, for a front end.</summary>
internal static partial class OptionNames
{
    public static string AsFlags(string message) => Quoted().Replace(message.Replace("switch `Islands` off", "give --no-islands", StringComparison.Ordinal), match => "--" + match.Groups[1].Value switch
    {
        "SourceMasks" => "source-mask",
        "FeatureMaps" => "feature-map",
        "Guides" => "guide",
        "Layers" => "layer",
        "Tiling" => "tile",
        var name => JsonNamingPolicy.KebabCaseLower.ConvertName(name),
    });

    public static string AsFields(string message) => Quoted().Replace(message, match => JsonNamingPolicy.SnakeCaseLower.ConvertName(match.Groups[1].Value));

    [GeneratedRegex("`([A-Z][A-Za-z]+)`")]
    private static partial Regex Quoted();
}
