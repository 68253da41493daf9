using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that makes a source map, and so can carry a whole material through it.</summary>
internal abstract class JobCommand : SampleCommand
{
    private readonly Option<ulong?> seed;
    private readonly Option<string[]> with, normals, idMaps;
    private readonly Option<Blending?> blend;
    private readonly Option<bool> exact;
    private readonly Option<NormalConvention?> convention;
    private readonly Option<string> saveMap;

    protected JobCommand(string name, string description, params string[] examples) : base(name, description, hasOutput: true, examples)
    {
        seed = Number<ulong>("--seed", "Another seed gives another picture. Default: 0.");
        with = FilesOption("--with", "A further map of the material, written beside OUT as <OUT's stem>_<FILE's name>. Repeatable.");
        normals = FilesOption("--normal", "As --with, for a normal map, whose vectors turn with the patches.");
        convention = ConventionOption();
        idMaps = FilesOption("--id-map", "As --with, for IDs or labels: no new value ever appears.");
        blend = BlendOption("Take out steps of tone at the seams. Default: auto, which spares flat colours, exact values and --method quilt.");
        exact = Flag("--exact", "Keep the sample's exact values, as for pixel art. Default: only for a palette, or a few values with hard edges.");
        saveMap = FileOption("--save-map", "Keep the source map, for 'apply'.");
        OwnOptionsFrom(1);
    }

    protected T WithJobOptions<T>(Invocation call, T options) where T : JobOptions =>
        (T)((JobOptions)WithSampleOptions(call, options) with { Seed = call.Get(seed) ?? 0, Blend = call.Get(blend) ?? Blending.Auto, Exact = call.Get(exact) });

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
        var carried = PlanMaps(call, samples.Length, output);
        Array.ForEach(carried, map => map.Check(samples));

        var result = job();
        call.Warn(result.Warnings);
        writePicture?.Invoke(result.Image);
        writeOutput?.Invoke(result);
        Array.ForEach(carried, map => map.Apply(call, result.Map));
        writeMap?.Invoke(stream => result.Map.Encode(stream, call.Cancellation));
        return result;
    }

    private CarriedMap[] PlanMaps(Invocation call, int samples, string output)
    {
        string[] Files(Option<string[]> option) => call.Get(option) ?? [];
        call.WarnUnless(Files(normals).Length > 0, normals.Name, convention);
        var plain = WithRunOptions(call, new ApplyOptions());
        (Option<string[]> Option, ApplyOptions How)[] kinds =
        [
            (normals, plain with { Normals = call.Get(convention) ?? NormalConvention.OpenGl }),
            (idMaps, plain with { Kind = MapKind.Ids }),
            (HeightMaps, plain with { Kind = MapKind.Height }),
        ];
        Dictionary<string, string> optionOf = [];
        List<CarriedMap> carried = [];
        foreach (var (option, how) in kinds)
        {
            foreach (string file in Files(option))
            {
                if (!optionOf.TryAdd(file, option.Name) && optionOf[file] != option.Name)
                {
                    throw new InputException($"{file}: is given as both {optionOf[file]} and {option.Name}, but a map is of one kind");
                }
            }

            carried.AddRange(CarriedMap.Plan(call, option.Name, Files(option), samples, output, how));
        }

        // A guide is written too, unless another option has seen to that.
        var onlyGuides = Files(Guides).Chunk(samples).Where(group => !optionOf.ContainsKey(group[0]) && !Files(with).Contains(group[0]));
        return
        [
            .. CarriedMap.Plan(call, with.Name, Files(with), samples, output, plain),
            .. carried,
            .. CarriedMap.Plan(call, Guides.Name, [.. onlyGuides.SelectMany(group => group)], samples, output, plain),
        ];
    }
}
