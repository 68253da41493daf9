using System.CommandLine;

namespace NativeSynth.Cli.Commands;

internal sealed class FieldShowCommand : Subcommand
{
    private readonly Argument<string> field;
    private readonly Option<string> output;
    private readonly Option<(int Width, int Height)?> size;
    private readonly (Option<int?> Symmetry, Option<bool> GreenUp) fieldOptions;

    public FieldShowCommand() : base(
        "show", "Draw a field, with positive singularities in red and negative ones in blue.", "field show strokes.json -o field.png")
    {
        field = Positional<string>("FIELD", "A design, an .npy array or a flow-map picture.");
        output = OutputOption("The picture to write.");
        size = SizeOption("The picture's", "the field's, and at least 512");
        fieldOptions = FieldFileOptions();
    }

    public override void Run(Invocation call)
    {
        var write = call.PlanPicture(call.Required(output), call.Get(size));
        write(call.LoadField(call.Get(field), fieldOptions).Show(call.Get(size)?.Width, call.Get(size)?.Height, call.Progress, call.Cancellation));
    }
}
