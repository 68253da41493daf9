using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Matching;
using NativeSynth.Patching;
using NativeSynth.Units;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Wu, Wang and Yu, "Optimized Synthesis of Art Patterns and Layered Textures": find the layers, quilt or lay out a start, optimize it.</summary>
internal sealed class PatternSynthesis
{
    private const int MostLayers = FoundLayers.MostLayers, BytesPerPixel = 60, BytesPerLayer = 30, LargestSide = 128;

    private readonly PatternOptions options;
    private readonly Job job;
    private readonly Plan plan;
    private readonly SourceSet exemplar;
    private readonly Plane<byte>? shape;
    private readonly Extent extent;
    private readonly PatternImage sample;
    private readonly LayerTraits[] traits;
    private readonly List<(int X, int Y)[]> things;
    private readonly bool isFlat;

    public PatternSynthesis(Plan plan, PatternOptions options, Job job)
    {
        (this.plan, this.options, this.job) = (plan, options, job);
        var source = plan.Plain.Samples[0];
        Limits.CheckRange(options.ColorWeight, 0, 0.95, nameof(options.ColorWeight));
        SampleReader.CheckNoNulls(options.Layers, nameof(options.Layers));
        if (options.Layers.Count > MostLayers)
        {
            throw new InputException($"give `Layers` at most {MostLayers} times, not {options.Layers.Count}; join layers whose elements never touch");
        }

        shape = options.Shape is null ? null : ReadShape(options.Shape);
        (var masks, isFlat, things) = options.Layers.Count == 0
            ? FoundLayers.Of(plan, job)
            : FoundLayers.Given([.. options.Layers.Select(layer => ReadLayer(layer, source.Image))], plan);
        exemplar = isFlat ? plan.Plain : plan.Sources;
        extent = Growth.OutputExtent(
            shape?.Width ?? options.Width, shape?.Height ?? options.Height, options.Tiling, source, BytesPerPixel + BytesPerLayer * masks.Length);
        sample = new PatternImage(exemplar.Guides[0], [.. masks.Select(mask => SignedDistance.OfMask(mask, PatternImage.Reach, job))], Tiling.None);
        traits = [.. sample.Layers.Select(layer => new LayerTraits(layer, source.Usable, job))];
    }

    /// <summary>The optimizer of the latest run.</summary>
    public PatternOptimizer? Optimizer { get; private set; }

    private bool HasGround => sample.Union().Data.Count(distance => distance > 0) > FoundLayers.LeastGround * sample.Appearance.Pixels.Length;

    public Draft Run()
    {
        // Things on a ground start from patches, since the optimizer erases elements whose neighbours the sample never shows.
        var laidOut = plan.Units is null or Scatter || shape is not null ? null
            : LaidOut.For(plan, extent, new SynthesisOptions { Patch = options.Patch, Exact = options.Exact, Vary = 0 }, job);
        var map = laidOut?.Paint(extent, job) ?? Quilt();

        // Joints are closed as they are laid, and the level set would take the stones between them for flat ink.
        bool keepsUnits = laidOut is not null && options.Layers.Count == 0;
        var layers = keepsUnits ? Render(map).Layers : Optimize(map);

        // Where all is areas of flat colour, every step between two patches is a border, which no blending should touch.
        var seams = isFlat && !HasGround ? SeamKind.Drawing : keepsUnits ? SeamKind.Joints : SeamKind.Cuts;
        return new(plan.Plain.Samples, map) { Plan = plan, Seams = seams, WriteSvg = image => SvgWriter.Write(layers, image) };
    }

    /// <summary>Improves a map in its place, and returns its layers.</summary>
    private Plane<float>[] Optimize(TexelGrid map)
    {
        if (things.Count > 0 && shape is null)
        {
            new PileMender(things, exemplar.Guides[0], map, job).Mend();
            return Render(map).Layers;
        }

        var (room, paper, isFinished) = shape is null ? default : FitToShape(map);
        var start = Render(map);
        if (isFinished)
        {
            return start.Layers;
        }

        for (int i = 0; room is not null && i < room.Pixels.Length; i++)
        {
            room.Data[i] = Math.Min(room.Data[i], start.Layers.Min(layer => layer.Data[i]));
        }

        // Neighbourhoods span a few elements, and no level is so coarse that the elements fall between its pixels.
        var fit = new PatchSizing(exemplar, job).Choose(null, LargestSide, 0.25);
        float thickness = traits.Min(layer => layer.Thickness);
        int side = Math.Max(1, Math.Min(Math.Min(fit.Width, fit.Height), Math.Min(extent.Width, extent.Height)));
        side = Math.Min(1 << int.Log2(side), thickness < 6 ? 32 : 64);
        Optimizer = new PatternOptimizer(exemplar.Samples[0], sample, traits, (float)(options.ColorWeight ?? DefaultColorWeight()), job)
        {
            LargestSide = side,
            StartLevel = Math.Clamp(int.Log2((int)(thickness / 4) | 1), 0, Math.Max(0, int.Log2(side) - 4)),
            IsDrawing = isFlat,
            HasGround = HasGround,
            Evolves = options.LevelSet,
            Room = room,
        };
        var output = Optimizer.Run(map, start);
        for (int i = 0; room is not null && i < room.Pixels.Length; i++)
        {
            map.Row(i / map.Width)[i % map.Width] = room.Data[i] > 1.5f ? paper : map[i % map.Width, i / map.Width];
        }

        return output.Layers;
    }

