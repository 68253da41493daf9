using NativeSynth.Codecs;
using NativeSynth.Execution;
using NativeSynth.Rendering;

namespace NativeSynth.Materials;

/// <summary>The one rule by which files become a material, for the command line, the studio and the bindings.</summary>
internal static class MaterialReader
{
    private const int MostListed = 12;

    public static Material Load(string folder, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(folder);
        string[] files = FilesIn(folder);
        string inner = Path.Combine(folder, "textures");
        files = !files.Any(IsMap) && Directory.Exists(inner) ? FilesIn(inner) : files;
        string[] paths = [.. files.Where(IsPicture)];
        var material = Sort(paths, folder, index => Raster.Load(paths[index]), new Workers(0, cancellation));
        return new(material.Maps, [.. material.Report, .. files.Except(paths).Select(file => $"{Path.GetFileName(file)}: skipped, as no picture of a known format")]);
    }

    public static Material Of(IReadOnlyList<Raster> pictures)
    {
        ArgumentNullException.ThrowIfNull(pictures);
        string[] names = [.. pictures.Select(picture => picture?.Name ?? throw new InputException("the maps of a material are told by their files' names, but one has none"))];
        return Sort(names, "these files", index => pictures[index], new Workers(1, CancellationToken.None));
    }

    /// <summary>A displacement before a bump, and the deepest of those.</summary>
    public static MaterialMap? GuideAmong(IEnumerable<MaterialMap> maps) =>
        maps.Where(map => map.Role == MapRole.Height).OrderBy(map => new MapName(map.Name).IsBump).ThenByDescending(map => map.Image.Depth).FirstOrDefault();

    private static bool IsPicture(string file) => FormatTraits.Named(file) is not null;

    private static bool IsMap(string file) => IsPicture(file) && !new MapName(file).IsPreview;

    private static string[] FilesIn(string folder)
    {
        try
        {
            // Names with a dot in front are a file manager's, such as macOS's "._" beside each picture.
            return [.. Directory.GetFiles(folder).Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{folder}: {(error is UnauthorizedAccessException ? "cannot be read: permission denied" : "no such folder")}", error);
        }
    }

    private static Material Sort(string[] paths, string where, Func<int, Raster> load, Workers workers)
    {
        string[] files = [.. paths.Select(path => Path.GetFileName(path))];
        int colour = FindColour(files, where);
        var colourName = new MapName(files[colour]);
        MapName[] names = [.. files.Select((file, i) => i == colour ? colourName : new MapName(file, colourName))];

        // Whichever fails first in time, the first in order is reported.
        var pictures = files.Select((_, i) => new Lazy<Raster>(() => load(i))).ToArray();
        workers.For(files.Length, i => Prefetch(names[i].IsPreview && i != colour ? null : pictures[i]));

        var sample = pictures[colour].Value;
        List<MaterialMap> maps = [];
        List<(MaterialMap? Map, string Line)> report = [];
        foreach (int i in Enumerable.Range(0, files.Length).OrderBy(i => i != colour).ThenBy(i => files[i], StringComparer.Ordinal))
        {
            string? skipped = i == colour ? null
                : names[i].IsPreview ? "a preview"
                : names[i].Role is null && !Renderer.HasAspect(pictures[i].Value, (sample.Width, sample.Height)) ? "it has another shape than the colour"
                : null;
            var (map, words) = skipped is null ? Describe(files[i], i == colour ? MapRole.Color : names[i].Role, names[i], pictures[i].Value) : (null, $"skipped, as {skipped}");
            if (map is not null)
            {
                SourceMap.CheckAligned(map.Image, sample, map.Normals);
                maps.Add(map);
            }

            report.Add((map, $"{files[i]}: {words}"));
        }

        // A JPEG beside a PNG of the same name would be saved over it.
        MaterialMap[] kept = [.. maps.Where(map => map.OutputName == map.Name || maps.All(other => other.Name != map.OutputName)).DistinctBy(map => map.OutputName)];
        var guide = GuideAmong(kept);
        return new(kept, [.. report.Select(entry => entry.Map is not { } map ? entry.Line
            : !kept.Contains(map) ? $"{map.Name}: skipped, as a copy of {map.OutputName}"
            : entry.Line + (map == guide ? ", which guides" : ""))]);
    }

    private static void Prefetch(Lazy<Raster>? picture)
    {
        try
        {
            _ = picture?.Value;
        }
        catch (InputException)
        {
            // The lazy value keeps the error.
        }
    }

    /// <summary>Without a colour by name, it may be the one picture whose name says nothing, as "rock.png" beside "rock_normal.png".</summary>
    private static int FindColour(string[] files, string where)
    {
        MapName[] names = [.. files.Select(file => new MapName(file))];
        int[] maps = [.. Enumerable.Range(0, files.Length).Where(i => !names[i].IsPreview)];
        int[] named = [.. maps.Where(i => names[i].Role == MapRole.Color)];

        // ambientCG's bare name is a preview, and its maps have the size in their names.
        bool IsStemOfTheRest(int i) => maps.All(other => other == i || IsSuffixed(files[other], Path.GetFileNameWithoutExtension(files[i])));
        int[] candidates = named.Length > 0 ? named : [.. maps.Where(i => names[i].Role is null && IsStemOfTheRest(i))];
        string Listed(IEnumerable<int> indices) => string.Join(", ", indices.Take(MostListed).Select(i => files[i])) + (indices.Count() > MostListed ? ", ..." : "");
        return candidates switch
        {
            [var only] => only,
            _ when files.Length == 0 => throw new InputException($"{where}: holds no picture ({FormatTraits.AllNames})"),
            [] => throw new InputException($"{where}: none of {Listed(Enumerable.Range(0, files.Length))} is named as the colour; "
                + "put 'color', 'albedo' or 'diff' into its name"),
            _ => throw new InputException($"{where}: each of {Listed(candidates)} could be the colour; keep only one of them there"),
        };
    }

    private static bool IsSuffixed(string file, string stem) =>
        file.StartsWith(stem, StringComparison.Ordinal) && file[stem.Length..].TrimStart('_', '-', ' ', '.') is [not (>= '0' and <= '9'), ..];

    private static (MaterialMap? Map, string Words) Describe(string file, MapRole? role, MapName name, Raster picture)
    {
        var byCurl = role == MapRole.Normal && name.Convention == NormalConvention.None ? NormalCurl.Convention(picture) : NormalConvention.None;
        var (normals, reason) = role != MapRole.Normal ? (NormalConvention.None, "")
            : name.Convention != NormalConvention.None ? (name.Convention, "by its name")
            : byCurl != NormalConvention.None ? (byCurl, "by its slopes")
            : (NormalConvention.OpenGl, "for want of any sign");
        string words = role switch
        {
            MapRole.Color => "colour",
            MapRole.Normal => $"normal, {(normals == NormalConvention.OpenGl ? "OpenGL" : "DirectX")} {reason}",
            MapRole.Ids => "IDs",
            MapRole.Packed => "occlusion, roughness and metalness",
            MapRole.Other or null => "other data",
            _ => role.Value.ToString().ToLowerInvariant(),
        };
        return (new MaterialMap(file, role ?? MapRole.Other, normals, picture), words);
    }
}
