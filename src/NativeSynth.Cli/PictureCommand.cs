using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that works on pixels, and so has threads and kernels, and nearly always an output.</summary>
internal abstract class PictureCommand : Subcommand
{
    private readonly Option<int?> threads;
    private readonly Option<int?>? quality;
    private readonly Option<KernelSet?> kernels;

    protected PictureCommand(string name, string description, params string[] examples) : this(name, description, hasOutput: true, examples)
    {
    }

    protected PictureCommand(string name, string description, bool hasOutput, string[] examples) : base(name, description, examples)
    {
        Output = hasOutput ? OutputOption("The file to write; its extension chooses the format. For a material, a folder.") : null!;
        quality = hasOutput ? Number<int>("--quality", "Of JPEG outputs, from 1 to 100. Default: 95, or the input's if that is higher.") : null;
        threads = Number<int>("--threads", "The result does not depend on it. From 0 to 1024. Default: 0, which is one for each core.");
        kernels = Choice("--kernels", "What does the filtering. Default: auto, which is opencv where that loads.",
            ("auto", KernelSet.Auto), ("opencv", KernelSet.OpenCv), ("managed", KernelSet.Managed));
        OwnOptionsFrom(hasOutput ? 1 : 0);
    }

    protected Option<string> Output { get; }

    protected T WithRunOptions<T>(Invocation call, T options) where T : RunOptions
    {
        call.Saving = new() { Threads = call.Get(threads) ?? 0, Quality = quality is null ? null : call.Get(quality) };
        if (call.Saving.Quality is < 1 or > 100)
        {
            throw new InputException($"--quality must be from 1 to 100, not {call.Saving.Quality}");
        }

        return (T)((RunOptions)options with { Threads = call.Saving.Threads, Kernels = call.Get(kernels) ?? options.Kernels });
    }

    protected FurtherMaps FurtherMapOptions(Option<string[]>? heights = null, Option<string[]>? guides = null) => new(
        FilesOption("--with", "A further map of the material, written beside OUT as <OUT's stem>_<FILE's name>. Repeatable."),
        FilesOption("--normal", "As --with, for a normal map, whose vectors turn with the picture."),
        ConventionOption(),
        FilesOption("--normal-dx", "As --normal, for one whose green points down, whatever --normal-convention says."),
        FilesOption("--id-map", "As --with, for IDs or labels: no new value ever appears."),
        heights ?? FilesOption("--height-map", "As --with, for a height map."),
        guides,
        MapOutputOption());

    private Option<string[]> MapOutputOption()
    {
        var option = FilesOption("--map-output", "Write the result of the further map FILE to PATH, and not beside OUT. Repeatable.");
        option.HelpName = "FILE=PATH";
        return option;
    }

    protected Option<NormalConvention?> ConventionOption() => Choice(
        "--normal-convention", "Which way a normal map's green points: up, or down. Default: opengl.", ("opengl", NormalConvention.OpenGl), ("directx", NormalConvention.DirectX));

    protected (Option<FeatureDetector?> Detector, Option<double?> Threshold) DetectionOptions() => (
        Choice("--detector", "What counts as a feature. Default: auto.",
            ("auto", FeatureDetector.Auto), ("edges", FeatureDetector.Edges), ("ridges", FeatureDetector.Ridges), ("canny", FeatureDetector.Canny)),
        Number<double>("--feature-threshold", "From 0 to 1; higher finds fewer features. Default: chosen from the sample, at most 0.42."));
}
