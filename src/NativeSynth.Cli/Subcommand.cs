using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace NativeSynth.Cli;

/// <summary>A command that does work, and the ways to declare its arguments and options.</summary>
internal abstract class Subcommand : Command
{
    private int nextPosition;

    protected Subcommand(string name, string description, params string[] examples) : base(name, description)
    {
        Examples = examples;
        Quiet = Flag("--quiet", "Show no progress and no warnings.");
        OwnOptionsFrom(0);
    }

    public string[] Examples { get; }

    public Option<bool> Quiet { get; }

    public abstract void Run(Invocation call);

    protected Argument<T> Positional<T>(string name, string description)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne };
        argument.Validators.Add(result => RefuseEmpty(result, name));
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>The help lists options in order, and a command's own matter more than those that it inherits.</summary>
    protected void OwnOptionsFrom(int position) => nextPosition = position;

    protected Option<bool> Flag(string name, string description) => Declare(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Option<string> FileOption(string name, string description, bool required = false) =>
        Declare(new Option<string>(name) { Description = description, HelpName = "FILE", Required = required });

    protected Option<string[]> FilesOption(string name, string description) =>
        Declare(new Option<string[]>(name) { Description = description, HelpName = "FILE" });

    protected Option<T?> Number<T>(string name, string description) where T : struct, INumber<T> =>
        Parsed<T>(name, "N", description, T.CreateTruncating(0.5) != T.Zero ? "a number, with a point for decimals" : "a whole number in range", ParseNumber<T>);

    protected Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices) where T : struct =>
        Parsed(name, string.Join('|', choices.Select(choice => choice.Word)), description, $"one of {string.Join(", ", choices.Select(choice => choice.Word))}",
            text => choices.Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)).Select(choice => (T?)choice.Value).FirstOrDefault());

    protected Option<(int Width, int Height)?> SizeOption(string whose = "The output's", string byDefault = "twice the sample") =>
        Parsed<(int Width, int Height)>("--size", "N|WxH", $"{whose} size, from 1 to 32000 a side. Default: {byDefault}.", "a size such as 1024 or 1024x768", text =>
            text.Split('x', 'X', '×').Select(ParseNumber<int>).ToArray() switch
            {
                [{ } side] => (side, side),
                [{ } width, { } height] => (width, height),
                _ => null,
            });

    protected Option<Tiling?> TilingOption(string description = "Make the output tile on these axes.") =>
        Choice("--tile", description, ("none", Tiling.None), ("x", Tiling.X), ("y", Tiling.Y), ("xy", Tiling.Both));

    protected Option<Blending?> BlendOption(string description) =>
        Choice("--blend", description, ("auto", Blending.Auto), ("on", Blending.On), ("off", Blending.Off));

    protected Option<bool> EvenLightingOption() => Flag("--even-lighting", "First remove a slow change of light across the sample.");

    protected Option<string> OutputOption(string description)
    {
        var option = FileOption("--output", description, required: true);
        option.Aliases.Add("-o");
        return option;
    }

    protected (Option<int?> Symmetry, Option<bool> GreenUp) FieldFileOptions() => (
        Number<int>("--symmetry", "1 for arrows, 2 for lines, 4 for crosses: from 1 to 64. Default: the design's, or found from the vectors."),
        Flag("--green-up", "In a flow-map picture green points up, as in Unity, and not down."));

    protected Option<int[]> NumberList(string name, string description) => Declare(new Option<int[]>(name)
    {
        Description = description,
        HelpName = "N,N,...",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            int?[] numbers = [.. result.Tokens[0].Value.Split(',').Select(ParseNumber<int>)];
            if (numbers.Contains(null))
            {
                result.AddError($"{name} takes whole numbers with commas between them, not '{result.Tokens[0].Value}'");
            }

            return [.. numbers.OfType<int>()];
        },
    });

    /// <summary>No group separators: "0,5" must be an error, never five.</summary>
    protected static T? ParseNumber<T>(string text) where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    protected Option<T?> Parsed<T>(string name, string helpName, string description, string expected, Func<string, T?> parse) where T : struct => Declare(new Option<T?>(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'");
            }

            return value;
        },
    });

    /// <summary>An unset variable in a script gives an empty word.</summary>
    private static void RefuseEmpty(SymbolResult result, string name)
    {
        if (result.Tokens.Any(token => token.Value.Length == 0))
        {
            result.AddError($"{name} is empty");
        }
    }

    private Option<T> Declare<T>(Option<T> option)
    {
        option.Validators.Add(result => RefuseEmpty(result, option.Name));
        Options.Insert(nextPosition++, option);
        return option;
    }
}
