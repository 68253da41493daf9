using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class PrepareCommand : PictureCommand
{
    private readonly Argument<string> image;
    private readonly PrepareFlags flags = new();
    private readonly FurtherMaps furtherMaps = new();

    public PrepareCommand() : base(
        "prepare", "Make a sample of a photograph: crop it, straighten it, scale it down and even its light.",
        "prepare photo.jpg -o sample.png --corners 150,90,690,130,760,560,90,500 --even-lighting",
        "prepare scan.tif -o sample.tif --width 1024")
    {
        image = Positional<string>("IMAGE", "The photograph, or a material's folder.");
        Offer([.. flags.All, .. furtherMaps.OwnFlags, .. Reading.All, Each]);
    }

    public override void Run(Invocation call)
    {
        var photo = call.LoadSample(call.Get(image));
        var options = WithRunOptions(call, flags.Read(call));
        if (call.GetInRange(flags.Width, 1, 32000) is { } width)
        {
            options = options.Width is null
                ? options with { Width = width }
                : throw new InputException($"give {flags.Width.Name} or {flags.Size.Name}, not both");
        }

        var destination = new Destination(call, call.Required(Output));
        var write = call.PlanPicture(destination.Main, call.Get(flags.Size));
        var maps = furtherMaps.Load(call, [photo], destination, new());
        var writers = Array.ConvertAll(maps, map => call.PlanPicture(map.Path));

        var sample = Synthesizer.Prepare(photo, options, call.Progress, call.Cancellation);
        call.Warn(sample.Warnings);
        write(sample);
        var asFurtherMap = options with { Photo = photo, EvenLighting = false };
        foreach (var (map, writeMap) in maps.Zip(writers))
        {
            var own = map.Options;
            var how = asFurtherMap with { Kind = own.Kind, Normals = own.Normals, AlphaIsData = own.AlphaIsData };
            writeMap(Synthesizer.Prepare(map.Pictures[0], how, null, call.Cancellation));
        }
    }
}
