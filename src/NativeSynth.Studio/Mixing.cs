namespace NativeSynth.Studio;

/// <summary>
/// Paint, or a tile set, with a whole material for each colour: the step's own input, and the request's further ones.
/// </summary>
internal sealed class Mixing(JobRequest request, StepInput input, Shelf shelf)
{
    private const int MostMaterials = 8, LongestName = 24;

    private readonly Recipe recipe = input.Recipe;
    private readonly List<(StagedMaterial Staged, IEnumerable<byte[]> Contents)> given = [];

    private string Folder => $"{recipe.AsStep.Base}-mixed";

    public Outcome Run(IProgress<double> progress, CancellationToken cancellation)
    {
        Stage(cancellation);
        return request.Job == "tiles" ? Tile(progress, cancellation) : Paint(progress, cancellation);
    }

    private Outcome Paint(IProgress<double> progress, CancellationToken cancellation)
    {
        var target = input.Picture(Flags.Target, request.Target);
        input.CheckOutput(target.Width, target.Height);
        recipe.Add(Flags.Colors, string.Join(',', request.Palette ?? []));
        var options = input.Shared(input.ReadPaintOptions()) with { Colors = request.Palette ?? [] };

        var (easel, result) = Easel.GoOn(request, shelf, target, progress, cancellation) ?? default;
        bool wasRepainted = result is not null;
        if (easel is null)
        {
            var (materials, colours, heights) = Match(cancellation);
            options = options with { Guides = heights, Heights = heights };
            var painter = new Painter(colours, options, null, cancellation);
            easel = new(Easel.KeyOf(request), painter, target) { Materials = materials };
        }

        result ??= easel.Painter.Paint(target, progress, cancellation);
        return Finish(result, easel.Materials, cancellation) with { Easel = easel, WasRepainted = wasRepainted };
    }

    private Outcome Tile(IProgress<double> progress, CancellationToken cancellation)
    {
        var (materials, colours, heights) = Match(cancellation);
        var options = input.ReadTileSet() with { Guides = heights, Heights = heights };
        return Finish(Synthesizer.Tiles(colours, options, progress, cancellation), materials, cancellation);
    }

    private Outcome Finish(SynthesisResult result, IReadOnlyList<Material> materials, CancellationToken cancellation)
    {
        var mixed = Material.Mix(materials, result.Map, null, null, cancellation);
        Describe(mixed);
        return new(result.Image)
        {
            Result = result,
            Recipe = recipe,
            Maps = [.. mixed.Maps.Skip(1).Select(map => map.Image)],
            Warnings = [.. materials.SelectMany(material => material.Report), .. result.Warnings],
        };
    }

    /// <summary>It names a terrain. The number keeps two alike apart.</summary>
    private string StemOf(int index)
    {
        string name = request.Names?.ElementAtOrDefault(index) ?? "";
        string letters = string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestName));
        return $"{(letters is "" ? "material" : letters)}-{index + 1}";
    }

    private void Stage(CancellationToken cancellation)
    {
        void Add(IReadOnlyList<MapFile> files, IEnumerable<byte[]> contents) =>
            given.Add((new($"{recipe.AsStep.Base}-{StemOf(given.Count)}", StemOf(given.Count), files), contents));

        if (request.Materials!.Length >= MostMaterials || request.Materials.Contains(null))
        {
            throw new InputException($"a painting takes up to {MostMaterials} materials, each with its sample");
        }

        Add(recipe.Material, input.Contents(cancellation));
        foreach (var material in request.Materials)
        {
            var files = input.AddUploads(material.Sample, material.Maps);
            Add([.. files.Select(each => each.File)], files.Select(each => recipe.Files[each.File.Path]));
        }
    }

    private (IReadOnlyList<Material> Materials, Raster[] Colours, Raster[] Heights) Match(
        CancellationToken cancellation)
    {
        var materials = Material.Match([.. given.Select(each => each.Staged.Read(each.Contents))], cancellation);
        return (materials, [.. materials.Select(each => each.Color)], [.. materials.SelectMany(each => each.Guides)]);
    }

    /// <summary>A mixture depends only on its target, so one command gives it again however it was painted.</summary>
    private void Describe(Material mixed)
    {
        string start = recipe.Material.Count == 1 ? "" : Naming.SharedStart(recipe.Material);
        List<MapFile> files = [recipe.Material[0]];
        foreach (var map in mixed.Maps.Skip(1))
        {
            // A map that only another material had gets a name like those of the first's.
            string own = map.Name[(map.Name.IndexOf('_') + 1)..];
            string name = own.StartsWith(start, StringComparison.Ordinal) ? own : start + own;
            name = Naming.Unused(name, files.Skip(1).Select(file => file.Name));
            bool alphaIsData = map.Image.Channels % 2 == 0 && given.Any(each => each.Staged.HasDataInAlpha);
            files.Add(MapFile.Of(map, name, map.Name) with { AlphaIsData = alphaIsData });
        }

        recipe.Results = files;
        recipe.Script = Commands;
    }

    /// <summary>The picture is made under its final name, which a tile set's description holds.</summary>
    private IEnumerable<string[]> Commands(string[] outputs)
    {
        StagedMaterial[] staged = [.. given.Select(each => each.Staged)];
        string colour = $"{Folder}/{Path.GetFileName(outputs[0])}", stem = Path.ChangeExtension(colour, null);
        string[] made = [colour, .. recipe.Results.Skip(1).Select(file => $"{stem}_{file.Path}")];
        string[] command =
        [
            "nativesynth", request.Job, .. staged.Select(each => each.Folder), "-o", colour, .. recipe.Options,
            .. staged.SelectMany(each => each.RoleOptions),
        ];
        string[] copyTsx = ["cp", $"{stem}.tsx", Path.ChangeExtension(outputs[0], ".tsx")];
        string[][] descriptions = request.Job == "tiles" ? [copyTsx] : [];
        var copies = made.Zip(outputs, (path, output) => Recipe.Copy(path, output, Folder));
        return [.. staged.SelectMany(each => each.Lines), ["mkdir", "-p", Folder], command, .. copies, .. descriptions];
    }
}
