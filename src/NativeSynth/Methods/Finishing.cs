using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Rendering;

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

    /// <summary>Whether units were laid.</summary>
    public bool SeamsLieInJoints { get; init; }

    /// <summary>As <see cref="RenderRecipe.Kept"/>, or null for the whole of an edit.</summary>
    public Box? Kept { get; init; }

    /// <summary>As <see cref="RenderRecipe.Areas"/>.</summary>
    public Plane<byte>? Areas { get; init; }

    /// <summary>As <see cref="RenderRecipe.CellSide"/>.</summary>
    public int CellSide { get; init; }

    /// <summary>The samples as they were given.</summary>
    public Raster[] Images => [.. Samples.Select(sample => sample.Unevened ?? sample.Image)];

    public Func<Raster>? DrawFeatures { get; init; }

    public Func<Raster?>? DrawUnits { get; init; }

    public Func<Raster, string>? WriteSvg { get; init; }

    /// <summary>Whether the output may hold only values of these samples.</summary>
    public static bool IsExact(IReadOnlyList<Sample> samples, JobOptions options) => options.Exact || samples.All(sample => sample.HasExactValues);

    /// <summary>Among several materials it is short, so that a correction in one hardly runs over into the next.</summary>
    public static int ReachFor(IReadOnlyList<Sample> samples, bool hasAreas) =>
        RenderRecipe.ReachFor(samples.Select(sample => sample.UsableBounds).Min(box => Math.Min(box.Width, box.Height)) / (hasAreas ? 4 : 1));

    public SynthesisResult Render(TexelGrid map, Job job)
    {
        new MaskGuard(Samples).Enforce(map, job);
        map.Recipe = RecipeFor(map.IsEdit ? new Box(0, 0, map.Width, map.Height) : null);
        var image = Renderer.Render(map, Images, new ApplyOptions(), job);
        map.Recipe = map.Recipe with { Kernels = job.UsedKernels };
        job.Finish();
        return new SynthesisResult(image, new SourceMap(map), job.Warnings, DrawFeatures, WriteSvg, DrawUnits);
    }

    /// <summary><paramref name="edited"/> is the whole of the picture that an edit changes, and null for a new one.</summary>
    public RenderRecipe RecipeFor(Box? edited)
    {
        var evened = Samples.Max(sample => sample.EvenedAxes);
        bool isExact = IsExact(edited is null ? Samples : [Samples[0]], Options);
        Plane<byte>?[] readable = [.. Samples.Select(sample => sample.Seen)];
        bool copies = Copies || (StepsDraw && Treatment.Tell(Images, readable, isEdit: false) == MapKind.Height);
        return new RenderRecipe
        {
            Blend = copies && Options.Blend == Blending.Auto ? Blending.Off : Options.Blend,
            Reach = ReachFor(Samples, hasAreas: Areas is not null),
            ToneShare = (byte)(byte.MaxValue * (Options.Blend == Blending.On ? 1 : StepsDraw ? 0 : (SeamsLieInJoints ? Plan?.ToneShareInJoints : Plan?.ToneShare) ?? 1)),
            Kept = Kept ?? edited ?? default,
            Readable = readable,
            Areas = Areas,
            IsExact = isExact,
            EvenedAxes = evened,
            Fingerprint = isExact || evened != Tiling.None ? Treatment.FingerprintOf(Images) : 0,
            CellSide = CellSide,
        };
    }
}
