using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class InspectCommand : SampleCommand
{
    private readonly Argument<string[]> samples;
    private readonly Option<bool> json, evenLighting;

    public InspectCommand() : base(
        "inspect", "Print what was found in a sample, what was chosen for it, and whether it is a poor one.", hasOutput: false,
        "inspect bricks.png",
        "inspect bricks.png --source-mask clean.png --json")
    {
        OwnOptionsFrom(0);
        samples = Positional<string[]>("SAMPLE", "One or more pictures or materials' folders, which are judged together.");
        json = Flag("--json", "Print JSON instead of words.");
        AddLatticeOption();
        AddUnitOptions();
        evenLighting = EvenLightingOption();
    }

    public override void Run(Invocation call)
    {
        Raster[] pictures = [.. call.Get(samples).Select(call.LoadSample)];
        var options = WithSampleOptions(call, new ExemplarOptions { EvenLighting = call.Get(evenLighting) });
        var profile = new Exemplar(pictures, options, null, call.Cancellation).Profile;
        Console.WriteLine(call.Get(json) ? profile.ToJson() : profile.ToString());
    }
}
