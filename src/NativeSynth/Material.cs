using NativeSynth.Materials;

namespace NativeSynth;

/// <summary>
/// Aligned maps of one surface, told apart by the names that Poly Haven, ambientCG, Megascans and Substance give them.
/// Run a job on <see cref="Color"/> with <see cref="Guides"/>, then <see cref="Apply"/> its map.
/// </summary>
public sealed class Material
{
    internal Material(IReadOnlyList<MaterialMap> maps, IReadOnlyList<string> report) => (Maps, Report) = (maps, report);

    /// <summary>The colour first, then the others by name.</summary>
    public IReadOnlyList<MaterialMap> Maps { get; }

    /// <summary>What each file was taken for, or why it was skipped. One line each.</summary>
    public IReadOnlyList<string> Report { get; }

    /// <summary>The sample to give to a job.</summary>
    public Raster Color => Maps[0].Image;

    /// <summary>For <see cref="JobOptions.Guides"/>: its best height map, or nothing.</summary>
    public IReadOnlyList<Raster> Guides => MaterialReader.GuideAmong(Maps) is { } height ? [height.Image] : [];

    /// <summary>Reads the pictures in a folder, or in its folder "textures" if it has none. Previews are skipped.</summary>
    public static Material Load(string folder, CancellationToken cancellationToken = default) => MaterialReader.Load(folder, cancellationToken);

    /// <summary>Sorts pictures that came from <see cref="Raster.Load"/> or <see cref="Raster.Decode"/> by their names.</summary>
    public static Material Of(IReadOnlyList<Raster> pictures) => MaterialReader.Of(pictures);

    /// <summary>Its map that stands for the same as one of another material, for a job that draws from both.</summary>
    public MaterialMap Counterpart(Material other, MaterialMap map)
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentNullException.ThrowIfNull(map);
        bool IsAlike(MaterialMap each) => (each.Role, each.Normals) == (map.Role, map.Normals);
        return Maps.Where(IsAlike).ElementAtOrDefault(other.Maps.Where(IsAlike).TakeWhile(each => each != map).Count())
            ?? throw new InputException($"the material of {Color.Called("the other sample")} has no map like {map.Name}; give both the same maps");
    }

    /// <summary>Rearranges every map as its kind needs. Of <paramref name="options"/>, the kind and the normals are not read.</summary>
    public Material Apply(SourceMap map, ApplyOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(map);
        options ??= new();
        List<MaterialMap> results = [];
        foreach (var each in Maps)
        {
            var how = options with { Kind = each.Kind, Normals = each.Normals, EvenLighting = options.EvenLighting && each.Role == MapRole.Color };
            var share = progress is null ? null : new Share(progress, results.Count, Maps.Count);
            results.Add(new(each.OutputName, each.Role, each.Normals, map.Apply(each.Image, how, share, cancellationToken)));
        }

        return new(results, Report);
    }

    /// <summary>Writes all of its maps or none into a folder, which is made if it is missing. Returns the warnings.</summary>
    public IReadOnlyList<string> Save(string folder, SaveOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var files = new StagedFiles();
        files.MakeFolder(folder);
        List<string> warnings = [];
        foreach (var map in Maps)
        {
            string path = Path.Combine(folder, map.OutputName);
            var format = Raster.FormatFor(path, map.Image.Width, map.Image.Height);
            files.Add(path).Write(stream => warnings.AddRange(
                map.Image.Encode(stream, format, options ?? new(), cancellationToken).Select(warning => $"{path}: {warning}")));
        }

        files.Commit();
        return warnings;
    }

    private sealed class Share(IProgress<double> whole, int done, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((done + value) / count);
    }
}
