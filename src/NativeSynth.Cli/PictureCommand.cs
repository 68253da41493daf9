using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that works on pixels, and so has threads and kernels, and nearly always an output.</summary>
internal abstract class PictureCommand : Subcommand
{
    private readonly Option<int?> threads;
    private readonly Option<KernelSet?> kernels;

    protected PictureCommand(string name, string description, params string[] examples) : this(name, description, hasOutput: true, examples)
    {
    }

    protected PictureCommand(string name, string description, bool hasOutput, string[] examples) : base(name, description, examples)
    {
        Output = hasOutput ? OutputOption("The file to write; its extension chooses the format.") : null!;
        threads = Number<int>("--threads", "Default: one for each core. The result does not depend on it.");
        kernels = Choice("--kernels", "What does the filtering. Default: opencv.", ("opencv", KernelSet.OpenCv), ("managed", KernelSet.Managed));
        OwnOptionsFrom(hasOutput ? 1 : 0);
    }

    protected Option<string> Output { get; }

    protected T WithRunOptions<T>(Invocation call, T options) where T : RunOptions
    {
        call.Threads = call.Get(threads) ?? 0;
        return (T)((RunOptions)options with { Threads = call.Threads, Kernels = call.Get(kernels) ?? default });
    }

    protected Option<NormalConvention?> ConventionOption() => Choice(
        "--normal-convention", "Which way a normal map's green points: up, or down. Default: opengl.", ("opengl", NormalConvention.OpenGl), ("directx", NormalConvention.DirectX));

    protected (Option<FeatureDetector?> Detector, Option<double?> Threshold) DetectionOptions() => (
        Choice("--detector", "What counts as a feature. Default: auto.",
            ("auto", FeatureDetector.Auto), ("edges", FeatureDetector.Edges), ("ridges", FeatureDetector.Ridges), ("canny", FeatureDetector.Canny)),
        Number<double>("--feature-threshold", "From 0 to 1; higher finds fewer features. Default: chosen from the sample, at most 0.42."));
}
