using System.Numerics;

namespace NativeSynth.Tests.Methods;

public class EditingTests : Scratch
{
    private readonly Raster gravel = Pictures.Sample("gravel");

    [Theory]
    [InlineData("gravel", Tiling.Both)]
    [InlineData("triangles", Tiling.Both)]
    [InlineData("grass", Tiling.X)]
    [InlineData("cells", Tiling.Y)]
    public void Tile_hides_the_wrap_and_keeps_the_middle(string name, Tiling axis)
    {
        var (sample, extent) = (Pictures.Sample(name), new Extent(256, 256, axis));
        var image = Synthesizer.Tile(sample, new() { Axis = axis }).Image;
        var middle = Box.Between(extent.WrapsX ? 64 : 0, extent.WrapsY ? 64 : 0, extent.WrapsX ? 192 : 256, extent.WrapsY ? 192 : 256);
        Pictures.AssertSame(sample.Crop(middle), image.Crop(middle));
        Assert.InRange(Math.Max(extent.WrapsX ? Figures.Seam(image).X : 0, extent.WrapsY ? Figures.Seam(image).Y : 0), 0, 1.3);
    }

    [Fact]
    public void A_fill_meets_what_is_around_the_hole_even_where_that_is_no_source()
    {
        var grid = Pictures.Sample("grid");
        var hole = Pictures.Mask(256, 256, (x, y) => x is >= 170 and < 215 && y is >= 100 and < 150);
        var filled = Synthesizer.Fill(grid, hole, new() { SourceMasks = [Pictures.Mask(256, 256, (x, _) => x < 135)] }).Image;
        Assert.InRange(Pictures.MeanDifference(grid, filled), 0, 1e-3);
    }

    [Fact]
    public void A_fill_follows_the_light_of_a_scene()
    {
        static float FromHole(int x, int y) => float.Hypot(x - 140, y - 130) - 55;
        var scene = Pictures.Grey(256, 256, (x, y) => 0.9f - float.Hypot(x - 100, y - 60) / 300 + 0.05f * gravel.Get(x, y).X);
        var filled = Synthesizer.Fill(scene, Pictures.Mask(256, 256, (x, y) => FromHole(x, y) < 0)).Image;
        var rim = scene.Points().Where(at => FromHole(at.X, at.Y) is > -3 and < 0);
        Assert.InRange(rim.Average(at => Math.Abs(scene.Get(at.X, at.Y).X - filled.Get(at.X, at.Y).X)), 0, 0.015);
    }

    [Fact]
    public void Even_lighting_removes_a_gradient_and_the_map_can_do_it_again()
    {
        var lit = Pictures.Grey(256, 256, (x, y) => gravel.Get(x, y).X * (0.5f + x / 400f));
        var result = Synthesizer.Tile(lit, new() { EvenLighting = true });
        double Mean(int left) => result.Image.Crop(new Box(left, 0, 100, 256)).Values().Average(pixel => pixel.X);
        Assert.Equal(1, Mean(0) / Mean(156), 0.06);
        Pictures.AssertSame(result.Image, result.Map.Apply(lit, new() { EvenLighting = true }));
    }

    [Theory]
    [InlineData(96, 96)]
    [InlineData(37, 150)]
    [InlineData(0, 5)]
    public void Fill_brings_a_grid_back_exactly(int left, int top)
    {
        bool InHole(int x, int y) => x >= left && x < left + 64 && y >= top && y < top + 64;
        var grid = Pictures.Sample("grid");
        Pictures.AssertSame(
            grid, Synthesizer.Fill(Pictures.Grey(256, 256, (x, y) => InHole(x, y) ? 0.5f : grid.Get(x, y).X), Pictures.Mask(256, 256, InHole)).Image);
    }

    [Fact]
    public void Fill_keeps_the_outside_and_never_reads_the_holes()
    {
        static bool InHole(int x, int y) => float.Hypot(x - 90, y - 80) < 40 || float.Hypot(x - 1250, y) < 30 || (Math.Abs(y - 200 - x / 20) < 3 && x < 500);
        Raster With(float spoilt) => Pictures.Grey(1280, 256, (x, y) => InHole(x, y) ? spoilt : gravel.Get(x % 256, y).X, PixelDepth.Bits32Float);
        var (picture, mask) = (With(float.NaN), Pictures.Mask(1280, 256, InHole));
        var result = Synthesizer.Fill(picture, mask, new() { Threads = 1 });
        Assert.All(picture.Points().Where(at => !InHole(at.X, at.Y)), at => Assert.Equal(picture.Get(at.X, at.Y), result.Image.Get(at.X, at.Y)));
        Pictures.AssertSame(result.Image, Synthesizer.Fill(With(9), mask, new() { Threads = 7 }).Image);
        result.Map.Save(PathOf("fill.nsmap"));
        Pictures.AssertSame(result.Image, SourceMap.Load(PathOf("fill.nsmap")).Apply(picture));
    }

