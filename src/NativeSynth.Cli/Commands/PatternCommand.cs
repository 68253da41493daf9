using System.CommandLine;
using System.Text;

namespace NativeSynth.Cli.Commands;

internal sealed class PatternCommand : JobCommand
{
    private readonly Argument<string> sample;
    private readonly Option<(int Width, int Height)?> size;
    private readonly Option<Tiling?> tile;
    private readonly Option<string[]> layers;
    private readonly Option<string> shape;
    private readonly Option<bool> invertMask, noLevelSet, evenLighting;
    private readonly Option<double?> colorWeight;

    public PatternCommand() : base(
        "pattern", "Grow line art or layered elements with closed curves. An output named .svg is written as vectors.",
        "pattern leaves.png -o fall.png --layer leaves-top.png --layer leaves-bottom.png",
        "pattern discs.png -o horse.svg --shape horse.png")
    {
        sample = Positional<string>("SAMPLE", "The pattern, or a material's folder.");
        size = SizeOption();
        tile = TilingOption();
        AddLatticeOption();
        AddUnitOptions();
        evenLighting = EvenLightingOption();
        layers = FilesOption("--layer", "White marks one layer's elements. Up to four, top first. Default: found from the sample.");
        shape = FileOption("--shape", "White marks a shape to fill and trace. The output takes its size.");
        invertMask = Flag("--invert-mask", "Black marks the layers and the shape.");
        colorWeight = Number<double>("--color-weight", "Colour against shape, from 0 to 0.95. Default: chosen from the sample.");
        noLevelSet = Flag("--no-level-set", "Average the distances instead of evolving the curves; for comparison.");
    }

    public override void Run(Invocation call)
    {
        var pattern = call.LoadSample(call.Get(sample));
        var options = WithJobOptions(call, new PatternOptions
        {
            Width = call.Get(size)?.Width,
            Height = call.Get(size)?.Height,
            Tiling = call.Get(tile) ?? Tiling.None,
            EvenLighting = call.Get(evenLighting),
            Layers = call.LoadAll(layers),
            Shape = call.LoadIfGiven(shape),
            InvertMask = call.Get(invertMask),
            ColorWeight = call.Get(colorWeight),
            LevelSet = !call.Get(noLevelSet),
        });
        string output = call.Required(Output);
        var writeSvg = Destination.IsSvg(output) ? call.Plan(output) : null;
        Produce(call, [pattern], () => Synthesizer.Pattern(pattern, options, call.Progress, call.Cancellation), call.Get(size),
            writeSvg is null ? null : result => writeSvg(stream => stream.Write(Encoding.UTF8.GetBytes(result.Svg!))));
    }
}
