using System.Runtime.Intrinsics.X86;

namespace NativeSynth.Tests.Cli;

public class InstructionSetTests : Scratch
{
    private static readonly string[] Commands =
    [
        "synth samples/gravel.png --size 260x200 --tile x -o OUT.png",
        "synth samples/cells.png --size 200 --kernels managed -o OUT.png",
        "synth samples/grass.png --size 300 --method quilt -o OUT.png",
        "transfer samples/gravel.png --target samples/leaves.png --fidelity 0.1 -o OUT.png",
        "flow samples/grass.png --size 90 --field samples/fields/loop.json -o OUT.png",
        "pattern samples/leaves.png --size 170 -o OUT.png",
        "synth samples/bricks.png --size 400x300 --tile xy -o OUT.png",
        "synth samples/discs.png --size 200 --even-lighting -o OUT.png",
        "fill samples/garden.png --extend 12,0,0,0 -o OUT.png",
        "paint samples/garden.png --labels samples/garden-labels.png --target samples/garden-labels.png -o OUT.png",
        "tiles samples/gravel.png --tile-size 48 -o OUT.png",
        "apply terrain.map terrain.pfm --as height -o OUT.pfm",
    ];

    [Fact]
    public void The_published_binary_uses_the_widest_set() =>
        Assert.Contains(Avx2.IsSupported ? "(AVX2)" : "(128-bit SIMD)", Run("--version").Output);

    [Theory]
    [InlineData("DOTNET_EnableAVX2=0", "(128-bit SIMD)")]
    [InlineData("DOTNET_EnableHWIntrinsic=0", "(scalar)")]
    public void Every_instruction_set_gives_the_same_bytes(string setting, string name)
    {
        Scenes.Terrain().Save(PathOf("terrain.pfm"));
        Synthesizer.Synthesize(Scenes.Terrain(), new() { Width = 260, Height = 220 }).Map.Save(PathOf("terrain.map"));
        static string[] Writing(string stem) =>
            [.. Commands.Select((command, i) => command.Replace("OUT", $"{stem}{i}"))];
        Array.ForEach(Writing("native"), Succeed);

        // The version shows that the switch took effect.
        string[] lines = ["--version", .. Writing("other").Select(line => string.Join('\n', Words(line)))];
        Assert.Contains(name, Tool("env", [setting, "dotnet", typeof(ManagedCommands).Assembly.Location, .. lines]));
        Raster Output(string line) => Load(line.Split(' ')[^1]);
        Assert.All(Writing("native").Zip(Writing("other")),
            pair => Pictures.AssertSame(Output(pair.First), Output(pair.Second)));
    }
}
