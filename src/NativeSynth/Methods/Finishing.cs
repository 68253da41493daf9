using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Rendering;
using NativeSynth.Tone;

namespace NativeSynth.Methods;

/// <summary>The last step of every job: its map gets the recipe for rendering, and is applied to the samples just as a stored one would be.</summary>
/// <param name="Samples">As they were matched.</param>
/// <param name="Options">The job's.</param>
internal sealed record Finishing(IReadOnlyList<Sample> Samples, JobOptions Options)
{
    /// <summary>The plan, if the job has one, says how much tone is blended.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Whether the job promises to copy bit for bit, unless it is asked to blend.</summary>
    public bool Copies { get; init; }

    /// <summary>Whether the steps between patches are what draws the picture, as in a transfer. Unasked, only a further map's heights are then blended.</summary>
    public bool StepsDraw { get; init; }

    /// <summary>As <see cref="Decisions.IsLaidOut"/>.</summary>
    public bool IsLaidOut { get; init; }

    /// <summary>Whether units were laid.</summary>
    public bool SeamsLieInJoints { get; init; }

    /// <summary>As <see cref="RenderRecipe.Kept"/>, or null for the whole of an edit.</summary>
    public Box? Kept { get; init; }

    /// <summary>As <see cref="RenderRecipe.Areas"/>.</summary>
    public Plane<byte>? Areas { get; init; }

    /// <summary>As <see cref="RenderRecipe.CellSide"/>.</summary>
    public int CellSide { get; init; }

    /// <summary>The axes along which a further picture is evened on request. None stands for both.</summary>
    public Tiling EvenedAxes { get; init; }

    /// <summary>As <see cref="Decisions.Tones"/>.</summary>
    public UnitTones? Tones { get; init; }

    /// <summary>As <see cref="Decisions.Streaks"/>.</summary>
    public Vector2 Streaks { get; init; }

    /// <summary>As <see cref="Decisions.Margins"/>. The first sample has them already.</summary>
    public Margins Margins { get; init; }

    /// <summary>Whether the result is measured for faults. Those of a new texture of patches can be told.</summary>
    public bool IsReviewed { get; init; }

    /// <summary>What comes back of a change of tone that was taken out unasked, or null.</summary>
    public BroadLayer? Layer => Samples[0] is { Flattening.Grid: var own, IsEvened: false } ? new(own, Options.Seed) : null;

    /// <summary>For an edit, its own change of tone in place of a new one.</summary>
    public ToneGrid? KeptLayer { get; init; }

    /// <summary>The samples as they were given.</summary>
    public Raster[] Images => [.. Samples.Select(sample => sample.Original)];

    public Func<Raster>? DrawFeatures { get; init; }

    public Func<Raster?>? DrawUnits { get; init; }

    public Func<Raster, string>? WriteSvg { get; init; }

    /// <summary>Whether the output may hold only values of these samples.</summary>
    public static bool IsExact(IReadOnlyList<Sample> samples, JobOptions options) => options.Exact || samples.All(sample => sample.HasExactValues);

    /// <summary>Whether a job may give units other tones.</summary>
    public static bool MayTint(Plan plan, JobOptions options) => options.Blend != Blending.Off && !IsExact(plan.Plain.Samples, options) && plan.IsOfColours;

    /// <summary>A recipe after the job's own rendering has taken down its facts.</summary>
    public static RenderRecipe Closed(RenderRecipe recipe) => recipe with { Decisions = recipe.Decisions! with { IsOpen = false } };

    /// <summary>Among several materials it is short, so that a correction in one hardly runs over into the next.</summary>
    public static int ReachFor(IReadOnlyList<Sample> samples, bool hasAreas) =>
        RenderRecipe.ReachFor(samples.Select(sample => sample.UsableBounds).Min(box => Math.Min(box.Width, box.Height)) / (hasAreas ? 4 : 1));

    public SynthesisResult Render(TexelGrid map, Job job)
    {
        new MaskGuard(Samples).Enforce(map, job);
        var layer = KeptLayer ?? (CellSide > 0 ? Layer?.OverTiles(CellSide, CornerTiles.ColorsFor(map.Width / CellSide)!.Value) : Layer?.Over(map.Extent));
        map.Recipe = RecipeFor(map.IsEdit ? new Box(0, 0, map.Width, map.Height) : null, layer);
        map.SampleSizes = Renderer.Repeated(map.SampleSizes.Take(Samples.Count), map.Recipe);
        var image = Renderer.Render(map, Images, new ApplyOptions(), job);
        map.Recipe = Closed(map.Recipe with { Decisions = map.Recipe.Decisions! with { Margins = Margins } });
        job.Warnings.AddRange(IsReviewed && Plan is not null ? Review.Faults(Plan, map, image, blends: map.Recipe.Blend != Blending.Off) : []);
        job.Finish();
        return new SynthesisResult(image, new SourceMap(map), job.Warnings, DrawFeatures, WriteSvg, DrawUnits);
    }

    /// <summary><paramref name="edited"/> is the whole of the picture that an edit changes, and null for a new one.</summary>
    public RenderRecipe RecipeFor(Box? edited, ToneGrid? layer = null)
    {
        bool isExact = IsExact(edited is null ? Samples : [Samples[0]], Options);
        Plane<byte>?[] readable = [.. Samples.Select(sample => sample.Seen)];
        bool copies = Copies || (StepsDraw && Treatment.Tell(Images, readable, isEdit: false) == MapKind.Height);
        var kind = isExact ? MapKind.Ids : Layer is not null ? MapKind.Color : Treatment.Tell(Images, readable, isEdit: edited is not null);
        var decisions = new Decisions([.. Images.Select(Likeness.Of)], kind)
        {
            Flattenings = [.. Samples.Select(sample => sample.Flattening?.Grid)],
            IsEvened = Samples.Any(sample => sample.IsEvened),
            IsLaidOut = IsLaidOut,
            Layer = layer,
            Tones = Tones,
            Streaks = Streaks,
            IsOpen = true,
        };
        return new RenderRecipe
        {
            Blend = copies && Options.Blend == Blending.Auto ? Blending.Off : Options.Blend,
            Reach = ReachFor(Samples, hasAreas: Areas is not null),
            ToneShare = (byte)(byte.MaxValue * (Options.Blend == Blending.On ? 1 : StepsDraw ? 0 : (SeamsLieInJoints ? Plan?.ToneShareInJoints : Plan?.ToneShare) ?? 1)),
            Kept = Kept ?? edited ?? default,
            Readable = [.. Enumerable.Repeat(readable, Tones?.Variants ?? 1).SelectMany(masks => masks)],
            Areas = Areas,
            Decisions = decisions,
            EvenedAxes = EvenedAxes,
            CellSide = CellSide,
        };
    }
}
