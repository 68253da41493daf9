using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that makes a source map, and so can carry a whole material through it.</summary>
internal abstract class JobCommand : SampleCommand
{
    private readonly Option<ulong?> seed;
    private readonly Option<string[]> with, normals;
    private readonly Option<NormalConvention?> convention;
    private readonly Option<string> saveMap;

    protected JobCommand(string name, string description, params string[] examples) : base(name, description, hasOutput: true, examples)
    {
        seed = Number<ulong>("--seed", "Another seed gives another picture. Default: 0.");
        with = FilesOption("--with", "A further map of the material, written beside OUT as <OUT's stem>_<FILE's name>. Repeatable.");
        normals = FilesOption("--normal", "As --with, for a normal map, whose vectors turn with the patches.");
        convention = ConventionOption();
        saveMap = FileOption("--save-map", "Keep the source map, for 'apply'.");
        OwnOptionsFrom(1);
    }

    protected T WithJobOptions<T>(Invocation call, T options) where T : JobOptions =>
        (T)((JobOptions)WithSampleOptions(call, options) with { Seed = call.Get(seed) ?? 0 });

    protected Option<int?> CandidateStepOption() =>
        Number<int>("--candidate-step", "Quilting: index one patch in this many columns and rows. Default: about 3.");

    protected (Option<int?> Start, Option<int[]> Patches, Option<int[]> Iterations) PyramidOptions() => (
        Number<int>("--start-level", "PatchMatch: how often the sample is halved for the first level. Default: until about 32 px are left."),
        NumberList("--level-patches", "PatchMatch: the patch's side at each level, coarse to fine; the last repeats. Default: 7."),
        NumberList("--iterations", "PatchMatch: the iterations at each level, coarse to fine; the last repeats. Default: 6, and fewer at the finest two."));

    /// <summary>Checks every output, runs the job, and writes its picture, its other maps and its source map.</summary>
    protected SynthesisResult Produce(
        Invocation call, Raster[] samples, Func<SynthesisResult> job, (int Width, int Height)? size = null, Action<SynthesisResult>? writeOutput = null)
    {
        string output = call.Required(Output);
        var writePicture = writeOutput is null ? call.PlanPicture(output, size) : null;
        var writeMap = call.Get(saveMap) is { } path ? call.Plan(path) : null;
        string[] plain = call.Get(with) ?? [], turning = call.Get(normals) ?? [];
        var onlyGuides = (call.Get(Guides) ?? []).Chunk(samples.Length).Where(group => !plain.Concat(turning).Contains(group[0])).SelectMany(group => group);
        call.WarnUnless(turning.Length > 0, normals.Name, convention);
        CarriedMap[] carried =
        [
            .. CarriedMap.Plan(call, with.Name, plain, samples.Length, output, NormalConvention.None),
            .. CarriedMap.Plan(call, normals.Name, turning, samples.Length, output, call.Get(convention) ?? NormalConvention.OpenGl),
            .. CarriedMap.Plan(call, Guides.Name, [.. onlyGuides], samples.Length, output, NormalConvention.None),
        ];
        Array.ForEach(carried, map => map.Check(samples));

        var result = job();
        call.Warn(result.Warnings);
        writePicture?.Invoke(result.Image);
        writeOutput?.Invoke(result);
        Array.ForEach(carried, map => map.Apply(call, result.Map, WithRunOptions(call, new ApplyOptions())));
        writeMap?.Invoke(stream => result.Map.Encode(stream, call.Cancellation));
        return result;
    }
}
