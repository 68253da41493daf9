using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FillCommand : JobCommand
{
    private readonly Argument<string> image;
    private readonly Option<string> mask, source;
    private readonly Option<bool> invertMask;
    private readonly Option<Tiling?> tiling;

    public FillCommand() : base(
        "fill", "Remove objects and scratches. Every pixel outside the hole stays as it is.",
        "fill photo.png -o clean.png --mask hole.png",
        "fill photo.png -o clean.png --mask hole.png --source other.png")
    {
        image = Positional<string>("IMAGE", "The picture, or a material's folder.");
        mask = FileOption("--mask", "White marks the hole.", required: true);
        invertMask = Flag("--invert-mask", "Black marks the hole.");
        tiling = TilingOption("The picture tiles on these axes, and still will.");
        AddLatticeOption();
        AddUnitOptions();
        source = FileOption("--source", "Fill from this picture. Give each further map twice then: the picture's, and the source's.");
    }

    public override void Run(Invocation call)
    {
        Raster picture = call.LoadSample(call.Get(image)), hole = call.Load(call.Required(mask));
        var options = WithJobOptions(call, new FillOptions { Source = call.LoadSampleIfGiven(source), InvertMask = call.Get(invertMask), Tiling = call.Get(tiling) ?? Tiling.None });
        Produce(call, options.Source is { } other ? [picture, other] : [picture],
            () => Synthesizer.Fill(picture, hole, options, call.Progress, call.Cancellation), (picture.Width, picture.Height));
    }
}
