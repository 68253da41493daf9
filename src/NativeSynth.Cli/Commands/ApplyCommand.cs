using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class ApplyCommand : PictureCommand
{
    private readonly Argument<string> mapFile;
    private readonly Argument<string[]> images;
    private readonly Option<Product?> product;
    private readonly Option<NormalConvention?> convention;
    private readonly Option<bool> evenLighting;

    public ApplyCommand() : base(
        "apply", "Rearrange further maps as a saved source map says.",
        "apply wall.nsmap bricks-height.png -o wall-height.png",
        "apply wall.nsmap bricks-normal.png -o wall-normal.png --as normal",
        "apply wall.nsmap -o wall-uv.tif --as uv")
    {
        mapFile = Positional<string>("MAP", "A file from --save-map.");
        images = Positional<string[]>("IMAGE", "One picture for each of the map's samples. Any further ones are written beside OUT, as with --with.");
        images.Arity = ArgumentArity.ZeroOrMore;
        product = Choice(
            "--as", "What to write: the picture, the picture as a normal map, the map as float UV, or its patches. Default: image.",
            ("image", Product.Image), ("normal", Product.Normal), ("uv", Product.Uv), ("patches", Product.Patches));
        convention = ConventionOption();
        evenLighting = Flag("--even-lighting", "First even out the light, as 'tile --even-lighting' does.");
    }

    private enum Product
    {
        Image,
        Normal,
        Uv,
        Patches,
    }

    public override void Run(Invocation call)
    {
        string output = call.Required(Output);
        string[] files = call.Get(images) ?? [];
        var options = WithRunOptions(call, new ApplyOptions { EvenLighting = call.Get(evenLighting) });
        call.WarnUnless(call.Get(product) == Product.Normal, "--as normal", convention);
        var write = call.PlanPicture(output);
        var map = SourceMap.Load(call.Input(call.Get(mapFile)));
        if (call.Get(product) is Product.Uv or Product.Patches)
        {
            write(files.Length > 0 ? throw new InputException("--as uv and --as patches draw the map itself, and take no IMAGE")
                : call.Get(product) == Product.Uv ? map.ToUvImage() : map.DrawPatches());
            return;
        }

        var normals = call.Get(product) == Product.Normal ? call.Get(convention) ?? NormalConvention.OpenGl : NormalConvention.None;
        CarriedMap[] carried =
        [
            new([.. files.Take(map.SampleCount).Select(call.Load)], normals, write),
            .. CarriedMap.Plan(call, "IMAGE", [.. files.Skip(map.SampleCount)], map.SampleCount, output, normals),
        ];
        Array.ForEach(carried, each => each.Apply(call, map, options));
    }
}
