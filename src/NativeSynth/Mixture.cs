using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Methods;
using NativeSynth.Methods.Mixing;
using NativeSynth.Patching;
using NativeSynth.Relief;
using NativeSynth.Rendering;

namespace NativeSynth;

/// <summary>
/// Several materials in one output. Each is grown by itself, just as <see cref="Synthesizer"/> would, and each pixel is
/// then given to one of them. It never changes.
/// </summary>
internal sealed class Mixture
{
    /// <summary>A border is so many grains wide, or one unit; and within these bounds.</summary>
    private const int Grains = 8, Narrowest = 24, Widest = 128;

    private readonly Raster[] samples;
    private readonly SynthesisOptions[] growing;
    private readonly Exemplar[] exemplars;
    private readonly Plan[] plans;
    private readonly IReadOnlyList<Raster> heights;
    private readonly int? givenTransition;

    /// <summary>Each sample is grown with its own part of <paramref name="options"/>.</summary>
    private Mixture(
        IReadOnlyList<Raster> samples, SynthesisOptions options, int? transition, IReadOnlyList<Raster> heights,
        bool isTerrain, Job job)
    {
        var read = SampleReader.Read(samples, options);
        SampleReader.CheckOneEach(heights, samples.Count, "Heights");
        (this.samples, this.heights, givenTransition) = ([.. samples], heights, transition);
        growing = [.. samples.Select((_, i) => ForSample(i, options, samples.Count))];
        exemplars = new Exemplar[samples.Count];
        plans = new Plan[samples.Count];
        for (int i = 0; i < samples.Count; i++)
        {
            Renderer.CheckAspect(
                heights.ElementAtOrDefault(i) ?? samples[i], "the height", (samples[i].Width, samples[i].Height));

            // A terrain has one plain tile, in which any slow change of tone would show as a grid.
            bool isFlattened = isTerrain && options.Blend == Blending.Auto && !Sample.AreExact([read[i]], options);
            exemplars[i] = new([samples[i]], options.EvenLighting || isFlattened, growing[i], job, isKept: true);
            plans[i] = exemplars[i].PlanFor(growing[i], job);
        }
    }

    /// <summary>As <see cref="Painter.Reach"/>. No unit is longer than its sample's diagonal.</summary>
    public int Reach => Transition + samples.Where((_, i) => plans[i].Units is not null)
        .Select(sample => (int)float.Hypot(sample.Width, sample.Height)).DefaultIfEmpty().Max();

    private int Transition =>
        givenTransition ?? (int)Math.Clamp(Grains * plans.Max(plan => plan.Grain), Narrowest, Widest);

    public static Mixture ToPaint(IReadOnlyList<Raster> samples, PaintOptions options, Job job) =>
        samples is { Count: < 2 }
        ? throw new InputException(
            "painting takes a sample for each label, and so at least two; or one with `Labels` of its own")
        : new(samples, new(options), options.Transition, options.Heights, isTerrain: false, job);

    public static Mixture ToTile(IReadOnlyList<Raster> samples, TileSetOptions options, Job job)
    {
        var growing = new SynthesisOptions(options)
        {
            Method = options.Method,
            EvenLighting = options.EvenLighting,
            Vary = options.Vary,
        };
        return new(samples, growing, options.Transition, options.Heights, isTerrain: true, job);
    }

    public Stroke Paint(Raster target, PaintOptions options, Job job)
    {
        ArgumentNullException.ThrowIfNull(target);
        int bytesPerPixel = Canvas.BytesPerPixel + samples.Length * (24 + samples.Max(sample => sample.PixelBytes));
        var extent =
            Growth.OutputExtent(target.Width, target.Height, options.Tiling, plans[0].Plain.Samples[0], bytesPerPixel);
        var colours = options.Colors is [_, ..]
            ? TargetColours.Given(options.Colors, samples.Length).Check(target)
            : TargetColours.Found(target, samples.Length);
        var materials = Grow(extent, Transition, isTile: false, job);
        Stroke Draw(Plane<ushort>[] shares, Raster painted, Box region, Job drawing)
        {
            colours.Read(painted, region, shares, drawing);
            var draft =
                Mix(materials, new PaintedShares(shares, extent, Transition, drawing), extent, Transition, 0, drawing);
            return new(draft, (next, part, later) =>
            {
                colours.Check(next);
                return Draw(Array.ConvertAll(shares, plane => plane.Copy()), next, part, later);
            });
        }

        Plane<ushort>[] empty = [.. samples.Select(_ => new Plane<ushort>(extent.Width, extent.Height))];
        return Draw(empty, target, new Box(0, 0, extent.Width, extent.Height), job);
    }

