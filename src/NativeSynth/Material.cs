using NativeSynth.Execution;
using NativeSynth.Materials;
using NativeSynth.Methods;

namespace NativeSynth;

/// <summary>
/// Aligned maps of one surface, told apart by their pixels and by the names that libraries and engines give them.
/// Run a job on <see cref="Color"/> with <see cref="Guides"/>, then <see cref="Apply"/> its map.
/// </summary>
public sealed class Material
{
    private readonly Lazy<Raster?> heights;

    internal Material(IReadOnlyList<MaterialMap> maps, IReadOnlyList<string> report, string stem)
    {
        (Maps, Report, Stem) = ([maps[0].Titled(stem is "" ? null : stem), .. maps.Skip(1)], report, stem);
        heights = new(() => Packing.Heights(maps));
    }

    /// <summary>The colour first, then the others by name.</summary>
    public IReadOnlyList<MaterialMap> Maps { get; }

    /// <summary>
    /// What each file was taken for, or why it was skipped; or how each map was derived. One line each.
    /// </summary>
    public IReadOnlyList<string> Report { get; }

    /// <summary>The sample to give to a job.</summary>
    public Raster Color => Maps[0].Image;

    /// <summary>For <see cref="JobOptions.Guides"/>: its best height map, or nothing.</summary>
    public IReadOnlyList<Raster> Guides => heights.Value is { } height ? [height] : [];

    /// <summary>Its own name, with which those of new files start. It may be empty.</summary>
    internal string Stem { get; }

    /// <summary>
    /// Reads the pictures in a folder, or in its folder "textures" if it has none. Previews are skipped.
    /// </summary>
    public static Material Load(string folder, CancellationToken cancellationToken = default) =>
        Load(folder, new MaterialOptions(), cancellationToken);

    /// <summary>The same, with some of its guesses overruled.</summary>
    public static Material Load(string folder, MaterialOptions options, CancellationToken cancellationToken) =>
        MaterialReader.Load(folder, options, cancellationToken);

    /// <summary>
    /// Sorts pictures that came from <see cref="Raster.Load"/> or <see cref="Raster.Decode"/>, as files of a folder.
    /// </summary>
    public static Material Of(IReadOnlyList<Raster> pictures) => Of(pictures, new MaterialOptions());

    /// <summary>The same, with some of its guesses overruled.</summary>
    public static Material Of(IReadOnlyList<Raster> pictures, MaterialOptions options) =>
        MaterialReader.Of(pictures, options);

    /// <summary>
    /// Estimates a photograph's height, normals, roughness and occlusion, and takes the shading out of its colour.
    /// The <see cref="Report"/> says where the light was taken to come from.
    /// </summary>
    public static Material Derive(
        Raster photo, DeriveOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(photo);
        options ??= new();
        string stem = OrUnnamed(Path.GetFileNameWithoutExtension(photo.Name ?? ""));
        Footprint.OfDerive(photo).Check();
        return new Derivation(stem, options, new Job(options, progress, cancellationToken)).OfPhoto(photo);
    }

    /// <summary>
    /// Adds estimates of the height, normals, roughness and occlusion that it lacks, and keeps all that it has.
    /// </summary>
    public Material Derive(
        DeriveOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        Footprint.OfDerive(Color).Check();
        return new Derivation(OrUnnamed(Stem), options, new Job(options, progress, cancellationToken)).Complete(this);
    }

    /// <summary>
    /// Its map that stands for the same as one of another material, for a job that draws from both. If it keeps that
    /// in another way, such as normals with green down, the map is converted.
    /// </summary>
    public MaterialMap Counterpart(Material other, MaterialMap map)
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentNullException.ThrowIfNull(map);
        if (MapMatching.Like(map, Maps, before: other.Maps.TakeWhile(each => each != map)) is { } own)
        {
            return own;
        }

