using NativeSynth.Methods;
using Xunit.Abstractions;

namespace NativeSynth.Tests.Cli;

/// <summary>
/// Each job's estimate beside its true peak. With NATIVESYNTH_LONG set, the pictures have nine times the area.
/// </summary>
public class MemoryTests(ITestOutputHelper log) : Scratch
{
    private const long Megabyte = 1 << 20;

    /// <summary>What the program takes before any picture: from 25 MB, to 70 once OpenCV is at work.</summary>
    private const long Program = 40 * Megabyte;

    private const string PrintPeak = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        + "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

    private static readonly int Side = Long.IsWanted ? 3072 : 1024;

    private static readonly Lazy<Raster> Large = new(() => Resampling.Resize(Pictures.Sample("garden"), Side, Side));

    private static readonly Raster Small = Pictures.Sample("garden");

    private static readonly Dictionary<string, Func<long>> Estimates = new()
    {
        ["synth small.tif --size {1}"] = () => Growth(Small, new() { Width = 2 * Side, Height = 2 * Side }),
        ["synth large.tif --size {0}"] = () => Growth(Large.Value, new() { Width = Side, Height = Side }),
        ["synth large.tif --size 64 --method quilt --mirror"] = () =>
            Growth(Large.Value, new() { Width = 64, Height = 64, Method = SynthesisMethod.Quilt, Mirror = true }),
        ["synth large.tif --size 64 --method patchmatch"] = () =>
            Growth(Large.Value, new() { Width = 64, Height = 64, Method = SynthesisMethod.PatchMatch }),
        ["synth large.tif --size 64 --origin 0,0"] = () =>
            Footprint.OfEndless([Large.Value], new()).Bytes + new Endless(Large.Value).CellBytes(0, 0, 64, 64),
        ["tile large.tif"] = () => Footprint.OfTile(Large.Value).Bytes,
        ["tiles small.tif --tile-size {2}"] = () =>
            Footprint.OfTiles([Small], new() { TileSize = Side / 2, Threads = 2 }).Bytes,
        ["fill large.tif --mask hole.tif"] = () => Footprint.OfFill(Large.Value, Side * Side / 4, null).Bytes,
        ["transfer large.tif --target small.tif"] = () => Footprint.OfTransfer(Large.Value, Small).Bytes,
        ["paint large.tif --labels hole.tif --target hole.tif"] = () =>
            Footprint.OfPaint(Large.Value, Large.Value).Bytes,
        ["flow large.tif --field {3} --size 64"] = () =>
            Footprint.OfFlow(Large.Value, new() { Width = 64, Height = 64 }).Bytes,
        ["pattern large.tif --size 64"] = () =>
            Footprint.OfPattern(Large.Value, new() { Width = 64, Height = 64 }).Bytes,
        ["paint small.tif small.tif --target hole.tif"] = () => Footprint.OfMixture([Small, Small], Large.Value).Bytes,
        ["features large.tif"] = () => Footprint.OfAnalysis([Large.Value]).Bytes,
        ["derive large.tif"] = () => Footprint.OfDerive(Large.Value).Bytes,
    };

    public static TheoryData<string> Jobs => [.. Estimates.Keys];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void The_estimate_is_within_a_half_of_the_peak(string job)
    {
        SaveInputs();
        string field = Pictures.SamplePath("fields/loop.json");
        string[] words = [.. job.Split(' ').Select(word => string.Format(null, word, Side, 2 * Side, Side / 2, field))];
        Compare(Estimates[job](), [.. words, "--threads", "2"]);
    }

    [Fact]
    public void So_it_is_for_a_stored_map()
    {
        SaveInputs();
        var map = Synthesizer.Synthesize(Small, new() { Width = 2 * Side, Height = 2 * Side }).Map;
        map.Save(PathOf("grown.nsmap"));
        Compare(8L * map.Width * map.Height + Footprint.OfApply([Small], map.Grid).Bytes,
            ["apply", "grown.nsmap", "small.tif"]);
    }

    [Fact]
    public void So_it_is_for_an_export()
    {
        Material.Derive(Large.Value).Save(PathOf("material"));
        Compare(Footprint.OfExport(Large.Value).Bytes, ["export", "material", "--for", "unity"]);
    }

    [Theory]
    [InlineData("synth small.tif --size 6000", "--size 6000x6000 needs about")]
    [InlineData("synth large.tif large.tif large.tif --size 64 --rotate --mirror --method quilt", "large.tif: at")]
    [InlineData("synth large.tif --size 64 --origin 0,0 --patch 1000", "--patch")]
    [InlineData("tiles small.tif --tile-size 1500", "--tile-size")]
    public void A_job_that_would_not_fit_is_refused_before_the_work(string job, string words)
    {
        SaveInputs();
        var outcome = RunWith("DOTNET_GCHeapHardLimit=10000000", $"{job} -o out.tif");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches($"^nativesynth: .*{words}.* can be had\n$", outcome.Errors);
    }

    private static long Growth(Raster sample, SynthesisOptions options) =>
        Footprint.OfGrowth([sample], options with { Threads = 2 }).Bytes;

    private void Compare(long bytes, string[] words)
    {
        string output = words[0] is "derive" or "export" ? "out" : "out.tif";
        long peak = 1024 * long.Parse(Tool("python3", ["-c", PrintPeak, Native, .. words, "-o", output]), null);
        long estimate = Program + bytes;
        log.WriteLine($"{string.Join(' ', words)}: estimated {estimate / Megabyte} MB, took {peak / Megabyte} MB");
        Assert.InRange((double)estimate / peak, 0.5, 1.5);
    }

    private void SaveInputs()
    {
        Small.Save(PathOf("small.tif"));
        Large.Value.Save(PathOf("large.tif"));
        Masks.OfBox(new Box(Side / 4, Side / 4, Side / 2, Side / 2), Side, Side).ToRaster().Save(PathOf("hole.tif"));
    }
}
