using System.CommandLine;
using System.Text;

namespace NativeSynth.Cli.Commands;

internal sealed class TilesCommand : JobCommand
{
    private readonly Argument<string> sample;
    private readonly Option<int?> tileSize, colors;
    private readonly Option<SynthesisMethod?> method;
    private readonly Option<bool> evenLighting;
    private readonly Option<double?> vary;
    private readonly Option<string> saveUnits;

    public TilesCommand() : base(
        "tiles", "Make a set of corner tiles that join in any legal order: an atlas, and beside it a .tsx for Tiled.",
        "tiles gravel.png -o atlas.png --tile-size 256",
        "tiles pixel-stones.png -o atlas.png --tile-size 32 --colors 3")
    {
        sample = Positional<string>("SAMPLE", "The texture, or a material's folder.");
        tileSize = Number<int>("--tile-size", "A tile's side in pixels, from 8 to 5792, or to 2574 with three colours. Default: 256.");
        colors = Number<int>("--colors", "The colours of a corner, from 2 to 3, which give 16 or 81 tiles. Default: 2.");
        method = Choice("--method", "Default: feature.", ("feature", SynthesisMethod.Feature), ("quilt", SynthesisMethod.Quilt));
        AddLatticeOption();
        AddUnitOptions();
        evenLighting = EvenLightingOption();
        vary = VaryOption();
        saveUnits = SaveUnitsOption();
    }

    public override void Run(Invocation call)
    {
        var texture = call.LoadSample(call.Get(sample));
        var options = WithJobOptions(call, new TileSetOptions { Method = call.Get(method) ?? default, EvenLighting = call.Get(evenLighting), Vary = call.Get(vary) });
        options = options with { TileSize = call.Get(tileSize) ?? options.TileSize, Colors = call.Get(colors) ?? options.Colors };
        string atlas = new Destination(call, call.Required(Output)).Main;
        Raster.FormatFor(atlas);
        var writeTsx = call.Plan(Path.ChangeExtension(atlas, ".tsx"));
        var writeUnits = PlanUnits(call, saveUnits);
        var result = Produce(call, [texture], () => Synthesizer.Tiles(texture, options, call.Progress, call.Cancellation));
        writeUnits?.Invoke(result);
        writeTsx(stream => stream.Write(Encoding.UTF8.GetBytes(result.ToTsx(Path.GetFileName(atlas))!)));
    }
}
