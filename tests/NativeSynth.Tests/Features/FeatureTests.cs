using NativeSynth.Features;
using NativeSynth.Matching;
using NativeSynth.Seams;

namespace NativeSynth.Tests.Features;

public class FeatureTests
{
    [Theory]
    [InlineData(FeatureDetector.Auto)]
    [InlineData(FeatureDetector.Edges)]
    [InlineData(FeatureDetector.Canny)]
    public void A_disc_gives_one_thin_closed_line_on_its_rim(FeatureDetector detector)
    {
        var disc = Pictures.Grey(80, 80, (x, y) => Math.Clamp(25.5f - float.Hypot(x - 40, y - 40), 0.2f, 0.8f));
        var lines = Synthesizer.Features(disc, new() { Detector = detector }).ToPlane();
        var on = disc.Points().Where(at => lines[at.X, at.Y] != 0).ToList();
        Assert.InRange(on.Count, 135, 160);
        Assert.All(on, at => Assert.InRange(double.Hypot(at.X - 40, at.Y - 40), 23.8, 26.2));
        Assert.All(on, at => Assert.Equal(2, Neighbours.Ring.Count(step => lines[at.X + step.X, at.Y + step.Y] != 0)));
    }

    [Theory]
    [InlineData(0f, 1f)]
    [InlineData(1f, 0f)]
    public void A_stroke_of_either_shade_gives_its_middle(float ink, float paper)
    {
        var lines = Synthesizer.Features(Pictures.Grey(60, 60, (_, y) => Math.Abs(y - 30) <= 1 ? ink : paper)).ToPlane();
        Assert.All(Pictures.Points(56, 60), at => Assert.Equal(at.Y == 30, lines[at.X + 2, at.Y] != 0));
    }

    [Fact]
    public void A_higher_threshold_finds_fewer_features_and_a_flat_picture_none()
    {
        static int Count(Raster picture, double? threshold) =>
            Synthesizer.Features(picture, new() { FeatureThreshold = threshold }).Bytes().Count(value => value != 0);
        Assert.InRange(Count(Pictures.Sample("gravel"), 0.95), 1, Count(Pictures.Sample("gravel"), 0.3) / 2);
        Assert.Equal(0, Count(Pictures.Grey(40, 40, (_, _) => 0.5f), null));
    }

    [Fact]
    public void Thinning_keeps_the_strongest_pixels()
    {
        var thin = Thinning.Thin(Pictures.PlaneOf(30, 20, (_, y) => y is >= 5 and <= 12 ? Masks.On : (byte)0), Pictures.PlaneOf(30, 20, (_, y) => (short)(20 - Math.Abs(y - 6))), Pictures.NewJob());
        Assert.All(Pictures.Points(14, 20), at => Assert.Equal(at.Y == 6, thin[at.X + 8, at.Y] != 0));
    }

    [Fact]
    public void A_match_passes_over_a_nearer_line_of_the_wrong_direction()
    {
        var index = new FeatureIndex(Pictures.PlaneOf(60, 60, (x, y) => (x == 31 && y > 26) || y == 22 ? Masks.On : (byte)0), Pictures.NewJob());
        var partners = new Partner[11];
        index.Match([.. Enumerable.Range(0, partners.Length).Select(row => new ContextFeature(5, (short)row, Tangents.First))], 25, 24, 0.1f, partners);
        Partner Above(int gap) => gap <= FeatureIndex.Reach ? new(0, (sbyte)-gap, (short)(gap * Partner.Unit)) : new(0, 0, (short)Partner.Missing(0.1f));
        Assert.Equal(Enumerable.Range(2, partners.Length).Select(Above), partners);
        Assert.All(Enumerable.Range(0, Tangents.Steps / 2 + 1), turn => Assert.Equal(2 * Math.Sin(Math.PI * turn / 256), Tangents.Gap(9, (byte)(9 + turn)), 0.002));
        Assert.Equal(Tangents.Gap(Tangents.First, Tangents.First + 1), Tangents.Gap(Tangents.First, Tangents.First + Tangents.Steps - 1));
    }

    [Theory]
    [InlineData(new[] { 10 }, new[] { 10 }, 0)]
    [InlineData(new[] { 10 }, new[] { 13 }, 3)]
    [InlineData(new[] { 10 }, new[] { 10, 25 }, 0.3 * 0.5)]
    [InlineData(new[] { 6, 14 }, new[] { 10 }, 4 + 0.3)]
    [InlineData(new int[0], new[] { 10 }, 0.3)]
    [InlineData(new int[0], new int[0], 0)]
    public void Equation_2_has_its_known_values_for_level_lines(int[] contextRows, int[] patchRows, double expected)
    {
        static Plane<byte> Lines(int[] rows) => Pictures.PlaneOf(32, 32, (_, y) => rows.Contains(y) ? Masks.On : (byte)0);
        var (overlap, cost) = (new OverlapLevel(32, 32), new FeatureCost(new PatchGeometry(32, 32)));
        overlap.Survey();
        cost.SetContext(Tangents.Measure(Lines(contextRows), Pictures.NewJob()), overlap);
        Assert.Equal(expected, cost.Of(new FeatureIndex(Lines(patchRows), Pictures.NewJob()), 0, 0, overlap), 1e-4);
    }
}
