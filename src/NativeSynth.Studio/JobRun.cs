using System.Text;
using System.Text.Json;

namespace NativeSynth.Studio;

/// <summary>Turns a request into a call of the library. Each option passes through the recipe on its way, so the two cannot differ.</summary>
internal sealed class JobRun(JobRequest request, Shelf shelf, IProgress<double> progress, CancellationToken cancellation)
{
    private readonly Recipe recipe = new(request.Job);
    private readonly List<Carried> maps = [];
    private Easel? easel;
    private bool wasRepainted;

    /// <summary>Equal requests have one id, so that undo finds the very picture that was shown before.</summary>
    public static string IdOf(JobRequest request) => Shelf.IdOf(JsonSerializer.SerializeToUtf8Bytes(request with { Previous = null }, Wire.Default.JobRequest));

    public Outcome Run()
    {
        Caps.CheckSize(request.Width ?? 1, request.Height ?? 1, "the size");
        if (request.Job == "field")
        {
            return new(DirectionField.Design(request.Design ?? "", null, cancellation).Show(request.Width, request.Height, progress, cancellation));
        }

        var sample = Picture(null, request.Sample);
        if (request.Job == "features")
        {
            return new(Synthesizer.Features(sample, new() { FeatureThreshold = request.FeatureThreshold, Regions = request.Regions }, progress, cancellation));
        }

        recipe.Add("-o", Outcome.NameFor(sample));
        var result = request.Job switch
        {
            "synth" => Synthesize(sample),
            "tile" => Synthesizer.Tile(
                sample, Shared(sample, new TileOptions { Axis = Axes("--axis"), EvenLighting = recipe.Add("--even-lighting", request.EvenLighting) }), progress, cancellation),
            "fill" => Synthesizer.Fill(sample, Picture("--mask", request.Mask), Shared(sample, new FillOptions()), progress, cancellation),
            "transfer" => Transfer(sample),
            "paint" => Paint(sample),
            "flow" => Flow(sample),
            "pattern" => Pattern(sample),
            _ => throw new InputException($"there is no job '{request.Job}'"),
        };
        return new(result.Image, result, wasRepainted ? Replay() : recipe) { Maps = maps, Easel = easel };
    }

    private SynthesisResult Synthesize(Raster sample)
    {
        var (width, height) = Size();
        return Synthesizer.Synthesize(sample, Shared(sample, new SynthesisOptions
        {
            Width = width,
            Height = height,
            Tiling = Axes("--tile"),
            Method = Word<SynthesisMethod>("--method", request.Method, ["feature", "quilt", "patchmatch"]),
            Rotate = recipe.Add("--rotate", request.Rotate),
            Mirror = recipe.Add("--mirror", request.Mirror),
            FeatureThreshold = recipe.Add("--feature-threshold", request.FeatureThreshold),
        }), progress, cancellation);
    }

    private SynthesisResult Transfer(Raster sample)
    {
        var (target, options) = (Picture("--target", request.Target), Shared(sample, new TransferOptions()));
        return Synthesizer.Transfer(
            sample, target, options with { Fidelity = recipe.Add("--fidelity", request.Fidelity) ?? options.Fidelity }, progress, cancellation);
    }

    private SynthesisResult Paint(Raster sample)
    {
        var (labels, target, options) = (Picture("--labels", request.Labels), Picture("--target", request.Target), Shared(sample, new PaintOptions()));
        string key = IdOf(request with { Target = null });
        if (shelf.Find<Outcome>(request.Previous) is { Easel: { } earlier, Result: { } previous } && earlier.Key == key
            && earlier.Repaint(previous, target, progress, cancellation) is { } repainted)
        {
            (easel, wasRepainted) = (earlier with { Target = target }, true);
            return repainted;
        }

        easel = new(key, new Painter(sample, labels, options, null, cancellation), target);
        return easel.Painter.Paint(target, progress, cancellation);
    }

    private SynthesisResult Flow(Raster sample)
    {
        recipe.AddFile("--field", "field.json", Encoding.UTF8.GetBytes(request.Design ?? ""));
        var (width, height) = Size();
        var options = Shared(sample, new FlowOptions { Width = width, Height = height, Tiling = Axes("--tile") });
        return Synthesizer.Flow(sample, DirectionField.Design(request.Design ?? "", null, cancellation), options, progress, cancellation);
    }

