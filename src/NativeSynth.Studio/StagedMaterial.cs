namespace NativeSynth.Studio;

/// <summary>
/// A step's maps copied into one folder, for the commands that take a material's folder. The same names and roles
/// make the material here, so the two cannot differ.
/// </summary>
internal sealed class StagedMaterial
{
    private readonly IReadOnlyList<MapFile> files;
    private readonly List<string> names = [];

    public StagedMaterial(string folder, string stem, IReadOnlyList<MapFile> files)
    {
        (Folder, this.files) = (folder, files);
        foreach (var file in files)
        {
            // A map keeps its own name, from which the library may tell what the page has no word for.
            string own = names.Count == 0 ? "color" : Path.GetFileNameWithoutExtension(file.Name);
            names.Add(Naming.Unused($"{stem}_{own}{Path.GetExtension(file.Path)}", names));
        }
    }

    public string Folder { get; }

    public bool HasDataInAlpha => files.Any(file => file.AlphaIsData);

    public IEnumerable<string[]> Lines =>
        [["mkdir", "-p", Folder], .. files.Zip(names, (file, name) => new[] { "cp", file.Path, $"{Folder}/{name}" })];

    public IEnumerable<string> RoleOptions => Roles.SelectMany(role => (string[])[Flags.Roles, role]);

    private IEnumerable<string> Roles =>
        files.Zip(names).Where(each => each.First.Word is not null).Select(each => $"{each.Second}={each.First.Word}");

    /// <summary><paramref name="contents"/> are the files' bytes, in their order.</summary>
    public Material Read(IEnumerable<byte[]> contents) =>
        Material.Of([.. contents.Zip(names, Raster.Decode)], new() { Roles = [.. Roles] });
}