    [Fact]
    public void Fill_from_another_picture_keeps_the_first_one_s_type()
    {
        var source = Pictures.Draw(80, 80, 4, PixelDepth.Bits16, (_, _) => Vector4.One);
        var image = Synthesizer.Fill(gravel, Pictures.Mask(256, 256, (x, _) => x >= 100), new() { Source = source, InvertMask = true }).Image;
        Pictures.AssertSame(Pictures.Grey(256, 256, (x, y) => x < 100 ? 1 : gravel.Get(x, y).X), image);
    }

    [Fact]
    public void A_source_gives_nothing_that_the_picture_cannot_hold()
    {
        var (black, hole) = (Pictures.Grey(99, 99, (_, _) => 0), Pictures.Mask(99, 99, (x, _) => x > 40));
        var cutOut = Pictures.Draw(120, 120, 2, PixelDepth.Bits8, (x, _) => x < 70 ? new Vector4(1, 0, 0, 0) : new Vector4(0.4f, 1, 0, 0));
        Assert.Equal(0.4, Synthesizer.Fill(black, hole, new() { Source = cutOut }).Image.Values().Max(pixel => pixel.X), 0.003);
        Assert.Contains("outside 0 to 1", Pictures.Refusal(() => Synthesizer.Fill(black, hole, new() { Source = Pictures.Grey(50, 50, (x, _) => x, PixelDepth.Bits32Float) })));
    }

    [Fact]
    public void Fill_s_masks_are_checked()
    {
        var unchanged = Synthesizer.Fill(gravel, Pictures.Mask(256, 256, (_, _) => false));
        Pictures.AssertSame(gravel, unchanged.Image);
        Assert.Contains("nothing was filled", Assert.Single(unchanged.Warnings));
        Assert.Contains("leaves no source", Pictures.Refusal(() => Synthesizer.Fill(gravel, Pictures.Mask(256, 256, (_, _) => true))));
        Assert.Matches("200x100.*256x256", Pictures.Refusal(() => Synthesizer.Fill(gravel, Pictures.Mask(200, 100, (x, _) => x < 9))));
    }

    [Fact]
    public void Odd_sizes_and_holes_all_work()
    {
        var random = new Random(8);
        for (int round = 0; round < 60; round++)
        {
            var picture = Pictures.Noise(random.Next(8, 90), random.Next(8, 90), random.Next(1, 5), seed: round);
            var (density, target) = (random.NextSingle(), Pictures.Noise(random.Next(1, 60), random.Next(1, 60)));
            var mask = Pictures.Mask(
                picture.Width, picture.Height, (x, y) => x + y > 0 && (round % 2 == 0 ? random.NextSingle() : (float)x / picture.Width) < density);
            Assert.Equal(picture.Get(0, 0), Synthesizer.Fill(picture, mask).Image.Get(0, 0));
            Assert.Equal(picture.Width, Synthesizer.Tile(picture, new() { Axis = (Tiling)random.Next(1, 4) }).Image.Width);
            Assert.Equal(target.Height, Synthesizer.Transfer(picture, target, new() { Fidelity = density }).Image.Height);
            Assert.Equal(picture.Height, Synthesizer.Transfer(target, picture).Image.Height);
        }
    }

    [Fact]
    public void The_four_commands_reach_their_jobs()
    {
        Pictures.Mask(256, 256, (x, _) => x is > 100 and < 130).Save(PathOf("mask.png"));
        Succeed("tile samples/gravel.png -o tile.png --axis x --even-lighting");
        Succeed("fill samples/gravel.png -o fill.png --mask mask.png --source samples/grass.png --with samples/cells.png --with samples/grid.png");
        Succeed("transfer samples/gravel.png -o transfer.png --target mask.png --fidelity 0.7 --candidate-step 4");
        Succeed("paint samples/gravel.png -o paint.png --labels mask.png --target mask.png");
        Pictures.AssertSame(Synthesizer.Tile(gravel, new() { Axis = Tiling.X, EvenLighting = true }).Image, Load("tile.png"));
        Pictures.AssertSame(
            Synthesizer.Fill(gravel, Load("mask.png"), new() { Source = Pictures.Sample("grass") }).Map.Apply([Pictures.Sample("cells"), Pictures.Sample("grid")]),
            Load("fill_cells.png"));
        Pictures.AssertSame(Synthesizer.Transfer(gravel, Load("mask.png"), new() { Fidelity = 0.7, CandidateStep = 4 }).Image, Load("transfer.png"));
        Pictures.AssertSame(Synthesizer.Paint(gravel, Load("mask.png"), Load("mask.png")).Image, Load("paint.png"));
    }
}
