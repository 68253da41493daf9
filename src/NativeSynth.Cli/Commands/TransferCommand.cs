using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class TransferCommand : JobCommand
{
    private readonly Argument<string> sample;
    private readonly Option<string> target;
    private readonly Option<double?> fidelity;
    private readonly Option<int?> candidateStep;

    public TransferCommand() : base(
        "transfer", "Redraw a picture in a sample's texture.",
        "transfer marble.png -o marble-cat.png --target cat.png",
        "transfer marble.png -o marble-cat.png --target cat.png --fidelity 0.8")
    {
        sample = Positional<string>("SAMPLE", "The texture, or a material's folder.");
        target = FileOption("--target", "The picture to redraw. The output takes its size.", required: true);
        fidelity = Number<double>("--fidelity", "From 0 to 1: most like the texture, or most like the target. Default: 0.5.");
        candidateStep = CandidateStepOption();
    }

    public override void Run(Invocation call)
    {
        Raster texture = call.LoadSample(call.Get(sample)), picture = call.Load(call.Required(target));
        var options = WithJobOptions(call, new TransferOptions { CandidateStep = call.Get(candidateStep) });
        options = options with { Fidelity = call.Get(fidelity) ?? options.Fidelity };
        Produce(call, [texture], () => Synthesizer.Transfer(texture, picture, options, call.Progress, call.Cancellation), (picture.Width, picture.Height));
    }
}
