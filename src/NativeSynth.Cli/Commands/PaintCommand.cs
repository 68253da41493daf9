using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class PaintCommand : JobCommand
{
    private readonly Argument<string> sample;
    private readonly Option<string> labels, target;
    private readonly Option<int?> candidateStep;
    private readonly Option<Tiling?> tiling;

    public PaintCommand() : base(
        "paint", "Texture by numbers: label the sample, and paint with its labels.",
        "paint ground.png -o garden.png --labels ground-labels.png --target plan.png")
    {
        sample = Positional<string>("SAMPLE", "The texture, or a material's folder.");
        labels = FileOption("--labels", "The sample's labels, as areas of flat colour.", required: true);
        target = FileOption("--target", "The labels to paint. The output takes its size.", required: true);
        tiling = TilingOption();
        candidateStep = CandidateStepOption();
    }

    public override void Run(Invocation call)
    {
        Raster texture = call.LoadSample(call.Get(sample)), own = call.Load(call.Required(labels)), wanted = call.Load(call.Required(target));
        var options = WithJobOptions(call, new PaintOptions { CandidateStep = call.Get(candidateStep), Tiling = call.Get(tiling) ?? Tiling.None });
        Produce(call, [texture], () => Synthesizer.Paint(texture, own, wanted, options, call.Progress, call.Cancellation), (wanted.Width, wanted.Height));
    }
}
