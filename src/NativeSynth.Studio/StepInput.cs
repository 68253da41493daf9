using System.Globalization;
using System.Text.Json;

namespace NativeSynth.Studio;

/// <summary>
/// What a request works on: uploads, or an earlier result. Each picture and option passes through the recipe, so the
/// two cannot differ.
/// </summary>
internal sealed partial class StepInput
{
    private readonly JobRequest request;
    private readonly Shelf shelf;
    private readonly Outcome? earlier;
    private readonly List<Raster> pictures = [];

    public StepInput(JobRequest request, Shelf shelf, CancellationToken cancellation)
    {
        (this.request, this.shelf) = (request, shelf);
        earlier = request.From is null ? null : shelf.Get<Outcome>(request.From);
        Recipe = new Recipe(request.Job, earlier?.Recipe);
        if (earlier is null)
        {
            string sample = request.Sample ?? throw new InputException("the request lacks its sample");
            var given = AddUploads(sample, request.Maps);
            pictures.AddRange(given.Select(each => each.Picture));
            Recipe.Material.AddRange(given.Select(each => each.File));
        }
        else
        {
            var before = earlier.Recipe ?? throw new InputException("a preview cannot be the start of a step");
            pictures.AddRange(earlier.AsInputs(cancellation));
            CheckSize(pictures[0], before.Results[0]);
            string[] paths = earlier.Names(before.AsStep);
            Recipe.Material.AddRange(before.Results.Zip(paths, (file, path) => file with { Path = path }));
        }

        foreach (var (picture, file) in pictures.Zip(Recipe.Material))
        {
            SourceMap.CheckAligned(picture, Sample, file.Options.Normals);
        }
    }

    public Recipe Recipe { get; }

    public Raster Sample => pictures[0];

    public IEnumerable<(Raster Picture, MapFile File)> Maps => pictures.Zip(Recipe.Material).Skip(1);

    /// <summary>Equal requests have one id, so that undo finds the very picture that was shown before.</summary>
    public static string IdOf(JobRequest request) =>
        Shelf.IdOf(JsonSerializer.SerializeToUtf8Bytes(request with { Aside = false }, Wire.Default.JobRequest));

    /// <summary>Makes inputs of a material's files, the colour first.</summary>
    public List<(Raster Picture, MapFile File)> AddUploads(string sample, MapRequest[]? maps)
    {
        List<(Raster Picture, MapFile File)> added = [];
        void Add(string? id, string? role, string? shows)
        {
            var upload = shelf.Get<Upload>(id);
            string name = Naming.Unused(upload.Name, added.Skip(1).Select(each => each.File.Name));
            bool isFloat = upload.Picture.Depth == PixelDepth.Bits32Float;
            bool alphaIsData = role is not null && Sorting.HasDataInAlpha(upload, shelf.Get<Upload>(sample));
            var file = new MapFile(name, role, Recipe.AddFile(name, upload.File), isFloat);
            added.Add((upload.Picture, file with { Shows = shows, AlphaIsData = alphaIsData }));
            CheckSize(upload.Picture, added[^1].File);
        }

        Add(sample, null, null);
        Array.ForEach(maps ?? [], map => Add(map?.Picture, RoleOf(map), map?.Shows));
        return added;
    }

    /// <summary>The bytes of the sample's file, and then of its maps' files.</summary>
    public IEnumerable<byte[]> Contents(CancellationToken cancellation) =>
        earlier?.Contents(cancellation) ?? Recipe.Material.Select(file => Recipe.Files[file.Path]);

    public Raster Picture(string option, string? id)
    {
        var upload = shelf.Get<Upload>(id ?? throw new InputException($"the request lacks its {option[2..]}"));
        Caps.CheckSize(upload.Picture.Width, upload.Picture.Height, upload.Name);
        Recipe.Add(option, Recipe.AddFile(upload.Name, upload.File));
        return upload.Picture;
    }

    /// <summary>Refuses an output of this size if a map of higher resolution would be too large at it.</summary>
    public void CheckOutput(long width, long height)
    {
        foreach (var (picture, file) in pictures.Zip(Recipe.Material))
        {
            double scale = (double)picture.Width / Sample.Width;
            Caps.CheckSize((long)(scale * width), (long)(scale * height), $"the result of {file.Name}");
        }
    }

    public bool HasRoomFor(long width, long height) =>
        pictures.All(picture => Math.Pow((double)picture.Width / Sample.Width, 2) * width * height <= Caps.Pixels);

    /// <summary>Adds the options that all jobs share.</summary>
    public T Shared<T>(T options) where T : JobOptions
    {
        IEnumerable<Raster> OfRole(string role) => Maps.Where(map => map.File.Role == role).Select(map => map.Picture);
        bool heedsUnits = request.Job != "transfer";
        var (units, joints) = heedsUnits ? ReadUnits() : (UnitFinding.Auto, []);
        return (T)(AddJobOptions(options) with
        {
            Lattice = heedsUnits && request.Job != "flow" ? ReadLattice() : null,
            Units = units,
            Joints = joints,
            SourceMasks = request.SourceMask is null ? [] : [Picture(Flags.SourceMasks, request.SourceMask)],
            Guides = [.. OfRole("guide"), .. OfRole("height-map")],
        });
    }

    /// <summary>All the options of a tile set whose atlas is not too large.</summary>
    public TileSetOptions ReadTileSet()
    {
        var options = Shared(ReadTileSetOptions());
        long side = Caps.AtlasSide(Math.Max(options.Colors, 1 + request.Materials?.Length ?? 0), options.TileSize);
        CheckOutput(side, side);
        return options;
    }

    public (UnitFinding Units, Raster[] Joints) ReadUnits() => (
        Word(Flags.Units, request.UnitsOff ? "off" : null, Words.UnitFinding, UnitFinding.Auto),
        request.Joints is null ? [] : [Picture(Flags.Joints, request.Joints)]);

    /// <summary><paramref name="words"/> are the command line's, by value, with null for one not offered.</summary>
    public T Word<T>(string option, string? word, string?[] words, T byDefault) where T : struct, Enum =>
        Recipe.Add(option, word) is null ? byDefault
        : Array.IndexOf(words, word) is >= 0 and var index ? Enum.GetValues<T>()[index]
        : throw new InputException($"{option[2..]} cannot be '{word}'");

    /// <summary>A list of numbers, as the command line takes it.</summary>
    public void AddNumbers(string option, double[]? numbers)
    {
        var words = numbers?.Select(number => number.ToString(CultureInfo.InvariantCulture));
        Recipe.Add(option, words is null ? null : string.Join(',', words));
    }

    private Lattice? ReadLattice()
    {
        if (request.LatticeOff)
        {
            Recipe.Add(Flags.Lattice, "off");
            return Lattice.Off;
        }

        AddNumbers(Flags.Lattice, request.Lattice);
        return request.Lattice switch
        {
            null => null,
            [var x1, var y1, var x2, var y2] => new(x1, y1, x2, y2),
            _ => throw new InputException("lattice takes four numbers"),
        };
    }

    private string RoleOf(MapRequest? map) => map is null || !MapFile.Roles.Contains(map.Role)
        ? throw new InputException($"a map's role is one of {string.Join(", ", MapFile.Roles)}")
        : map.Role == "normal" && request.DirectX ? "normal-dx" : map.Role;

    private void CheckSize(Raster picture, MapFile file)
    {
        long most = request.Job == "prepare" ? Caps.PhotoPixels : Caps.Pixels;
        Caps.CheckSize(picture.Width, picture.Height, file.Name, most, "prepare it first");
    }
}
