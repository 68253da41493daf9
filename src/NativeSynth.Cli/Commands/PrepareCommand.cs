using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class PrepareCommand : PictureCommand
{
    private readonly Argument<string> image;
    private readonly Option<Corners?> corners;
    private readonly Option<(int Width, int Height)?> size;
    private readonly Option<bool> evenLighting;
    private readonly FurtherMaps furtherMaps;

    public PrepareCommand() : base(
        "prepare", "Make a sample of a photograph: crop it, straighten it, scale it down and even its light.",
        "prepare photo.jpg -o sample.png --corners 150,90,690,130,760,560,90,500 --even-lighting",
        "prepare scan.tif -o sample.tif --size 1024")
    {
        image = Positional<string>("IMAGE", "The photograph, or a material's folder.");
        corners = Parsed<Corners>(
            "--corners", "X,Y,X,Y,X,Y,X,Y", "A rectangle on the surface, clockwise from its top left; 0,0 is the picture's outer corner. Default: all of it.",
            "eight numbers with commas between them", text => text.Split(',').Select(ParseNumber<double>).ToArray() is { Length: 8 } numbers && !numbers.Contains(null)
                ? new([.. numbers.Chunk(2).Select(pair => (pair[0]!.Value, pair[1]!.Value))])
                : null);
        size = SizeOption(byDefault: "one that keeps the detail, at the rectangle's true aspect");
        evenLighting = Flag("--even-lighting", "Remove slow changes of the light and of its colour.");
        furtherMaps = FurtherMapOptions();
    }

    public override void Run(Invocation call)
    {
        var photo = call.LoadSample(call.Get(image));
        var options = WithRunOptions(call, new PrepareOptions
        {
            Corners = call.Get(corners)?.Points ?? [],
            Width = call.Get(size)?.Width,
            Height = call.Get(size)?.Height,
        });
        var destination = new Destination(call, call.Required(Output));
        var write = call.PlanPicture(destination.Main, call.Get(size));
        var further = furtherMaps.Load(call, [photo], destination, new()).Select(map => (map, call.PlanPicture(map.Path))).ToArray();

        write(Synthesizer.Prepare(photo, options with { EvenLighting = call.Get(evenLighting) }, call.Progress, call.Cancellation));
        foreach (var (map, writeMap) in further)
        {
            var how = options with { Photo = photo, Kind = map.Options.Kind, Normals = map.Options.Normals };
            writeMap(Synthesizer.Prepare(map.Pictures[0], how, null, call.Cancellation));
        }
    }

    private readonly record struct Corners((double X, double Y)[] Points);
}
