using System.Numerics;

namespace NativeSynth.Tests.Rendering;

public class BlendTests
{
    private static readonly ApplyOptions Unblended = new() { Blend = Blending.Off };

    [Theory]
    [InlineData(PixelDepth.Bits8)]
    [InlineData(PixelDepth.Bits16)]
    [InlineData(PixelDepth.Bits32Float)]
    public void Uneven_light_leaves_no_step_and_the_mean_and_the_grain_stay(PixelDepth depth)
    {
        var sample = Scenes.UnevenlyLit(depth);
        var result = Synthesizer.Synthesize(sample);
        var plain = result.Map.Apply(sample, Unblended);
        Assert.InRange(Figures.Step(sample, result.Map, plain, 5), 1.2, 9);
        Assert.InRange(Figures.Step(sample, result.Map, result.Image, 5), 0.8, 1.1);
        Assert.Equal(sample.Values().Average(pixel => pixel.X), result.Image.Values().Average(pixel => pixel.X), 0.006);
        Assert.InRange(Figures.Sharpness(result.Image, sample), 0.96, 1.04);
    }

    [Fact]
    public void Even_grain_is_left_alone_unless_blending_is_asked_for()
    {
        var sample = Pictures.Sample("gravel");
        var result = Synthesizer.Synthesize(sample);
        Pictures.AssertSame(result.Map.Apply(sample, Unblended), result.Image);
        Assert.InRange(Pictures.MeanDifference(result.Image, Synthesizer.Synthesize(sample, new() { Blend = Blending.On }).Image), 1e-5, 0.01);
    }

    [Theory]
    [InlineData("cells")]
    [InlineData("discs")]
    [InlineData("leaves")]
    public void Ground_and_ink_keep_their_colours(string name)
    {
        var sample = Pictures.Sample(name);
        var result = Synthesizer.Synthesize(sample, new() { Width = 300, Height = 300 });
        Pictures.AssertSame(result.Map.Apply(sample, Unblended), result.Image);
    }

    [Fact]
    public void Two_materials_do_not_tint_each_other()
    {
        var garden = Pictures.Sample("garden");
        var grown = Synthesizer.Synthesize(garden);
        var painted = Synthesizer.Paint(garden, Pictures.Sample("garden-labels"), Pictures.Sample("jobs/shape-mask"));
        Assert.All([grown, painted], result => Assert.InRange(Pictures.MeanDifference(result.Map.Apply(garden, Unblended), result.Image), 0, 0.002));
    }

    [Fact]
    public void Quilting_copies_bit_for_bit_unless_blending_is_on()
    {
        var sample = Scenes.UnevenlyLit(PixelDepth.Bits32Float);
        var options = new SynthesisOptions { Method = SynthesisMethod.Quilt };
        Assert.Subset(sample.Values().ToHashSet(), Synthesizer.Synthesize(sample, options).Image.Values().ToHashSet());
        var blended = Synthesizer.Synthesize(sample, options with { Blend = Blending.On });
        Assert.InRange(Figures.Step(sample, blended.Map, blended.Image, 5), 0.8, 1.1);
    }

    [Theory]
    [InlineData(Tiling.None, 301, 203)]
    [InlineData(Tiling.Both, 333, 257)]
    public void The_bytes_are_the_same_at_any_thread_count(Tiling tiling, int width, int height) => Assert.All([Scenes.UnevenlyLit(), Scenes.Terrain()], sample =>
    {
        var options = new SynthesisOptions { Width = width, Height = height, Tiling = tiling };
        Pictures.AssertSame(Synthesizer.Synthesize(sample, options with { Threads = 1 }).Image, Synthesizer.Synthesize(sample, options with { Threads = 5 }).Image);
    });

