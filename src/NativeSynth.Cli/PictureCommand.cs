using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>A command that works on pixels, and so has an output, threads and kernels.</summary>
internal abstract class PictureCommand : Subcommand
{
    private readonly Option<int?> threads;
    private readonly Option<KernelSet?> kernels;

    protected PictureCommand(string name, string description, params string[] examples) : base(name, description, examples)
    {
        Output = OutputOption("The file to write; its extension chooses the format.");
        threads = Number<int>("--threads", "Default: one for each core. The result does not depend on it.");
        kernels = Choice("--kernels", "What does the filtering. Default: opencv.", ("opencv", KernelSet.OpenCv), ("managed", KernelSet.Managed));
        OwnOptionsFrom(1);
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
        Number<double>("--feature-threshold", "From 0 to 1; higher finds fewer features. Default: 0.42."));
}
