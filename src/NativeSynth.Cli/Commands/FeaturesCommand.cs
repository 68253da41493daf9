using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FeaturesCommand : PictureCommand
{
    private readonly Argument<string> image;
    private readonly (Option<FeatureDetector?> Detector, Option<double?> Threshold) detection;
    private readonly Option<bool> regions, units;

    public FeaturesCommand() : base(
        "features", "Write the lines that synthesis follows, to look at or to correct.",
        "features bricks.png -o lines.png",
        "features bricks.png -o lines.png --detector ridges --feature-threshold 0.7",
        "features leaves.png -o layer.png --regions",
        "features bricks.png -o joints.png --units")
    {
        image = Positional<string>("IMAGE", "The sample.");
        detection = DetectionOptions();
        regions = Flag("--regions", "Write the filled regions that 'pattern' would take as its layers, in one mask.");
        units = Flag("--units", "Write the joints between the bricks, planks or stones, as --joints takes them.");
    }

    public override void Run(Invocation call)
    {
        var picture = call.Load(call.Get(image));
        var write = call.PlanPicture(call.Required(Output));
        var options = WithRunOptions(call, new FeatureOptions
        {
            Detector = call.Get(detection.Detector) ?? default,
            FeatureThreshold = call.Get(detection.Threshold),
            Regions = call.Get(regions),
            Units = call.Get(units),
        });
        write(Synthesizer.Features(picture, options, call.Progress, call.Cancellation));
    }
}
