using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace NativeSynth.Cli;

/// <summary>The top of the command line, with help that shows examples and a version that names the SIMD path.</summary>
internal sealed class Root : Command
{
    public Root(params Command[] commands) : base("nativesynth", "Example-based texture synthesis: a small picture in, one of any size out.")
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((SynchronousCommandLineAction)help.Action!);
        Options.Add(help);
        Options.Add(new VersionOption { Action = new VersionAndPath() });
        Array.ForEach(commands, Subcommands.Add);
    }

    private sealed class HelpWithExamples(SynchronousCommandLineAction usage) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usage.Invoke(parseResult);
            var command = parseResult.CommandResult.Command;
            Console.WriteLine("Examples:");
            foreach (string example in (command as Subcommand)?.Examples ?? command.Subcommands.OfType<Subcommand>().Select(each => each.Examples[0]))
            {
                Console.WriteLine($"  nativesynth {example}");
            }

            return 0;
        }
    }

    private sealed class VersionAndPath : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            string path = Avx2.IsSupported ? "AVX2" : AdvSimd.Arm64.IsSupported ? "NEON" : Vector128.IsHardwareAccelerated ? "128-bit SIMD" : "scalar";
            Console.WriteLine($"nativesynth {typeof(Raster).Assembly.GetName().Version!.ToString(3)} ({path})");
            return 0;
        }
    }
}
