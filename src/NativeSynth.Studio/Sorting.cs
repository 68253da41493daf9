namespace NativeSynth.Studio;

/// <summary>Tells uploads apart as the maps of one material, by the library's rule.</summary>
internal static class Sorting
{
    /// <summary>A sample that is known to be the colour goes by this name, whatever its own says.</summary>
    private const string Colour = "color";

    public static Reply Sort(MaterialRequest request, Shelf shelf)
    {
        shelf.Require(request.Pictures.Append(request.Sample).OfType<string>());
        List<Raster> pictures = [];
        Dictionary<string, string> idsByName = [];
        foreach (var upload in request.Pictures.Distinct().Select(shelf.Get<Upload>))
        {
            pictures.AddRange(idsByName.TryAdd(upload.GivenName, upload.Id) ? [upload.Picture] : []);
        }

        if (request.Sample is not null)
        {
            pictures.Add(Raster.Decode(shelf.Get<Upload>(request.Sample).File, Colour));
            idsByName[Colour] = request.Sample;
        }

        var material = Material.Of(pictures, new() { Roles = request.Sample is null ? [] : [$"{Colour}=color"] });
        return new()
        {
            Maps = [.. material.Maps.Select(map => new SortedMap(idsByName[map.Name], RoleOf(map)))],
            Warnings = [.. material.Report.Select(line => WarningOf(line, material)).OfType<string>()],
        };
    }

    /// <summary>As a folder's map is judged: the library then gives another picture, which is marked so.</summary>
    public static bool HasDataInAlpha(Upload map, Upload colour)
    {
        if (map.Picture.Channels % 2 == 1 || map.GivenName == colour.GivenName)
        {
            return false;
        }

        var both = Material.Of([colour.Picture, map.Picture], new() { Roles = [$"{colour.GivenName}=color"] });
        return both.Maps is [_, var judged] && judged.Image != map.Picture;
    }

    private static string RoleOf(MaterialMap map) =>
        map.Normals == NormalConvention.DirectX ? "normal-dx" : map.Role.ToString().ToLowerInvariant();

    /// <summary>Null unless the line tells of a file that was skipped, or that its name does not explain.</summary>
    private static string? WarningOf(string line, Material material)
    {
        bool Says(string words) => line.Contains(words, StringComparison.Ordinal);
        var map = material.Maps.FirstOrDefault(each => line.StartsWith($"{each.Name}: ", StringComparison.Ordinal));
        if (map?.Role == MapRole.Color && Says(" in alpha"))
        {
            return $"{line}, which is taken for opacity here; give the folder to the command line instead";
        }

        bool isGuess = Says(" by its pixels") || (map?.Role == MapRole.Normal && !Says(" by its name"));
        return map is null ? line : isGuess ? $"{line}; if that is wrong, change it under Maps" : null;
    }
}
