using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FlowCommand : JobCommand
{
    private readonly Argument<string> sample;
    private readonly Option<string> field, into, mask;
    private readonly (Option<int?> Symmetry, Option<bool> GreenUp) fieldOptions;
    private readonly Option<(int Width, int Height)?> size;
    private readonly Option<Tiling?> tile;
    private readonly Option<double?> sampleAngle;
    private readonly Option<bool> scaleByLength, invertMask, evenLighting;
    private readonly (Option<int?> Start, Option<int[]> Patches, Option<int[]> Iterations) pyramid;

    public FlowCommand() : base(
        "flow", "Grow a sample so that its grain follows a direction field.",
        "flow bark.png -o trunk.png --field strokes.json",
        "flow ridges.png -o mended.png --field print.npy --symmetry 2 --into print.png --mask smudge.png")
    {
        sample = Positional<string>("SAMPLE", "The texture, or a material's folder.");
        field = FileOption("--field", "A design (.json), an array (.npy) or a flow-map picture, at any resolution.", required: true);
        fieldOptions = FieldFileOptions();
        size = SizeOption();
        tile = TilingOption();
        AddUnitOptions();
        evenLighting = EvenLightingOption();
        sampleAngle = Number<double>("--sample-angle", "The sample's own direction, in degrees from right toward down, from -360 to 360. Default: measured, place by place.");
        scaleByLength = Flag("--scale-by-length", "A vector of length 2 draws the texture twice as large.");
        into = FileOption("--into", "Keep this picture, and redo only what --mask marks. Give each further map twice then: this picture's, and the sample's.");
        mask = FileOption("--mask", "White marks what to redo in --into.");
        invertMask = Flag("--invert-mask", "Black marks what to redo.");
        pyramid = PyramidOptions();
    }

    public override void Run(Invocation call)
    {
        var kept = call.LoadSampleIfGiven(into);
        var texture = call.LoadSample(call.Get(sample));
        var directions = call.LoadField(call.Required(field), fieldOptions);
        var options = WithJobOptions(call, new FlowOptions
        {
            Width = call.Get(size)?.Width,
            Height = call.Get(size)?.Height,
            Tiling = call.Get(tile) ?? Tiling.None,
            EvenLighting = call.Get(evenLighting),
            SampleAngle = call.Get(sampleAngle),
            ScaleByLength = call.Get(scaleByLength),
            Into = kept,
            Mask = call.LoadIfGiven(mask),
            InvertMask = call.Get(invertMask),
            StartLevel = call.Get(pyramid.Start),
            LevelPatches = call.Get(pyramid.Patches) ?? [],
            Iterations = call.Get(pyramid.Iterations) ?? [],
        });
        Produce(call, kept is not null ? [kept, texture] : [texture],
            () => Synthesizer.Flow(texture, directions, options, call.Progress, call.Cancellation), call.Get(size));
    }
}
