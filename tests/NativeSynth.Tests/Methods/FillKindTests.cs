using System.Numerics;

namespace NativeSynth.Tests.Methods;

/// <summary>Pictures that are more than one texture with a hole in it.</summary>
public class FillKindTests : Scratch
{
    private readonly Raster gravel = Pictures.Sample("gravel");

    [Fact]
    public void Extend_equals_filling_a_frame_and_its_map_does_the_same()
    {
        var inner = new Box(10, 20, 216, 196);
        var cropped = gravel.Crop(inner);
        var result = Synthesizer.Fill(cropped, new FillOptions { Extend = [10, 20, 30, 40] });
        Pictures.AssertSame(cropped, result.Image.Crop(inner));
        Pictures.AssertSame(Synthesizer.Fill(gravel, Pictures.Mask(256, 256, (x, y) => !inner.Contains(x, y))).Image, result.Image);
        result.Map.Save(PathOf("wide.map"));
        Pictures.AssertSame(result.Image, SourceMap.Load(PathOf("wide.map")).Apply(cropped));
    }

    [Fact]
    public void A_bad_extend_is_refused()
    {
        Assert.Contains("one number, or four", Pictures.Refusal(() => Synthesizer.Fill(gravel, new FillOptions { Extend = [1, 2] })));
        Assert.Contains("Extend", Pictures.Refusal(() => Synthesizer.Fill(gravel, new FillOptions { Extend = [-1] })));
        Assert.Contains("Mask", Pictures.Refusal(() => Synthesizer.Fill(gravel, new FillOptions())));
    }

    [Fact]
    public void A_plain_border_is_continued_plainly()
    {
        static int Depth(int x, int y) => Math.Min(Math.Min(x, 199 - x), Math.Min(y, 199 - y));
        var card = Pictures.Grey(200, 200, (x, y) => Depth(x, y) < 12 ? 1 : Depth(x, y) < 20 ? 0.08f : gravel.Get(x, y).X);
        var filled = Synthesizer.Fill(card, Pictures.Mask(200, 200, (x, y) => Depth(x, y) < 12)).Image;
        Assert.All(filled.Points().Where(at => Depth(at.X, at.Y) < 12), at => Assert.Equal(0.08, filled.Get(at.X, at.Y).X, 0.005));
    }

    [Fact]
    public void Islands_are_said_and_can_be_refused()
    {
        var hole = Pictures.Mask(256, 256, (x, y) => !(y is > 70 and < 170 && x % 128 is > 20 and < 105));
        Assert.Contains("2 islands", Assert.Single(Synthesizer.Fill(gravel, hole).Warnings));
        Assert.Empty(Synthesizer.Fill(gravel, hole, new() { Islands = false }).Warnings);
    }

    [Fact]
    public void Filling_a_blemish_brings_in_no_copy_of_it()
    {
        var picture = Pictures.Draw(300, 300, 3, PixelDepth.Bits8, (x, y) =>
            float.Hypot(x % 100 - 50, y % 100 - 50) < 7 ? new Vector4(1, 0.1f, 0.1f, 1) : new Vector4(0.2f + gravel.Get(x % 100, y % 100).X / 2));
        var filled = Synthesizer.Fill(picture, Pictures.Mask(300, 300, (x, y) => float.Hypot(x - 150, y - 150) < 14)).Image;
        Assert.DoesNotContain(filled.Crop(new Box(130, 130, 40, 40)).Values(), Surfaces.IsUnit);
    }

    [Fact]
    public void One_strong_line_does_not_make_streaks_of_the_grain_beside_it()
    {
        var gravel = Pictures.Sample("gravel");
        var horizon = Pictures.Grey(128, 96, (x, y) => gravel.Get(x, y).X / 8 + (y < 32 ? 0.8f : 0.05f));
        Assert.Equal(default, Pictures.PlanOf(horizon).Streaks);
    }

    [Fact]
    public void Streaks_get_no_cut_across_them()
    {
        static float RowStep(Raster wood) => Enumerable.Range(0, 256).Max(y => Enumerable.Range(0, 256).Average(x => Math.Abs(wood.Get(x, y).X - wood.Get(x, (y + 1) % 256).X)));
        var knots = Pictures.Noise(128, 4, channels: 1);
        var wood = Pictures.Grey(256, 256, (x, y) =>
            0.3f + 0.3f * float.Lerp(knots.Get(x / 2, y / 64).X, knots.Get(x / 2, (y / 64 + 1) % 4).X, y % 64 / 64f));
        var hole = Pictures.Mask(256, 256, (_, y) => y is < 30 or > 225);
        Assert.InRange(255 * RowStep(Synthesizer.Fill(wood, hole, new() { Tiling = Tiling.Both }).Image), 0, 1.5);
    }
}