    /// <summary>
    /// Every tile shows the same wrapping tile of each material, so that only the borders between them differ.
    /// </summary>
    public Draft Tiles(int side, Job job)
    {
        int transition = givenTransition ?? Math.Min(Transition, side / 3);
        int atlas = samples.Length * samples.Length * side;
        var materials = Grow(new(side, side, Tiling.Both), transition, isTile: true, job);
        var shares = new CornerShares(side, samples.Length, transition, job.Seed);
        return Mix(materials, shares, new(atlas, atlas, Tiling.Both), transition, side, job);
    }

    private static SynthesisOptions ForSample(int index, SynthesisOptions options, int count) => options with
    {
        Seed = options.Seed + (ulong)index,
        SourceMasks = [.. options.SourceMasks.Skip(index).Take(1)],
        Guides = [.. options.Guides.Where((_, i) => i % count == index)],

        // Sand beside bricks has no joints, and is given a black mask.
        Joints = [.. options.Joints.Skip(index).Take(1).Where(mask => !IsBlack(mask))],
    };

    private static bool IsBlack(Raster mask) =>
        !Masks.Any(MaskReader.Read(mask, invert: false, "the joint mask", mask, "itself"));

    private GrownMaterial[] Grow(Extent extent, int transition, bool isTile, Job job)
    {
        job.BeginStage(0.8, samples.Length);
        return [.. Enumerable.Range(0, samples.Length)
            .Select(index => GrowOne(index, extent, transition, isTile, job))];
    }

    private GrownMaterial GrowOne(int index, Extent extent, int transition, bool isTile, Job whole)
    {
        var options = growing[index] with { Width = extent.Width, Height = extent.Height, Tiling = extent.Tiling };
        var job = new Job(options, new Polling(whole), whole.Cancellation);
        var (sample, draft) = (samples[index], exemplars[index].Grow(options, job));
        var image = new Finishing(draft, options).Render(job);
        job.Warnings.ForEach(line => whole.Warn(isTile ? line.Replace("`Size`", "`TileSize`") : line));

        var levels = heights.Count > 0
            ? Channels.Read(Resampling.Resize(heights[index], sample.Width, sample.Height), 0, job)
            : PhotoRelief.Of(sample, new() { Units = options.Units, Joints = options.Joints }, job).Surface.Heights;
        var units = transition > 0 ? draft.DrawUnits?.Invoke() : null;
        whole.Step();
        var prominence = Prominence.Of(levels, transition, plans[index].Wraps, job);
        return new(draft.Map, image, prominence, units is null ? null : new(units, extent, isTile));
    }

    private Draft Mix(GrownMaterial[] materials, IShares shares, Extent extent, int transition, int tileSide, Job job)
    {
        var map = new MaterialChoice(materials, shares, job.Seed).Over(extent, job);
        map.Recipe = new()
        {
            Blend = growing[0].Blend,
            Reach = Math.Max(2 * RenderRecipe.LeastReach, transition / 2),
            Readable = new Plane<byte>?[samples.Length],
            Kernels = KernelSet.Managed,
            CellSide = tileSide,
        };

        // A height in the colour's alpha must be blended across the borders by itself.
        var image = Array.Exists(samples, sample => sample.Metadata.Packed is not null)
            ? Renderer.Render(map, samples, new(), job)
            : MixRenderer.Choose(map, Array.ConvertAll(materials, material => material.Image), new(), job);
        return new([], map) { Image = image, Terrains = [.. samples.Select(Terrain.Of)] };
    }

    /// <summary>Lets the whole job report and be stopped while one material grows.</summary>
    private sealed class Polling(Job whole) : IProgress<double>
    {
        public void Report(double value) => whole.Poll();
    }
}