    private Plane<byte> ReadLayer(Raster layer, Raster image) => MaskReader.Read(layer, options.InvertMask, "the layer", image, "the sample") is var mask && FoundLayers.HasCurves(mask) ? mask
        : throw new InputException($"{layer.Called("the layer")}: this layer is {(Masks.Any(mask) ? "full" : "empty")}; mark its elements in white on black, or leave it out");

    private Plane<byte> ReadShape(Raster picture)
    {
        if ((options.Width ?? picture.Width) != picture.Width || (options.Height ?? picture.Height) != picture.Height)
        {
            throw new InputException($"with `Shape` the output is that mask's {picture.Width}x{picture.Height}, so leave out `Size`");
        }

        return MaskReader.Read(picture, options.InvertMask, "the shape") is var mask && Masks.Any(mask) ? mask
            : throw new InputException($"{picture.Called("the shape")}: the shape is empty; mark it in white on black");
    }

    /// <summary>The paper's advice: nearly none for a drawing in one ink, about half where colour tells elements apart.</summary>
    private double DefaultColorWeight()
    {
        int[] inks = [.. Enumerable.Range(0, sample.Appearance.Pixels.Length).Where(i => sample.Layers.Any(layer => layer.Data[i] < -1)).Take(1 << 16)];
        double spread = inks
            .Select((at, i) => (double)GuidePixel.Distance(sample.Appearance.Data[at], sample.Appearance.Data[inks[Hash.Below(Hash.Of(0, i), inks.Length)]]))
            .DefaultIfEmpty().Average();
        return double.Lerp(0.6, spread < 200 ? 0.1 : 0.5, plan.Drawn);
    }

    /// <summary>The start: patches are matched with the distances added to their weaker colour channels.</summary>
    private TexelGrid Quilt()
    {
        bool isExact = Sample.AreExact(exemplar.Samples, options);
        var growth = Growth.Of(plan, extent, new ViewRequest(plan.ChoosePatch(options.Patch, [default], job)) { Straightens = !isExact }, isExact, job);
        var guide = exemplar.Guides[0].Copy();
        for (int i = 0; i < guide.Pixels.Length; i++)
        {
            for (int layer = 0; layer < sample.Layers.Length; layer++)
            {
                int channel = 2 - layer % 2, step = PatternImage.ToByte(sample.Layers[layer].Data[i], 0.2f) - 128;
                guide.Data[i] = GuidePixel.WithChannel(guide.Data[i], channel, Math.Clamp(GuidePixel.Channel(guide.Data[i], channel) + step, 0, byte.MaxValue));
            }
        }

        // A warp makes lines meet, but separate elements can be cut round, and would only lose their form.
        bool areSeparate = plan.HasPlainGround && traits.All(layer => layer.LargestArea is not null);

        // Where lines are warped, the optimizer joins what one round of repairs leaves.
        var effort = areSeparate || isExact || things.Count > 0 ? plan.Effort.Unbent() : plan.Effort with { RepairRounds = 1 };
        var settings = new MatchSettings(effort) { Lattice = growth.Lattice };
        var matcher = new FeatureMatcher(exemplar.WithGuides(_ => guide), growth.Views, settings, job);
        var canvas = new Canvas(extent, exemplar.Sizes, job);
        matcher.Cover(matcher.StartRun(canvas, job), PatchLayout.Cover(extent, growth.Views.Patch, plan.Overlap), 0.4);
        return growth.OpenOnQuietLines(canvas.Map);
    }

    private (Plane<float>? Room, Texel Paper, bool IsFinished) FitToShape(TexelGrid map)
    {
        var outline = SignedDistance.OfMask(shape!, PatternImage.Reach, job);
        var fitting = new ShapeStart(sample.Union(), exemplar.Samples[0].Usable, outline, map, job);
        return (outline, fitting.Paper, fitting.Fit());
    }

    private PatternImage Render(TexelGrid map)
    {
        var appearance = new Plane<uint>(map.Width, map.Height);
        Plane<float>[] layers = [.. sample.Layers.Select(_ => new Plane<float>(map.Width, map.Height))];
        job.ForRows(map.Width, map.Height, y =>
        {
            for (int x = 0; x < map.Width; x++)
            {
                var from = map[x, y].Position;
                appearance[x, y] = from.IsWhole ? sample.Appearance[from.NearestX, from.NearestY] : GuidePixel.Sample(sample.Appearance, from.X, from.Y);
                for (int layer = 0; layer < layers.Length; layer++)
                {
                    layers[layer][x, y] = from.IsWhole ? sample.Layers[layer][from.NearestX, from.NearestY]
                        : Resampling.Bilinear(sample.Layers[layer], (float)from.X / FinePoint.One, (float)from.Y / FinePoint.One);
                }
            }
        });
        return new PatternImage(
            appearance, [.. layers.Select(layer => SignedDistance.Reinitialize(layer, PatternImage.Reach, extent.Tiling, job))], extent.Tiling);
    }
}
