using NativeSynth.Matching;
using NativeSynth.Methods;
using NativeSynth.Patching;

namespace NativeSynth.Tests.Quality;

public class QualityTests
{
    public static TheoryData<string> Names => [.. QualityGate.Figures.Keys];

    [Theory]
    [Trait("Speed", "Quick")]
    [MemberData(nameof(Names))]
    public void No_picture_has_got_worse(string figure) =>
        Assert.InRange(QualityGate.Take(figure, (sample, options) => Synthesizer.Synthesize(sample, options)), 0, QualityGate.Figures[figure].Bound);

    [Fact]
    public void The_gate_notices_the_loss_of_blending() => AssertFails("uneven light: blocks", options => options with { Blend = Blending.Off });

    [Fact]
    public void The_gate_notices_the_loss_of_the_lattice() =>
        AssertFails("floor: disorder", options => options with { Lattice = Lattice.Off });

    [Theory]
    [InlineData("wall: spoilt bricks")]
    [InlineData("paving: spoilt stones")]
    public void The_gate_notices_the_loss_of_the_layout(string figure) => AssertFails(figure, options => options with { Units = UnitFinding.Off });

    /// <summary>No option switches it off, so this takes the method's steps itself.</summary>
    [Fact]
    public void The_gate_notices_the_loss_of_the_count_of_use() => AssertFails("gravel: twins", (sample, options) => Pipeline.Run(
        options,
        job =>
        {
            var plan = Pictures.PlanOf(sample);
            var growth = Growth.Of(plan, new Extent(options.Width!.Value, options.Height!.Value), options, job);
            var matcher = new FeatureMatcher(plan.Sources, growth.Views, new MatchSettings(plan.Effort with { Evenness = 0 }), job);
            var canvas = new Canvas(growth.Extent, plan.Sources.Sizes, job);
            var boxes = PatchLayout.Cover(growth.Extent, growth.Views.Patch, growth.Overlap);
            matcher.Cover(matcher.StartRun(canvas, job), boxes, 1);
            return growth.Draft(canvas.Map, options.Method);
        },
        usesFilters: false,
        progress: null,
        CancellationToken.None));

    private static void AssertFails(string figure, Func<SynthesisOptions, SynthesisOptions> change) =>
        AssertFails(figure, (sample, options) => Synthesizer.Synthesize(sample, change(options)));

    private static void AssertFails(string figure, Func<Raster, SynthesisOptions, SynthesisResult> grow) =>
        Assert.InRange(QualityGate.Take(figure, grow), QualityGate.Figures[figure].Bound, double.MaxValue);
}
