using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that makes a source map, and so can carry a whole material through it.</summary>
internal abstract class JobCommand : SampleCommand
{
    private readonly Option<ulong?> seed;
    private readonly FurtherMaps furtherMaps;
    private readonly Option<Blending?> blend;
    private readonly Option<bool> exact;
    private readonly Option<string> saveMap;

    protected JobCommand(string name, string description, params string[] examples) : base(name, description, hasOutput: true, examples)
    {
        seed = Number<ulong>("--seed", "Another seed gives another picture. From 0 to 18446744073709551615. Default: 0.");
        furtherMaps = FurtherMapOptions(HeightMaps, Guides);
        blend = BlendOption("Take out steps of tone at the seams. Default: auto, which spares flat colours, exact values and --method quilt.");
        exact = Flag("--exact", "Keep the sample's exact values, as for pixel art. Default: only for a palette, or a few values with hard edges.");
        saveMap = FileOption("--save-map", "Keep the source map, for 'apply'.");
        OwnOptionsFrom(1);
    }

    protected T WithJobOptions<T>(Invocation call, T options) where T : JobOptions =>
        (T)((JobOptions)WithSampleOptions(call, options) with { Seed = call.Get(seed) ?? 0, Blend = call.Get(blend) ?? Blending.Auto, Exact = call.Get(exact) });

    protected Option<int?> CandidateStepOption() =>
        Number<int>("--candidate-step", "Quilting: index one patch in this many columns and rows, from 1 to 256. Default: about 3.");

    protected (Option<int?> Start, Option<int[]> Patches, Option<int[]> Iterations) PyramidOptions() => (
        Number<int>("--start-level", "PatchMatch: how often the sample is halved for the first level, from 0 to where 4 px are left. Default: until about 32 px are left."),
        NumberList("--level-patches", "PatchMatch: the patch's side at each level, coarse to fine, from 3 to 63; the last repeats. Default: 7."),
        NumberList("--iterations", "PatchMatch: the iterations at each level, coarse to fine, from 0 to 100; the last repeats. Default: 6, and fewer at the finest two."));

    /// <summary>Checks every output, runs the job, and writes its picture, its other maps and its source map.</summary>
    protected SynthesisResult Produce(
        Invocation call, Raster[] samples, Func<SynthesisResult> job, (int Width, int Height)? size = null, Action<SynthesisResult>? writeOutput = null)
    {
        var destination = new Destination(call, call.Required(Output));
        var writePicture = writeOutput is null ? call.PlanPicture(destination.Main, size) : null;
        var writeMap = PlanSourceMap(call);
        Action<SourceMap>[] carried = [.. LoadFurtherMaps(call, samples, destination).Select(map => map.Plan(call))];

        var result = job();
        call.Warn(result.Warnings);
        writePicture?.Invoke(result.Image);
        writeOutput?.Invoke(result);
        Array.ForEach(carried, apply => apply(result.Map));
        writeMap?.Invoke(result.Map);
        return result;
    }

    protected Option<double?> VaryOption() =>
        Number<double>("--vary", "How far each unit's tone is shifted toward another unit's, from 0 to 1. Default: 0.35, but 0 for things on a ground, and none with --blend off or exact values.");

    protected Option<string> SaveUnitsOption() => FileOption("--save-units", "Write a colour of its own for each unit that was laid, with the joints in black.");

    /// <summary>Checks that the file can be written, and returns the way to fill it from a result.</summary>
    protected static Action<SynthesisResult>? PlanUnits(Invocation call, Option<string> option) => call.PlanPictureIfGiven(option) is { } write
        ? result => write(result.Units ?? throw new InputException($"{option.Name}: no units were laid; see what 'inspect' finds, or draw them with --joints"))
        : null;

    protected Action<SourceMap>? PlanSourceMap(Invocation call)
    {
        var write = call.Get(saveMap) is { } path ? call.Plan(path) : null;
        return write is null ? null : map => write(stream => map.Encode(stream, call.Cancellation));
    }

    protected CarriedMap[] LoadFurtherMaps(Invocation call, Raster[] samples, Destination destination) =>
        furtherMaps.Load(call, samples, destination, WithRunOptions(call, new ApplyOptions()));
}
