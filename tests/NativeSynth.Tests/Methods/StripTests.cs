using NativeSynth.Execution;
using NativeSynth.Mapping;
using NativeSynth.Methods;
using NativeSynth.Methods.FeatureMatching;
using NativeSynth.Patching;
using NativeSynth.Rendering;

namespace NativeSynth.Tests.Methods;

/// <summary>A large output is laid and rendered in strips. Here the strips are made small instead.</summary>
public class StripTests
{
    private const int Width = 400, Height = 1800, Strips = 3;

    private readonly Raster sample = Pictures.Sample("gravel");

    [Theory]
    [InlineData(Tiling.None)]
    [InlineData(Tiling.Both)]
    public void Strips_cover_all_and_meet_as_well_as_any_rows(Tiling tiling)
    {
        var map = Lay(tiling, threads: 1);
        var image = Renderer.Render(map, [sample], new(), Pictures.NewJob());
        Pictures.AssertSame(image, Renderer.Render(Lay(tiling, threads: 3), [sample], new(), Pictures.NewJob()));
        Assert.InRange(Pictures.Points(Width, Height).Count(at => map[at.X, at.Y] == default), 0, 60);

        double StepBelow(int y) => Enumerable.Range(0, Width)
            .Average(x => Math.Abs(image.Get(x, y).X - image.Get(x, (y + 1) % Height).X));
        double[] steps = [.. Enumerable.Range(0, tiling == Tiling.Both ? Height : Height - 1).Select(StepBelow)];
        Assert.InRange(steps.Max() / steps.Average(), 1, 1.55);
    }

    [Fact]
    public void A_vast_plane_is_zero_where_a_used_one_lay()
    {
        for (int round = 0; round < 3; round++)
        {
            var plane = new Plane<ulong>(3001, 3001);
            Assert.False(plane.Data.AsSpan().ContainsAnyExcept(0UL));
            plane.Data.AsSpan().Fill(ulong.MaxValue);
            GC.Collect();
        }
    }

    private TexelGrid Lay(Tiling tiling, int threads)
    {
        var options = new SynthesisOptions { Patch = 64, Threads = threads };
        var (job, extent) = (new Job(options, null, default), new Extent(Width, Height, tiling));
        var growth = Growth.Of(new Exemplar(sample).PlanFor(options, job), extent, options, job);
        var matcher = FeatureSynthesis.Matcher(growth, options, job);
        var run = matcher.StartRun(new Canvas(extent, growth.Plan.Sources.Sizes, job), job);
        var boxes = PatchLayout.Cover(extent, matcher.Geometry, growth.Overlap);
        return StripOrder.Cover(matcher, run, boxes, 1, Width * Height / Strips);
    }
}
