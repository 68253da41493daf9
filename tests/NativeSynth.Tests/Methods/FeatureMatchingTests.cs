namespace NativeSynth.Tests.Methods;

public class FeatureMatchingTests
{
    [Theory]
    [InlineData("cells", 0.8)]
    [InlineData("contours", 7)]
    public void Lines_run_on_unbroken(string name, double mostEnds)
    {
        var sample = Pictures.Sample(name);
        var image = Synthesizer.Synthesize(sample, new() { Units = UnitFinding.Off }).Image;
        Assert.InRange(Figures.LooseEnds(image), 0, mostEnds);
        Assert.InRange(Figures.Ink(image) / Figures.Ink(sample), 0.85, 1.15);
    }

    [Theory]
    [InlineData("cells", 3, 1.5)]
    [InlineData("cells", 6, 1.5)]
    [InlineData("cells", 0, 1.5)]
    [InlineData("contours", 6, 7)]
    [InlineData("contours", 0, 7)]
    public void Noise_or_JPEG_breaks_no_more_lines(string name, float noise, double mostEnds)
    {
        var clean = Pictures.Sample(name);
        var exemplar = new Exemplar(noise > 0 ? clean.Noisy(noise) : clean.AsJpeg(75), new() { Units = UnitFinding.Off });
        Assert.InRange(Enumerable.Range(0, 3).Average(seed => Figures.LooseEnds(exemplar.Synthesize(new() { Seed = (ulong)seed }).Image)), 0, mostEnds);
    }

    [Theory]
    [InlineData("gravel", 2.1)]
    [InlineData("grass", 2.1)]
    [InlineData("garden", 2.3)]
    public void No_part_of_a_photograph_comes_back_far_beyond_its_share(string name, double mostTwins)
    {
        var exemplar = new Exemplar(Pictures.Sample(name));
        Assert.InRange(Enumerable.Range(0, 3).Average(seed => Figures.Twins(exemplar.Synthesize(new() { Seed = (ulong)seed }).Map)), 1, mostTwins);
    }

    [Fact]
    public void Features_and_warp_halve_the_loose_ends()
    {
        static double Ends(SynthesisOptions options) =>
            Figures.LooseEnds(Synthesizer.Synthesize(Pictures.Sample("cells"), options with { Width = 900, Height = 900, Units = UnitFinding.Off }).Image);
        Assert.InRange(Ends(new()) / Ends(new() { FeatureWeight = 0, Warp = false }), 0, 0.5);
    }

    [Fact]
    public void A_lattice_closes_round_a_wrap_that_is_no_multiple_of_its_period()
    {
        var image = Synthesizer.Synthesize(Pictures.Sample("triangles"), new() { Width = 500, Height = 300, Tiling = Tiling.Both }).Image;
        Assert.Equal(0, Figures.LooseEnds(Figures.Rolled(image)));
    }

    [Fact]
    public void Without_the_warp_and_blending_every_pixel_is_copied_bit_for_bit()
    {
        var sample = Pictures.Noise(90, 90, 4, PixelDepth.Bits16);
        Assert.Subset(sample.Values().ToHashSet(), Synthesizer.Synthesize(sample, new() { Warp = false, Blend = Blending.Off, Rotate = true }).Image.Values().ToHashSet());
    }

    [Fact]
    public void Separate_elements_are_not_bent() => Pictures.AssertSame(
        Synthesizer.Synthesize(Pictures.Sample("discs"), new() { Warp = false }).Image, Synthesizer.Synthesize(Pictures.Sample("discs")).Image);

    [Fact]
    public void The_synthesized_feature_map_lies_on_the_lines_of_the_output()
    {
        var cells = Pictures.Sample("cells");
        var result = Synthesizer.Synthesize(cells, new() { Width = 300, Height = 300, FeatureMaps = [Synthesizer.Features(cells)] });
        var on = result.Image.Points().Where(at => result.Features!.Get(at.X, at.Y).X > 0).ToList();
        Assert.InRange(on.Count, 4000, 7000);
        Assert.InRange(on.Average(at => result.Image.Get(at.X, at.Y).X), 0, 0.05);
        Assert.Null(Synthesizer.Synthesize(cells, new() { Width = 50, Height = 50, FeatureWeight = 0 }).Features);
    }

    [Fact]
    public void A_large_sample_is_matched_at_a_reduced_size_and_still_lines_up_exactly()
    {
        var sample = Pictures.Mask(900, 900, (x, y) => x % 150 > 4 && y % 150 > 4);
        var image = Synthesizer.Synthesize(sample, new() { Width = 1100, Height = 700, Patch = 400 }).Image;
        Assert.All(Pictures.Points(950, 550), at => Assert.Equal(image.Get(at.X, at.Y), image.Get(at.X + 150, at.Y + 150)));
    }

    [Fact]
    public void The_output_keeps_the_proportions_of_an_uneven_sample()
    {
        var gravel = Pictures.Sample("gravel");
        var sample = Pictures.Grey(256, 256, (x, y) => gravel.Get(x, y).X * (x < 80 ? 1.2f : 0.8f));
        Assert.Equal(sample.Values().Average(pixel => pixel.X), Synthesizer.Synthesize(sample, new() { Width = 900, Height = 900 }).Image.Values().Average(pixel => pixel.X), 0.02);
    }
}
