using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FieldDesignCommand : Subcommand
{
    private readonly Argument<string> design;
    private readonly Option<string> output;
    private readonly Option<(int Width, int Height)?> size;
    private readonly (Option<int?> Symmetry, Option<bool> GreenUp) fieldOptions;

    public FieldDesignCommand() : base(
        "design", "Solve a design of strokes and singularities into a field.",
        "field design strokes.json -o field.npy",
        "field design strokes.json -o flow-map.png --size 1024")
    {
        design = Positional<string>("DESIGN", "A JSON file, as described in docs/fields.md.");
        output = OutputOption("An .npy array, or a flow-map picture.");
        size = SizeOption("The field's", "the design's");
        fieldOptions = FieldFileOptions();
    }

    public override void Run(Invocation call)
    {
        var write = call.PlanField(call.Required(output), call.Get(fieldOptions.GreenUp));
        write(call.LoadField(call.Get(design), fieldOptions, call.Get(size)));
    }
}
