using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FillCommand : JobCommand
{
    private readonly Argument<string> image;
    private readonly Option<string> mask, source;
    private readonly Option<bool> invertMask, noIslands;
    private readonly Option<int[]> extend;
    private readonly Option<Tiling?> tiling;

    public FillCommand() : base(
        "fill", "Remove objects and scratches, or uncrop a picture. Every pixel outside the hole stays as it is.",
        "fill photo.png -o clean.png --mask hole.png",
        "fill photo.png -o clean.png --mask hole.png --source other.png",
        "fill photo.png -o wider.png --extend 200,0,200,0")
    {
        image = Positional<string>("IMAGE", "The picture, or a material's folder.");
        mask = FileOption("--mask", "White marks the hole.");
        invertMask = Flag("--invert-mask", "Black marks the hole.");
        extend = NumberList("--extend", "Uncrop the picture by so many pixels: one number, or LEFT,TOP,RIGHT,BOTTOM. It then needs no --mask.");
        noIslands = Flag("--no-islands", "Fill between separate parts as one picture, and do not pad each from itself as in an atlas.");
        tiling = TilingOption("The picture tiles on these axes, and still will.");
        AddLatticeOption();
        AddUnitOptions();
        source = FileOption("--source", "Fill from this picture. Give each further map twice then: the picture's, and the source's.");
    }

    public override void Run(Invocation call)
    {
        var (picture, hole) = (call.LoadSample(call.Get(image)), call.LoadIfGiven(mask));
        var options = WithJobOptions(call, new FillOptions
        {
            Source = call.LoadSampleIfGiven(source),
            InvertMask = call.Get(invertMask),
            Tiling = call.Get(tiling) ?? Tiling.None,
            Extend = call.Get(extend) ?? [],
            Islands = !call.Get(noIslands),
        });
        SynthesisResult Fill() => hole is null
            ? Synthesizer.Fill(picture, options, call.Progress, call.Cancellation)
            : Synthesizer.Fill(picture, hole, options, call.Progress, call.Cancellation);
        Produce(call, options.Source is { } other ? [picture, other] : [picture], Fill, (picture.Width, picture.Height));
    }
}
