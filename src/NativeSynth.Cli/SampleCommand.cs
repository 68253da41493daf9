using System.CommandLine;

namespace NativeSynth.Cli;

/// <summary>The options that say how a sample is read, which the jobs and inspect share.</summary>
internal abstract class SampleCommand : PictureCommand
{
    private readonly Option<int?> patch;
    private readonly Option<string[]> sourceMasks;
    private readonly Option<bool> invertSourceMask, alphaIsMask;
    private readonly Option<double?> guideWeight;
    private Option<LatticeChoice?>? lattice;
    private (Option<UnitFinding?> Finding, Option<string[]> Joints)? units;

    protected SampleCommand(string name, string description, bool hasOutput, params string[] examples) : base(name, description, hasOutput, examples)
    {
        patch = Number<int>("--patch", "A patch's side in pixels, from 3 to 32000, and within the sample. Default: chosen from the sample.");
        sourceMasks = FilesOption("--source-mask", "White marks what may be used. Once for each sample.");
        invertSourceMask = Flag("--invert-source-mask", "Black marks what may be used.");
        alphaIsMask = Flag("--alpha-is-mask", "Never use the transparent parts of the sample.");
        Guides = FilesOption("--guide", $"A further map that takes part in the matching{(hasOutput ? ", and is written as with --with" : "")}.");
        HeightMaps = FilesOption("--height-map", $"A height map. It takes part in the matching{(hasOutput ? ", and is written as with --with, without any step" : "")}.");
        guideWeight = Number<double>("--guide-weight", "How much each guide counts beside the colour, from 0 to 100. Default: 1.");
    }

    protected Option<string[]> Guides { get; }

    protected Option<string[]> HeightMaps { get; }

    protected void AddLatticeOption() => lattice = Parsed<LatticeChoice>(
        "--lattice", "auto|off|X,Y,X,Y", "The two shifts under which the pattern repeats; 'inspect' shows what is found. Default: auto.",
        "auto, off or four numbers such as 40,0,20,35", text => text.ToLowerInvariant() switch
        {
            "auto" => new(null),
            "off" => new(Lattice.Off),
            _ => text.Split(',').Select(ParseNumber<double>).ToArray() is [{ } x1, { } y1, { } x2, { } y2] ? new(new(x1, y1, x2, y2)) : null,
        });

    protected void AddUnitOptions() => units = (
        Choice("--units", "Keep bricks, planks, stones and running lines whole; 'inspect' shows what is found. Default: auto.", ("auto", UnitFinding.Auto), ("off", UnitFinding.Off)),
        FilesOption("--joints", "White marks the joints between the units, in place of those that are found. Once for each sample."));

    protected T WithSampleOptions<T>(Invocation call, T options) where T : JobOptions
    {
        string[] heights = call.Get(HeightMaps) ?? [];
        string[] guides = [.. (call.Get(Guides) ?? []).Where(file => !heights.Contains(file)), .. heights];
        var ownGuides = call.Materials.Take(1).SelectMany(material => material.Maps.Where(map => material.Guides.Contains(map.Image)));
        Raster[] pictures = [.. guides.Select(call.Load), .. ownGuides.SelectMany(call.InEachMaterial)];
        call.WarnUnless(pictures.Length > 0, Guides.Name, guideWeight);
        call.WarnUnless(call.Get(sourceMasks) is [_, ..], sourceMasks.Name, invertSourceMask);
        return (T)((JobOptions)WithRunOptions(call, options) with
        {
            Patch = call.Get(patch),
            SourceMasks = call.LoadAll(sourceMasks),
            InvertSourceMask = call.Get(invertSourceMask),
            AlphaIsMask = call.Get(alphaIsMask),
            Guides = pictures,
            GuideWeight = call.Get(guideWeight) ?? options.GuideWeight,
            Lattice = lattice is null ? null : call.Get(lattice)?.Lattice,
            Units = units is null ? default : call.Get(units.Value.Finding) ?? default,
            Joints = units is null ? [] : call.LoadAll(units.Value.Joints),
        });
    }

    private readonly record struct LatticeChoice(Lattice? Lattice);
}
