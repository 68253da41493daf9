using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class ApplyCommand : PictureCommand
{
    private readonly Argument<string> mapFile;
    private readonly Argument<string[]> images;
    private readonly Option<Product?> product;
    private readonly Option<NormalConvention?> convention;
    private readonly Option<bool> evenLighting;
    private readonly Option<Blending?> blend;

    public ApplyCommand() : base(
        "apply", "Rearrange further maps as a saved source map says.",
        "apply wall.nsmap bricks-height.png -o wall-height.png --as height",
        "apply wall.nsmap bricks-normal.png -o wall-normal.png --as normal",
        "apply wall.nsmap -o wall-uv.tif --as uv")
    {
        mapFile = Positional<string>("MAP", "A file from --save-map.");
        images = Positional<string[]>("IMAGE", "One picture, or material's folder, for each of the map's samples. Any further ones are written beside OUT, as with --with.");
        images.Arity = ArgumentArity.ZeroOrMore;
        product = Choice(
            "--as", "What the picture is; or uv, for the map as float coordinates; or patches, to see them. Default: image, whose kind is told from its values.",
            ("image", Product.Image), ("color", Product.Color), ("height", Product.Height), ("ids", Product.Ids), ("normal", Product.Normal),
            ("uv", Product.Uv), ("patches", Product.Patches));
        blend = BlendOption("Take out steps at the seams. Default: auto, as the job did.");
        convention = ConventionOption();
        evenLighting = Flag("--even-lighting", "First even out the light. The job's own sample is evened unasked, if the job did so.");
    }

    private enum Product
    {
        Image,
        Color,
        Height,
        Ids,
        Normal,
        Uv,
        Patches,
    }

    public override void Run(Invocation call)
    {
        string[] files = call.Get(images) ?? [];
        var options = WithRunOptions(call, new ApplyOptions
        {
            Normals = call.Get(product) == Product.Normal ? call.Get(convention) ?? NormalConvention.OpenGl : NormalConvention.None,
            Kind = call.Get(product) switch { Product.Color => MapKind.Color, Product.Height => MapKind.Height, Product.Ids => MapKind.Ids, _ => MapKind.Auto },
            Blend = call.Get(blend) ?? Blending.Auto,
            EvenLighting = call.Get(evenLighting),
        });
        call.WarnUnless(call.Get(product) == Product.Normal, "--as normal", convention);
        var map = SourceMap.Load(call.Input(call.Get(mapFile)));
        if (call.Get(product) is Product.Uv or Product.Patches)
        {
            var write = call.PlanPicture(call.Required(Output));
            write(files.Length > 0 ? throw new InputException("--as uv and --as patches draw the map itself, and take no IMAGE")
                : call.Get(product) == Product.Uv ? map.ToUvImage() : map.DrawPatches());
            return;
        }

        Raster[] first = [.. files.Take(map.SampleCount).Select(call.LoadSample)];
        var destination = new Destination(call, call.Required(Output));
        CarriedMap[] carried =
        [
            new(first, options, destination.Main) { IsSample = true },
            .. CarriedMap.OfMaterials(call, destination, options),
            .. CarriedMap.OfFiles(call, "IMAGE", [.. files.Skip(map.SampleCount)], map.SampleCount, destination, options),
        ];
        Array.ForEach([.. carried.Select(each => each.Plan(call))], apply => apply(map));
    }
}
