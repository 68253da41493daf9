using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FieldEstimateCommand : PictureCommand
{
    private readonly Argument<string> image;
    private readonly Option<int?> symmetry;
    private readonly Option<double?> smoothing;
    private readonly Option<string> mask, confidence;
    private readonly Option<bool> invertMask, greenUp;

    public FieldEstimateCommand() : base(
        "estimate", "Find the direction of a picture's lines, as an .npy array or a flow-map picture.",
        "field estimate print.png -o print.npy --mask smudge.png --confidence sure.png")
    {
        image = Positional<string>("IMAGE", "The picture.");
        symmetry = Number<int>("--symmetry", "2 for lines, 4 for a grid, 6 for triangles: even, from 2 to 64. Default: 2.");
        smoothing = Number<double>("--smoothing", "The radius in pixels over which directions are averaged, from 1 to 256. Default: 6.");
        mask = FileOption("--mask", "White marks what to ignore and fill in from around it.");
        invertMask = Flag("--invert-mask", "Black marks what to ignore.");
        confidence = FileOption("--confidence", "Write how clear the direction is, from black to white.");
        greenUp = Flag("--green-up", "In a flow-map picture green points up, as in Unity, and not down.");
    }

    public override void Run(Invocation call)
    {
        var picture = call.Load(call.Get(image));
        var options = WithRunOptions(call, new EstimateOptions { Mask = call.LoadIfGiven(mask), InvertMask = call.Get(invertMask) });
        options = options with { Symmetry = call.Get(symmetry) ?? options.Symmetry, Smoothing = call.Get(smoothing) ?? options.Smoothing };
        var (write, writeConfidence) = (call.PlanField(call.Required(Output), call.Get(greenUp)), call.PlanPictureIfGiven(confidence));
        var field = DirectionField.Estimate(picture, options, call.Progress, call.Cancellation);
        write(field);
        writeConfidence?.Invoke(field.Confidence!);
    }
}
