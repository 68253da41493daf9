using System.Numerics;
using NativeSynth.Kernels;

namespace NativeSynth.Tests.Methods;

public class GuidedTests : Scratch
{
    private static readonly Vector4 Red = new(0.9f, 0.3f, 0.2f, 1), Green = new(0.2f, 0.7f, 0.2f, 1);

    private readonly Raster gravel = Pictures.Sample("gravel");
    private readonly Raster labels = Labels(256, 256, (x, y) => float.Hypot(x % 128 - 64, y % 128 - 64) - 42);

    [Fact]
    public void Transfer_shows_the_target_more_plainly_as_fidelity_rises()
    {
        var cat = Pictures.Sample("jobs/transfer-target");
        static float[] Tones(Raster picture) =>
            Blur.Gaussian(Pictures.PlaneOf(picture.Width, picture.Height, (x, y) => RasterPixels.Luma(picture.GetRgba(x, y))), 2).Pixels.ToArray();
        static float[] Standard(float[] tones) => tones.Average() is var mean && MathF.Sqrt(tones.Sum(tone => (tone - mean) * (tone - mean))) is var norm
            ? [.. tones.Select(tone => (tone - mean) / norm)]
            : [];
        double Likeness(double fidelity) =>
            Standard(Tones(cat)).Zip(Standard(Tones(Synthesizer.Transfer(gravel, cat, new() { Fidelity = fidelity }).Image)), (a, b) => a * b).Sum();
        Assert.InRange(Likeness(0.5), 0.8, Likeness(1));
        Assert.True(Likeness(0) < Likeness(0.5));
        Pictures.AssertSame(Synthesizer.Transfer(gravel, cat, new() { Threads = 1 }).Image, Synthesizer.Transfer(gravel, cat, new() { Threads = 7 }).Image);
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Jpeg)]
    public void Paint_follows_the_target_s_curves_to_a_few_pixels(ImageFormat format)
    {
        static float Wave(int x, int y) => (y - 100 - 40 * MathF.Sin(x / 45f)) / float.Hypot(1, 40 * MathF.Cos(x / 45f) / 45);
        var result = Synthesizer.Paint(
            gravel, Raster.Decode(labels.Encoded(format), "labels"), Raster.Decode(Labels(300, 200, Wave).Encoded(format), "target"));
        var painted = result.Map.Apply(labels);
        Assert.Empty(result.Warnings);
        Assert.All(painted.Points().Where(at => Math.Abs(Wave(at.X, at.Y)) > 4), at => Assert.Equal(Wave(at.X, at.Y) < 0, painted.Get(at.X, at.Y).X > 0.55f));
    }

    [Fact]
    public void A_border_that_runs_one_way_is_turned_and_areas_show_no_blocks()
    {
        // A sky that reddens toward a horizon, under which lies a bright line.
        var sea = Pictures.Grey(256, 256, (x, y) => y < 110 ? 0.55f + y / 350f + x / 3000f : y < 113 ? 1 : 0.1f + 0.3f * gravel.Get(x, y).X);
        static float Disc(int x, int y) => 80 - float.Hypot(x - 150, y - 140);
        var result = Synthesizer.Paint(sea, Labels(256, 256, (_, y) => y - 109.5f), Labels(300, 280, Disc));
        var (image, grid) = (result.Image, result.Map.Grid);
        Assert.InRange(image.Points().Average(at => grid[at.X, at.Y].Position.NearestY >= 110 != Disc(at.X, at.Y) > 0 ? 1.0 : 0), 0, 0.001);
        Assert.InRange(image.Points().Where(at => Disc(at.X, at.Y) is > 1 and < 2).Average(at => image.Get(at.X, at.Y).X > 0.8f ? 1.0 : 0), 0.97, 1);
        var sky = Pictures.Points(299, 279).Where(at => Disc(at.X, at.Y) < -8);
        Assert.InRange(255 * sky.Max(at => Math.Abs(image.Get(at.X + 1, at.Y + 1).X - image.Get(at.X, at.Y).X)), 0, 7);
        Pictures.AssertSame(image, SourceMap.Load(Saved(result.Map)).Apply(sea));
    }

    [Fact]
    public void A_painting_tiles_at_any_thread_count()
    {
        var (garden, own) = (Pictures.Sample("garden"), Pictures.Sample("garden-labels"));
        Pictures.Mask(300, 260, (x, y) => Math.Abs(y - 130 - 40 * float.SinPi(x / 150f)) < 45).Save(PathOf("path.png"));
        Succeed("paint samples/garden.png -o path-tile.png --labels samples/garden-labels.png --target path.png --tile xy --threads 7");
        var image = Synthesizer.Paint(garden, own, Load("path.png"), new() { Tiling = Tiling.Both, Threads = 1 }).Image;
        Pictures.AssertSame(image, Load("path-tile.png"));
        Assert.InRange(Math.Max(Figures.Seam(image).X, Figures.Seam(image).Y), 0, 1.2);
    }

    [Fact]
    public void Odd_labels_and_sizes_all_work()
    {
        var random = new Random(6);
        for (int round = 0; round < 30; round++)
        {
            var (width, height, period) = (random.Next(8, 90), random.Next(8, 90), random.Next(12, 40));
            var options = new PaintOptions { Tiling = (Tiling)random.Next(4), SourceMasks = round % 3 == 0 ? [Pictures.Mask(width, height, (x, _) => x < 5)] : [] };
            var painter = new Painter(Pictures.Noise(width, height, seed: round), Pictures.Mask(width, height, (x, _) => x % period < 6), options);
            var target = Pictures.Mask(random.Next(1, 70), random.Next(1, 70), (x, y) => (x + y) % period < 9);
            Assert.Equal(target.Width, painter.Repaint(painter.Paint(target), target, random.Next(-9, 40), random.Next(-9, 40), 30, 30).Image.Width);
        }
    }

    [Fact]
    public void A_label_that_the_sample_lacks_is_reported() => Assert.Contains(
        "#0000ff is not among the sample's", Assert.Single(Synthesizer.Paint(gravel, labels, Pictures.Draw(90, 90, 3, PixelDepth.Bits8, (x, _) => x < 40 ? Red : Vector4.UnitZ)).Warnings));

    [Theory]
    [InlineData(PixelDepth.Bits8, 1 / 255f, "2")]
    [InlineData(PixelDepth.Bits16, 255 / 65535f, "510")]
    public void Class_numbers_are_labels_too(PixelDepth depth, float one, string stranger)
    {
        var numbered = Pictures.Grey(256, 256, (x, _) => x < 128 ? 0 : one, depth);
        var result = Synthesizer.Paint(gravel, numbered, Pictures.Grey(150, 90, (x, _) => x < 50 ? one : x < 100 ? 0 : 2 * one, depth));
        var painted = result.Map.Apply(numbered);
        Assert.Equal([true, false, true], Enumerable.Range(0, 3).Select(third => painted.Get(25 + 50 * third, 45).X > 0));
        Assert.Contains($"the label {stranger} is not", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_thin_line_is_a_label_but_the_fringe_of_a_jpeg_is_not()
    {
        var lined = Pictures.Draw(
            300, 300, 3, PixelDepth.Bits8, (x, y) => x is 70 or 71 ? Vector4.UnitZ : float.Hypot(x - 180, y - 150) < 70 || y > 250 ? Red : Green);
        Assert.Contains("#0000ff", Assert.Single(Synthesizer.Paint(gravel, labels, lined).Warnings), StringComparison.OrdinalIgnoreCase);
        var fringed = Raster.Decode(Labels(300, 300, (x, y) => Math.Max(Math.Abs(x - 150), Math.Abs(y - 150)) - 61).Encoded(ImageFormat.Jpeg), "plan.jpg");
        Assert.Empty(Synthesizer.Paint(gravel, labels, fringed).Warnings);
    }

    [Theory]
    [InlineData(Blending.Off, 60)]
    [InlineData(Blending.On, 260)]
    public void A_repaint_changes_only_its_region_and_no_earlier_result(Blending blend, int farthest)
    {
        var painter = new Painter(gravel, labels, new() { Blend = blend });
        Assert.InRange(painter.Reach, 1, farthest);
        var before = painter.Paint(Labels(600, 300, (_, _) => 9));
        var after = painter.Repaint(before, Labels(600, 300, (x, y) => float.Hypot(x - 150, y - 140) - 25), 120, 110, 60, 60);
        var reach = new Box(120, 110, 60, 60).Grown(painter.Reach);
        Assert.All(after.Image.Points().Where(at => new Box(at.X, at.Y, 1, 1).Intersect(reach).IsEmpty), at => Assert.Equal(before.Image.Get(at.X, at.Y), after.Image.Get(at.X, at.Y)));
        Assert.True(after.Map.Apply(labels).Get(150, 140).X > 0.8f);
        Pictures.AssertSame(before.Image, before.Map.Apply(gravel));
        Assert.Contains("this painter", Pictures.Refusal(() => new Painter(gravel, labels).Repaint(before, labels, 0, 0, 9, 9)));
    }

    private string Saved(SourceMap map)
    {
        map.Save(PathOf("saved.nsmap"));
        return PathOf("saved.nsmap");
    }

    private static Raster Labels(int width, int height, Func<int, int, float> distance) =>
        Pictures.Draw(width, height, 3, PixelDepth.Bits8, (x, y) => Vector4.Lerp(Red, Green, Math.Clamp(distance(x, y) + 0.5f, 0, 1)));
}
