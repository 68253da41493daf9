using System.Numerics;

namespace NativeSynth.Tests.Methods;

public class FillTests : Scratch
{
    private readonly Raster gravel = Pictures.Sample("gravel");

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
    public void No_sky_comes_into_a_roof()
    {
        static bool IsSky(int x, int y) => x > 150 + Math.Min(y, 300 - y);
        static bool IsJoint(int x, int y) => (x + y) % 44 == 0 || (x - y + 900) % 44 == 0;
        var roof = Pictures.Grey(360, 300, (x, y) => IsSky(x, y) ? 0.95f : IsJoint(x, y) ? 0.3f : 0.6f).Noisy(1);
        var hole = Pictures.Mask(360, 300, (x, y) => x < 90 + Math.Min(y, 300 - y) && y > 20);
        var filled = Synthesizer.Fill(roof, hole).Image;
        var inside = filled.Points().Where(at => hole.Get(at.X, at.Y).X > 0).ToList();
        Assert.InRange(inside.Count(at => filled.Get(at.X, at.Y).X > 0.7f), 0, 2);
        Assert.InRange(inside.Where(at => IsJoint(at.X, at.Y)).Average(at => filled.Get(at.X, at.Y).X < 0.45f ? 1.0 : 0), 0.65, 1);
    }

    [Fact]
    public void Joints_that_enter_a_hole_meet_in_it()
    {
        var random = new Random(5);
        Vector2[] stones = [.. Pictures.Points(5, 5).Select(at => 100 * new Vector2(at.X + 0.7f * random.NextSingle() - 0.3f, at.Y + 0.7f * random.NextSingle() - 0.3f))];
        bool IsJoint(int x, int y) => stones.Select(stone => Vector2.Distance(stone, new(x, y))).Order().Take(2).ToArray() is [var near, var next] && next - near < 4;
        var wall = Pictures.Grey(400, 400, (x, y) => IsJoint(x, y) ? 0.1f : 0.7f).Noisy(14);
        var filled = Synthesizer.Fill(wall, Pictures.Mask(400, 400, (x, y) => float.Hypot(x - 205, y - 195) < 62)).Image;
        static int Stones(Raster picture) => Regions.Components(picture.ToPlane().Select(value => value > 100 ? Masks.On : (byte)0)).Count(stone => stone.Length > 200);
        Assert.InRange(Stones(filled), Stones(wall), Stones(wall) + 1);
    }

    [Fact]
    public void A_second_hole_leaves_the_first_as_it_was()
    {
        var scene = Pictures.Grey(512, 256, (x, y) => 0.2f + x / 1000f + 0.3f * gravel.Get(x % 256, y).X * (1 + x / 256));
        static bool InFirst(int x, int y) => float.Hypot(x - 90, y - 120) < 25;
        Raster Filled(Func<int, int, bool> hole) => Synthesizer.Fill(scene, Pictures.Mask(512, 256, hole)).Image.Crop(new Box(0, 0, 256, 256));
        Pictures.AssertSame(Filled(InFirst), Filled((x, y) => InFirst(x, y) || float.Hypot(x - 300, y - 110) < 40));
    }

    [Theory]
    [InlineData(Tiling.Both, 0)]
    [InlineData(Tiling.X, 128)]
    public void A_picture_that_tiles_still_does(Tiling tiling, int holeRow)
    {
        static float Waves(int x, int y) => 0.5f + 0.2f * float.SinPi(x / 32f + float.SinPi(y / 128f)) + 0.2f * float.CosPi(y / 64f + 0.6f * float.SinPi(x / 128f));
        static int Round(int step) => Math.Min(Math.Abs(step), 256 - Math.Abs(step));
        Pictures.Grey(256, 256, Waves).Noisy(2).Save(PathOf("waves.png"));
        Pictures.Mask(256, 256, (x, y) => float.Hypot(Round(x - 5), Round(y - holeRow)) < 40).Save(PathOf("hole.png"));
        Succeed($"fill waves.png -o mended.png --mask hole.png --tile {(tiling == Tiling.X ? "x" : "xy")}");
        var mended = Load("mended.png");
        Assert.InRange(Enumerable.Range(-30, 60).Select(y => Extent.Wrap(holeRow + y, 256)).Average(y => Math.Abs(mended.Get(0, y).X - mended.Get(255, y).X)) * 255, 0, 8);
        Assert.InRange(Figures.LargestStep(mended, tiling) * 255, 0, 24);
    }

    [Theory]
    [InlineData("gravel")]
    [InlineData("grid")]
    public void The_rim_of_a_soft_eraser_is_part_of_the_hole(string name)
    {
        var picture = Pictures.Sample(name);
        var erased = Pictures.Draw(256, 256, 2, PixelDepth.Bits8, (x, y) => new(picture.Get(x, y).X, Statistics.Ramp(float.Hypot(x - 120, y - 130), 20, 45), 0, 0));
        var filled = Synthesizer.Fill(erased, erased, new() { InvertMask = true }).Image;
        Assert.All(filled.Values(), pixel => Assert.Equal(1, pixel.Y));
        Assert.All(erased.Points().Where(at => erased.Get(at.X, at.Y).Y == 1), at => Assert.Equal(erased.Get(at.X, at.Y), filled.Get(at.X, at.Y)));
    }

    [Fact]
    public void An_island_is_padded_from_itself()
    {
        Box[] islands = [new(10, 12, 100, 110), new(118, 10, 120, 100), new(30, 135, 190, 105)];
        int IslandNear(int x, int y, int reach) => Array.FindIndex(islands, island => island.Grown(reach).Contains(x, y));
        var atlas = Pictures.Draw(256, 256, 2, PixelDepth.Bits8, (x, y) => IslandNear(x, y, 0) < 0 ? default : new Vector4(gravel.Get(x, y).X, 1, 0, 0));
        var result = Synthesizer.Fill(atlas, atlas, new() { InvertMask = true });
        Assert.All(atlas.Points().Where(at => IslandNear(at.X, at.Y, 3) >= 0), at =>
        {
            var from = result.Map.Grid[at.X, at.Y].Position;
            Assert.Equal(IslandNear(at.X, at.Y, 3), IslandNear(from.NearestX, from.NearestY, 0));
            Assert.Equal(atlas.Get(from.NearestX, from.NearestY), result.Image.Get(at.X, at.Y));
        });
    }

    [Fact]
    public void A_source_of_a_few_pixels_is_repeated()
    {
        var filled = Synthesizer.Fill(gravel, Pictures.Mask(256, 256, (x, y) => x > 2 || y > 1), new() { Blend = Blending.Off }).Image;
        Assert.Equal(gravel.Crop(new Box(0, 0, 3, 2)).Values().ToHashSet(), filled.Values().ToHashSet());
    }
}