        return Packing.Hold(Maps, map.Type)
            ? new(map.Name, map.Type, map.Normals, Packing.Assemble(Maps, map.Type, map.Normals, new(0, default)))
            : throw new InputException(
                $"the material of {Color.Called("the other sample")} has no map like {map.Name}; give both the same maps");
    }

    /// <summary>
    /// Rearranges every map as its kind needs. Of <paramref name="options"/>, what tells of one picture is not read.
    /// </summary>
    public Material Apply(SourceMap map, ApplyOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Rearrange([this], map, options ?? new(), progress, cancellationToken);

    /// <summary>
    /// Gives materials the same maps in the same order, under the names of the first. One that lacks a height gets a
    /// derived one, and any other map that it lacks is neutral. Each result's <see cref="Report"/> says which.
    /// </summary>
    public static IReadOnlyList<Material> Match(
        IReadOnlyList<Material> materials, CancellationToken cancellationToken = default) =>
        materials is null or [] || materials.Contains(null)
            ? throw new InputException("give at least one material, and none that is null")
            : MapMatching.Match(materials, cancellationToken);

    /// <summary>
    /// As <see cref="Apply"/>, for a map that draws from several materials. They are first brought to
    /// <see cref="Match"/>.
    /// </summary>
    public static Material Mix(
        IReadOnlyList<Material> materials, SourceMap map, ApplyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Rearrange(Match(materials, cancellationToken), map, options ?? new(), progress, cancellationToken);

    /// <summary>
    /// Writes all of its maps or none into a folder, which is made if it is missing. Returns the warnings.
    /// </summary>
    public IReadOnlyList<string> Save(
        string folder, SaveOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var files = new StagedFiles();
        files.MakeFolder(folder);
        List<string> warnings = [];
        foreach (var map in Maps)
        {
            string path = Path.Combine(folder, map.OutputName);
            var format = Raster.FormatFor(path, map.Image.Width, map.Image.Height);
            if (format == ImageFormat.Jpeg && options?.Quality is null)
            {
                warnings.Add($"{path}: is written as JPEG, as it came, which changes every pixel a little");
            }

            files.Add(path).Write(stream => warnings.AddRange(
                map.Image.Encode(stream, format, options ?? new(), cancellationToken)
                    .Select(warning => $"{path}: {warning}")));
        }

        files.Commit();
        return warnings;
    }

    /// <summary>
    /// Writes it into a folder, packed and named as an engine expects: all files or none. Returns the warnings.
    /// </summary>
    public IReadOnlyList<string> Export(
        string folder, ExportOptions options, CancellationToken cancellationToken = default)
    {
        using var files = new StagedFiles();
        files.MakeFolder(folder);
        void Write(string name, byte[] bytes) =>
            files.Add(Path.Combine(folder, name)).Write(stream => stream.Write(bytes));
        var warnings = Export(Write, options, cancellationToken);
        files.Commit();
        return warnings;
    }

    /// <summary>The same, but gives each file's name and bytes to <paramref name="write"/>.</summary>
    public IReadOnlyList<string> Export(
        Action<string, byte[]> write, ExportOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(write);
        Footprint.OfExport(Color).Check();
        return new EngineExport(Maps, OrUnnamed(Stem), options, cancellationToken).Write(write);
    }

    private static Material Rearrange(
        IReadOnlyList<Material> materials, SourceMap map, ApplyOptions options, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(map);
        List<MaterialMap> results = [];
        foreach (var (index, each) in materials[0].Maps.Index())
        {
            bool isEvened = options.EvenLighting && each.Role == MapRole.Color;
            var how = options with
            {
                Kind = each.Kind,
                Normals = each.Normals,
                AlphaIsData = false,
                EvenLighting = isEvened,
            };
            var share = progress is null ? null : new Share(progress, index, materials[0].Maps.Count);
            Raster[] pictures = [.. materials.Select(material => material.Maps[index].Image)];
            results.Add(new(each.OutputName, each.Type, each.Normals, map.Apply(pictures, how, share, cancellation)));
        }

        return new(results, [.. materials.SelectMany(material => material.Report)], materials[0].Stem);
    }

    private static string OrUnnamed(string stem) => stem is "" ? "material" : stem;

    private sealed class Share(IProgress<double> whole, int done, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((done + value) / count);
    }
}