    [Fact]
    public void Alpha_is_not_blended_and_hidden_colour_has_no_say()
    {
        var lit = Scenes.UnevenlyLit();
        Raster Holed(float hidden) => Pictures.Draw(256, 256, 2, PixelDepth.Bits8, (x, y) => x % 40 < 8 && y % 40 < 8 ? new(hidden, 0, 0, 0) : new(lit.Get(x, y).X, 1, 0, 0));
        var map = Synthesizer.Synthesize(lit, new() { Warp = false }).Map;
        Raster dark = map.Apply(Holed(0)), bright = map.Apply(Holed(1)), plain = map.Apply(Holed(0), Unblended);
        Assert.Equal(plain.Values().Select(pixel => pixel.Y), dark.Values().Select(pixel => pixel.Y));
        Assert.Equal(dark.Values().Where(pixel => pixel.Y > 0), bright.Values().Where(pixel => pixel.Y > 0));
        Assert.NotEqual(plain.Bytes(), dark.Bytes());
    }

    [Fact]
    public void A_panorama_tiles_without_a_line_in_its_sky_and_keeps_its_middle()
    {
        var sample = Scenes.Panorama(horizon: 120);
        var tiled = Synthesizer.Tile(sample, new() { Axis = Tiling.X }).Image;
        Assert.InRange(255 * Figures.LargestStep(sample, Tiling.X, bottom: 100), 25, 255);
        Assert.InRange(255 * Figures.LargestStep(tiled, Tiling.X, bottom: 100), 0, 3.01);
        Assert.All(Pictures.Points(192, 192), at => Assert.Equal(sample.Get(96 + at.X, at.Y), tiled.Get(96 + at.X, at.Y)));
    }

    [Fact]
    public void Even_lighting_acts_only_along_the_axis_that_tiles()
    {
        static Vector4 RowMean(Raster picture, int y) => Enumerable.Range(0, picture.Width).Aggregate(Vector4.Zero, (sum, x) => sum + picture.Get(x, y)) / picture.Width;
        var sample = Scenes.Panorama(horizon: 120);
        var tiled = Synthesizer.Tile(sample, new() { Axis = Tiling.X, EvenLighting = true }).Image;
        Assert.All(Enumerable.Range(0, 115), y => Assert.InRange(255 * Vector4.Distance(RowMean(sample, y), RowMean(tiled, y)), 0, 3));
        Assert.Equal(tiled.Get(100, 50).Z, tiled.Get(284, 50).Z, 3 / 255.0);
    }

    [Fact]
    public void Even_lighting_reaches_the_colour_but_not_a_height_or_IDs()
    {
        var (sample, height) = (Scenes.UnevenlyLit(), Scenes.UnevenlyLit(PixelDepth.Bits16));
        var result = Synthesizer.Synthesize(sample, new() { EvenLighting = true });
        Assert.InRange(Pictures.PlanOf(result.Image).Profile.UnevenLight, 0, 0.03);
        Pictures.AssertSame(result.Image, result.Map.Apply(sample));
        Assert.All([MapKind.Height, MapKind.Ids], kind =>
            Pictures.AssertSame(result.Map.Apply(height, new() { Kind = kind }), result.Map.Apply(height, new() { Kind = kind, EvenLighting = true })));
    }

    [Fact]
    public void A_hole_in_a_sky_is_filled_with_its_tone()
    {
        static bool IsHole(int x, int y) => float.Hypot(x - 200, y - 90) < 45;
        var sky = Scenes.Panorama(horizon: 192);
        var holed = Pictures.Draw(384, 192, 3, PixelDepth.Bits8, (x, y) => IsHole(x, y) ? new(1, 0, 1, 1) : sky.Get(x, y));
        var filled = Synthesizer.Fill(holed, Pictures.Mask(384, 192, IsHole)).Image;
        Assert.All(sky.Points(), at => Assert.InRange(255 * Vector4.Distance(sky.Get(at.X, at.Y), filled.Get(at.X, at.Y)), 0, IsHole(at.X, at.Y) ? 3.5 : 0));
    }
}