    private SynthesisResult Pattern(Raster sample)
    {
        var (width, height) = request.Shape is null ? Size() : (default(int?), default(int?));
        return Synthesizer.Pattern(sample, Shared(sample, new PatternOptions
        {
            Width = width,
            Height = height,
            Tiling = Axes("--tile"),
            Layers = [.. (request.Layers ?? []).Select(layer => Picture("--layer", layer))],
            Shape = request.Shape is null ? null : Picture("--shape", request.Shape),
        }), progress, cancellation);
    }

    /// <summary>A picture painted stroke by stroke depends on the strokes' order, which only its source map records.</summary>
    private Recipe Replay()
    {
        var replay = new Recipe("apply", recipe.Files);
        var sample = shelf.Get<Upload>(request.Sample);
        replay.AddWords("result.nsmap", Recipe.Folder + sample.Name, "-o", Outcome.NameFor(sample.Picture));
        foreach (var map in maps)
        {
            replay.AddWords("&&", "nativesynth", "apply", "result.nsmap", Recipe.Folder + map.Name, "-o", $"result_{map.Name}");
            replay.Add("--as", map.Options.Normals != NormalConvention.None ? "normal" : map.Options.Kind switch { MapKind.Height => "height", MapKind.Ids => "ids", _ => null });
            replay.Add("--normal-convention", map.Options.Normals == NormalConvention.DirectX ? "directx" : null);
        }

        return replay;
    }

    private T Shared<T>(Raster sample, T options) where T : JobOptions
    {
        List<Raster> guides = [], heights = [];
        var convention = request.DirectX ? NormalConvention.DirectX : NormalConvention.OpenGl;
        recipe.Add("--normal-convention", request.DirectX ? "directx" : null);
        foreach (var map in request.Maps ?? [])
        {
            ApplyOptions how = map?.Role switch
            {
                "with" or "guide" => new(),
                "normal" => new() { Normals = convention },
                "height-map" => new() { Kind = MapKind.Height },
                "id-map" => new() { Kind = MapKind.Ids },
                _ => throw new InputException("a map's role is with, normal, guide, height-map or id-map"),
            };
            var upload = shelf.Get<Upload>(map.Picture);
            maps.Add(new(upload.Picture, how, recipe.AddFile($"--{map.Role}", upload.Name, upload.File)));
            SourceMap.CheckAligned(upload.Picture, sample, how.Normals);
            double scale = (double)upload.Picture.Width / sample.Width;
            var target = shelf.Find<Upload>(request.Target ?? request.Shape)?.Picture;
            Caps.CheckSize(
                (long)(scale * (target?.Width ?? request.Width ?? 1)), (long)(scale * (target?.Height ?? request.Height ?? 1)), $"the result of {upload.Name}");
            guides.AddRange(map.Role == "guide" ? [upload.Picture] : []);
            heights.AddRange(map.Role == "height-map" ? [upload.Picture] : []);
        }

        return (T)((JobOptions)options with { Seed = recipe.Add("--seed", request.Seed), Patch = recipe.Add("--patch", request.Patch), Guides = [.. guides, .. heights] });
    }

    private Raster Picture(string? option, string? id)
    {
        var upload = shelf.Get<Upload>(id ?? throw new InputException($"the request lacks its {option?[2..] ?? "sample"}"));
        recipe.AddFile(option, upload.Name, upload.File);
        return upload.Picture;
    }

    private (int? Width, int? Height) Size()
    {
        recipe.Add("--size", request is { Width: not null, Height: not null } ? $"{request.Width}x{request.Height}" : throw new InputException("give a width and a height"));
        return (request.Width, request.Height);
    }

    private Tiling Axes(string option) => Word<Tiling>(option, request.Tiling ?? (request.Job == "tile" ? "xy" : null), [null, "x", "y", "xy"]);

    /// <summary><paramref name="words"/> are the command line's, in the order of the values.</summary>
    private T Word<T>(string option, string? word, string?[] words) where T : struct, Enum => recipe.Add(option, word) is null ? default
        : Array.IndexOf(words, word) is >= 0 and var index ? Enum.GetValues<T>()[index]
        : throw new InputException($"{option[2..]} cannot be '{word}'");
}
