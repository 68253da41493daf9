using System.Text;

namespace NativeSynth.Studio;

/// <summary>Turns a request into a call of the library.</summary>
internal sealed class JobRun(
    JobRequest request, Shelf shelf, IProgress<double> progress, CancellationToken cancellation)
{
    private StepInput? input;
    private Easel? easel;
    private bool wasRepainted;

    private StepInput Input => input ??= new(request, shelf, cancellation);

    private Recipe Recipe => Input.Recipe;

    private Raster Sample => Input.Sample;

    /// <summary>An <see cref="Outcome"/>, an <see cref="Endless"/>, or a <see cref="Reply"/> with findings.</summary>
    public object Run()
    {
        Caps.CheckSize(request.Width ?? 1, request.Height ?? 1, "the size");
        return request.Job switch
        {
            "field" => new Outcome(Field().Show(request.Width, request.Height, progress, cancellation)),
            "features" => new Outcome(Synthesizer.Features(Sample, Input.ReadFeatureOptions(), progress, cancellation)),
            "materials" => new Outcome(MaterialAreas.Find(Sample, cancellation)),
            "layers" => Layers(),
            "inspect" => new Reply { Profile = Analyse().Profile.ToJson() },
            "tile-sizes" => new Reply { Sides = TileSizes() },
            "endless" => new Endless(Sample, GrowthOptions(), progress, cancellation),
            "prepare" => Prepare(),
            "derive" => new Deriving(request, Input).Run(progress, cancellation),
            "paint" or "tiles" when request.Materials is [_, ..] => Mix(),
            _ when request.Thumbnail is { } side => ThumbnailOf(Work().Image, side),
            _ => WithMaps(Work()),
        };
    }

    private SynthesisResult Work() => request.Job switch
    {
        "synth" => Synthesize(),
        "tile" => Synthesizer.Tile(Sample, Input.Shared(Input.ReadTileOptions()), progress, cancellation),
        "tiles" => Synthesizer.Tiles(Sample, Input.ReadTileSet(), progress, cancellation),
        "fill" => Fill(),
        "transfer" => Transfer(),
        "paint" => Paint(),
        "flow" => Flow(),
        "pattern" => Pattern(),
        _ => throw new InputException($"there is no job '{request.Job}'"),
    };

    private Outcome WithMaps(SynthesisResult result) => new(result.Image)
    {
        Result = result,
        Recipe = Recipe,
        Maps = [.. Input.Maps.Select(map => result.Map.Apply(map.Picture, map.File.Options, null, cancellation))],
        Easel = easel,
        WasRepainted = wasRepainted,

        // An empty hole is how the page starts.
        Warnings = [.. result.Warnings.Where(line => !line.EndsWith("nothing was filled", StringComparison.Ordinal))],
    };

    private Outcome ThumbnailOf(Raster picture, int side) =>
        new(Thumbnail.Of(picture, side, cancellation)) { WasRepainted = wasRepainted };

    private Outcome Mix()
    {
        var mixed = new Mixing(request, Input, shelf).Run(progress, cancellation);
        wasRepainted = mixed.WasRepainted;
        return request.Thumbnail is { } side ? ThumbnailOf(mixed.Image, side) : mixed;
    }

    private Exemplar Analyse() => new(Sample, Input.Shared(new ExemplarOptions()), progress, cancellation);

    private Outcome Layers()
    {
        var layers = new Exemplar(Sample, null, progress, cancellation).FindLayers(cancellation);
        return new(layers[0]) { Maps = [.. layers.Skip(1)] };
    }

    private int[] TileSizes()
    {
        var exemplar = Analyse();
        int colors = Input.ReadTileSetOptions().Colors;
        bool IsWithinCaps(int side) => Caps.AtlasSide(colors, side) is var atlas && Input.HasRoomFor(atlas, atlas);
        return [.. (request.Sides ?? []).Where(side => IsWithinCaps(side) && exemplar.FitsTiles(side, cancellation))];
    }

    private Outcome Prepare()
    {
        if (request.Corners is { Length: not 8 })
        {
            throw new InputException("corners takes eight numbers");
        }

        Input.AddNumbers(Flags.Corners, request.Corners);
        var options = Input.ReadPrepareOptions() with
        {
            Corners = [.. (request.Corners ?? []).Chunk(2).Select(pair => (pair[0], pair[1]))],
            Width = request.Width,
            Height = request.Height,
            SourceMask = request.SourceMask is null ? null : Input.Picture(Flags.SourceMask, request.SourceMask),
        };
        var sample = Synthesizer.Prepare(Sample, options, progress, cancellation);
        Recipe.Add(Flags.Size, $"{sample.Width}x{sample.Height}");
        Input.CheckOutput(sample.Width, sample.Height);
        options = options with { Photo = Sample, Width = sample.Width, Height = sample.Height, EvenLighting = false };
        PrepareOptions As(ApplyOptions how) =>
            options with { Kind = how.Kind, Normals = how.Normals, AlphaIsData = how.AlphaIsData };
        Raster Carry(Raster map, ApplyOptions how) => Synthesizer.Prepare(map, As(how), null, cancellation);
        Raster[] maps = [.. Input.Maps.Select(map => Carry(map.Picture, map.File.Options))];
        return new(sample) { Recipe = Recipe, Maps = maps };
    }

    private SynthesisResult Synthesize()
    {
        var (width, height) = Size();
        var options = GrowthOptions() with
        {
            Width = width,
            Height = height,
            Tiling = Input.Word(Flags.Tiling, request.Tiling, Words.Tiling, Tiling.None),
        };
        return Synthesizer.Synthesize(Sample, options, progress, cancellation);
    }

    /// <summary>What a synthesis shares with an endless texture, which has no size and never tiles.</summary>
    private SynthesisOptions GrowthOptions() => Input.Shared(Input.ReadSynthesisOptions());

    private SynthesisResult Fill()
    {
        if (request.Extend is null)
        {
            var hole = Input.Picture(Flags.Mask, request.Mask);
            return Synthesizer.Fill(Sample, hole, Input.Shared(Input.ReadFillOptions()), progress, cancellation);
        }

        var (across, down) = request.Extend is [var left, var top, var right, var bottom]
            ? ((long)left + right, (long)top + bottom)
            : throw new InputException("extend takes four numbers");
        Input.CheckOutput(Sample.Width + across, Sample.Height + down);
        Recipe.Add(Flags.Extend, string.Join(',', request.Extend));
        var options = Input.Shared(Input.ReadFillOptions()) with { Extend = request.Extend };
        return Synthesizer.Fill(Sample, options, progress, cancellation);
    }

    private SynthesisResult Transfer()
    {
        var target = Target(Flags.Target, request.Target);
        return Synthesizer.Transfer(Sample, target, Input.Shared(Input.ReadTransferOptions()), progress, cancellation);
    }

    private SynthesisResult Paint()
    {
        var (labels, target) = (Input.Picture(Flags.Labels, request.Labels), Target(Flags.Target, request.Target));
        var options = Input.Shared(Input.ReadPaintOptions());
        if (Easel.GoOn(request, shelf, target, progress, cancellation) is var (next, repainted))
        {
            (easel, wasRepainted) = (next, true);
            using var map = new MemoryStream();
            repainted.Map.Encode(map, cancellation);
            Recipe.Replay(map.ToArray());
            return repainted;
        }

        easel = new(Easel.KeyOf(request), new Painter(Sample, labels, options, null, cancellation), target);
        return easel.Painter.Paint(target, progress, cancellation);
    }

    private DirectionField Field() => DirectionField.Design(request.Design ?? "", null, cancellation);

    private SynthesisResult Flow()
    {
        Recipe.Add(Flags.Field, Recipe.AddFile("field.json", Encoding.UTF8.GetBytes(request.Design ?? "")));
        var (width, height) = Size();
        var options = Input.Shared(Input.ReadFlowOptions() with { Width = width, Height = height });
        return Synthesizer.Flow(Sample, Field(), options, progress, cancellation);
    }

    private SynthesisResult Pattern()
    {
        var (width, height) = request.Shape is null ? Size() : (default(int?), default(int?));
        return Synthesizer.Pattern(Sample, Input.Shared(Input.ReadPatternOptions() with
        {
            Width = width,
            Height = height,
            Layers = [.. (request.Layers ?? []).Select(layer => Input.Picture(Flags.Layers, layer))],
            Shape = request.Shape is null ? null : Target(Flags.Shape, request.Shape),
        }), progress, cancellation);
    }

    /// <summary>A picture whose size the output takes.</summary>
    private Raster Target(string option, string? id)
    {
        var target = Input.Picture(option, id);
        Input.CheckOutput(target.Width, target.Height);
        return target;
    }

    private (int? Width, int? Height) Size()
    {
        var (width, height) = request is { Width: { } across, Height: { } down }
            ? (across, down)
            : throw new InputException("give a width and a height");
        Recipe.Add(Flags.Size, $"{width}x{height}");
        Input.CheckOutput(width, height);
        return (width, height);
    }
}
