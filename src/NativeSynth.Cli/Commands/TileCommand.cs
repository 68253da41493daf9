using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class TileCommand : JobCommand
{
    private readonly Argument<string> image;
    private readonly Option<Tiling?> axis;
    private readonly Option<bool> evenLighting;

    public TileCommand() : base(
        "tile", "Make a picture tile at its own size, changing only a band along its edges.",
        "tile photo.png -o tiling.png",
        "tile photo.png -o trim.png --axis x --even-lighting")
    {
        image = Positional<string>("IMAGE", "The picture, or a material's folder.");
        axis = Choice("--axis", "Default: xy.", ("x", Tiling.X), ("y", Tiling.Y), ("xy", Tiling.Both));
        AddLatticeOption();
        AddUnitOptions();
        evenLighting = Flag("--even-lighting", "First remove a slow change of light along those axes, which would show as a grid. This changes every pixel.");
    }

    public override void Run(Invocation call)
    {
        var picture = call.LoadSample(call.Get(image));
        var options = WithJobOptions(call, new TileOptions { Axis = call.Get(axis) ?? Tiling.Both, EvenLighting = call.Get(evenLighting) });
        Produce(call, [picture], () => Synthesizer.Tile(picture, options, call.Progress, call.Cancellation), (picture.Width, picture.Height));
    }
}
