using NativeSynth.Execution;

namespace NativeSynth.Materials;

/// <summary>Gives several materials the same maps, so that one job can draw from them all.</summary>
internal static class MapMatching
{
    public static Material[] Match(IReadOnlyList<Material> materials, CancellationToken cancellation)
    {
        List<MaterialMap> wanted = [.. materials[0].Maps];
        foreach (var material in materials.Skip(1))
        {
            foreach (var map in material.Maps)
            {
                wanted.AddRange(Addition(materials[0], [.. wanted], material, map) is { } added ? [added] : []);
            }
        }

        bool needsHeight = Packing.Hold(wanted, MapType.Height);
        return [.. materials.Select(material => Completed(material, wanted, needsHeight, cancellation))];
    }

    /// <summary>
    /// The one among <paramref name="maps"/> that is of the same kind. Of several, the second stands for the second.
    /// </summary>
    public static MaterialMap? Like(MaterialMap map, IEnumerable<MaterialMap> maps, IEnumerable<MaterialMap> before)
    {
        bool IsAlike(MaterialMap each) => (each.Type, each.Normals) == (map.Type, map.Normals);
        return maps.Where(IsAlike).ElementAtOrDefault(before.Count(IsAlike));
    }

    /// <summary>
    /// Null if the maps so far say all that this one does. A new one is named after the first material.
    /// </summary>
    private static MaterialMap? Addition(Material first, MaterialMap[] maps, Material owner, MaterialMap map)
    {
        var type = map.Type == MapType.ColorHeight ? MapType.Height : map.Type;
        bool isNew = type.Channels is []
            ? owner.Maps.TakeWhile(each => each != map)
                .Count(each => each.Type == type) >= maps.Count(each => each.Type == type)
            : type.Channels.Any(quantity => quantity != Quantity.None && Packing.Find(maps, quantity) is null);
        if (!isNew)
        {
            return null;
        }

        string stem = first.Stem is "" ? type.Word : $"{first.Stem}_{type.Word}";
        string extension = Path.GetExtension(map.OutputName);
        var names = Enumerable.Range(1, maps.Length + 1).Select(number => $"{stem}{(number > 1 ? number : "")}");
        string name = names.First(each => maps.All(other => Path.GetFileNameWithoutExtension(other.Name) != each));
        return new(name + (map.Role == MapRole.Color ? ".png" : extension), type, map.Normals, map.Image);
    }

    private static Material Completed(
        Material material, List<MaterialMap> wanted, bool needsHeight, CancellationToken cancellation)
    {
        string title = material.Stem is "" ? material.Maps[0].Name : material.Stem;
        List<string> notes = [];
        List<MaterialMap> known = [.. material.Maps];
        if (needsHeight && material.Guides.Count == 0)
        {
            known.Add(material.Derive(cancellationToken: cancellation).Maps.First(map => map.Role == MapRole.Height));
            notes.Add($"{title}: has no height, so it gets a derived one");
        }

        List<MaterialMap> maps = [];
        foreach (var like in wanted)
        {
            var own = Like(like, known, before: maps);
            var image = own?.Image ?? Packing.Assemble(known, like.Type, like.Normals, new Workers(0, cancellation));
            image.Name ??= like.Name;
            notes.AddRange(own is null && !Packing.Hold(known, like.Type)
                ? [$"{title}: has no {like.Type.Description}, so it gets a neutral one"] : []);
            maps.Add(new(like.Name, like.Type, like.Normals, image));
        }

        return new(maps, notes, material.Stem);
    }
}
