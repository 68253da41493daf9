using System.Numerics;
using System.Text.Json.Nodes;
using static NativeSynth.Tests.Support.Surfaces;

namespace NativeSynth.Tests.Layouts;

public class LayoutTests : Scratch
{
    private static readonly SynthesisOptions Large = new() { Width = 696, Height = 576 };

    [Theory]
    [InlineData(0.8f)]
    [InlineData(0.05f)]
    public void A_regular_bond_has_whole_bricks_that_lap_by_half(float mortar)
    {
        var result = Synthesizer.Synthesize(Wall(mortar), Large);
        var bricks = AssertWholeBricks(result.Image, least: 230);
        Assert.All(bricks.Where(brick => brick is { X: > 60 and < 500, Y: < 500 }), brick => Assert.Contains(
            bricks, below => Math.Abs(below.Y - brick.Y - CourseHeight) <= 1 && Math.Abs(below.X - brick.X - BrickLength / 2) <= 2));
        Assert.InRange(Figures.LargestCopy(result.Map), 0, 0.1);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_random_bond_keeps_the_range_of_its_lengths()
    {
        var stones = Bricks(Synthesizer.Synthesize(RandomWall(), Large).Image);
        Assert.All(stones, stone => Assert.InRange(stone.Width + Joint, 36, 88));
        Assert.All(stones, stone => Assert.InRange(stone.Height + Joint, CourseHeight - 1, CourseHeight + 1));
        Assert.InRange(stones.Max(stone => stone.Width) - stones.Min(stone => stone.Width), 30, 52);
    }

    [Fact]
    public void Paving_has_closed_stones_of_the_sample_s_sizes()
    {
        var sample = Paving();
        int[] areas = [.. WholeUnits(sample).Select(stone => stone.Length)];
        var stones = WholeUnits(Synthesizer.Synthesize(sample, Large).Image);
        Assert.InRange(stones.Count, 120, 200);
        Assert.InRange(stones.Average(stone => stone.Length > 0.6 * areas.Min() && stone.Length < 1.3 * areas.Max() ? 1.0 : 0), 0.97, 1);
    }

    [Fact]
    public void Bricks_are_whole_across_wraps_windows_and_tiles()
    {
        AssertWholeBricks(Figures.Rolled(Synthesizer.Synthesize(Wall(), Large with { Tiling = Tiling.Both }).Image), least: 230);
        AssertWholeBricks(Synthesizer.Tiles(Wall(), new() { TileSize = 240 }).Image, least: 500, play: 3);

        var endless = new Endless(Wall());
        var window = endless.Window(-5_000_300, 9_000_000_100, 600, 500).Image;
        AssertWholeBricks(window, least: 160);
        Pictures.AssertSame(window.Crop(new Box(210, 130, 200, 170)), new Endless(Wall()).Window(-5_000_090, 9_000_000_230, 200, 170).Image);
    }

    [Fact]
    public void A_stone_has_one_face_across_the_border_of_two_tiles()
    {
        var atlas = Synthesizer.Tiles(Paving(), new() { TileSize = 200 }).Image;
        double StepAt(int line) => Enumerable.Range(0, 800)
            .SelectMany(i => new[] { (atlas.Get(line - 1, i), atlas.Get(line, i)), (atlas.Get(i, line - 1), atlas.Get(i, line)) })
            .Where(pair => IsUnit(pair.Item1) && IsUnit(pair.Item2))
            .Average(pair => Math.Pow(pair.Item1.X - pair.Item2.X, 2));
        Assert.All([200, 400, 600], border => Assert.InRange(StepAt(border) / (StepAt(border - 2) + StepAt(border + 2)), 0, 0.65));
    }

    [Fact]
    public void Heights_keep_their_level_beside_joints_of_any_depth()
    {
        var wall = Wall();
        var heights = Pictures.Grey(300, 250, (x, y) => IsUnit(wall.Get(x, y)) ? 0.8f + wall.Get(x, y).X / 20 : 0.1f + (y + 9) / CourseHeight % 3 / 4f, PixelDepth.Bits16);
        var result = Synthesizer.Synthesize(wall, Large);
        var laid = result.Map.Apply(heights, new() { Kind = MapKind.Height });
        Assert.All(Bricks(result.Image), brick => Assert.InRange(laid.Get(brick.X + brick.Width / 2, brick.Y + brick.Height / 2).X, 0.81, 0.85));
    }

    [Fact]
    public void Things_on_a_ground_keep_their_density()
    {
        var leaves = Pictures.Sample("leaves");
        static double Cover(Raster picture) => picture.Values().Average(pixel => pixel.Z < 0.7f ? 1.0 : 0);
        Assert.Equal(Cover(leaves), Cover(Synthesizer.Synthesize(leaves).Image), 0.025);
        Assert.Equal(Cover(leaves), Cover(Synthesizer.Pattern(leaves).Image), 0.035);
    }

    [Fact]
    public void Fill_and_tile_complete_bricks()
    {
        var hole = Pictures.Mask(300, 250, (x, y) => x is > 100 and < 190 && y is > 90 and < 160);
        AssertWholeBricks(Synthesizer.Fill(Wall(), hole).Image, least: Bricks(Wall()).Count, play: 2);

        // The wall is 10 px longer than five bricks, which those on the wrap take up.
        AssertWholeBricks(Figures.Rolled(Synthesizer.Tile(Wall()).Image), least: 30, play: 10);
    }

    [Fact]
    public void A_hole_on_a_wrap_is_filled_as_one_in_the_middle_would_be()
    {
        var wall = Synthesizer.Synthesize(Wall(), Large with { Tiling = Tiling.Both }).Image;
        var hole = Pictures.Mask(696, 576, (x, y) => x is > 300 and < 390 && y is > 250 and < 320);
        var options = new FillOptions { Tiling = Tiling.Both, Blend = Blending.Off };
        var onWrap = Synthesizer.Fill(Figures.Rolled(wall), Figures.Rolled(hole), options).Image;
        Pictures.AssertSame(Synthesizer.Fill(wall, hole, options).Image, Figures.Rolled(onWrap));
    }

    [Fact]
    public void A_layout_is_the_same_at_any_thread_count_and_through_its_saved_map() => Assert.All([Wall(), Paving(), Grain()], sample =>
    {
        var result = Synthesizer.Synthesize(sample, Large with { Threads = 1 });
        Pictures.AssertSame(result.Image, Synthesizer.Synthesize(sample, Large with { Threads = 5 }).Image);
        result.Map.Save(PathOf("layout.map"));
        Pictures.AssertSame(result.Image, SourceMap.Load(PathOf("layout.map")).Apply(sample, new() { Kernels = KernelSet.Managed }));
    });

    [Fact]
    public void Without_warp_and_blending_every_pixel_is_the_sample_s() => Assert.All([Wall(), Paving(), Grain()], sample =>
        Assert.Subset(sample.Values().ToHashSet(), Synthesizer.Synthesize(sample, Large with { Warp = false, Blend = Blending.Off }).Image.Values().ToHashSet()));

    [Fact]
    public void Vary_shifts_tones_within_the_sample_s_spread()
    {
        static float[] Tones(Raster wall) => [.. WholeUnits(wall).Select(brick => brick.Average(at => wall.Get(at.X, at.Y).X))];
        float[] own = Tones(Wall()), plain = Tones(Synthesizer.Synthesize(Wall(), Large with { Vary = 0 }).Image), varied = Tones(Synthesizer.Synthesize(Wall(), Large).Image);
        Assert.InRange(plain.Zip(varied, (before, after) => Math.Abs(before - after)).Average(), 0.008, 0.04);
        Assert.All(varied, tone => Assert.InRange(tone, own.Min() - 0.015, own.Max() + 0.015));
    }

    [Fact]
    public void Each_laid_brick_has_one_id_of_its_own()
    {
        var result = Synthesizer.Synthesize(Wall(), Large);
        Vector4[] ids = [.. Bricks(result.Image).Select(brick =>
            Assert.Single(result.Units!.Crop(brick.Grown(-3)).Values().Distinct()))];
        Assert.Equal(ids.Length, ids.Distinct().Count());
        Assert.Null(Synthesizer.Synthesize(Wall(), new() { Units = UnitFinding.Off }).Units);
        Assert.Null(Synthesizer.Synthesize(Wall(), new() { Method = SynthesisMethod.Quilt }).Units);
    }

    [Fact]
    public void Given_joints_are_used_and_bad_ones_are_refused()
    {
        var wall = Wall();
        var joints = Pictures.Mask(300, 250, (x, y) => !IsUnit(wall.Get(x, y)));
        AssertWholeBricks(Synthesizer.Synthesize(wall, Large with { Joints = [joints] }).Image, least: 230);
        Assert.Contains("40x30", Pictures.Refusal(() => Synthesizer.Synthesize(wall, new() { Joints = [Pictures.Mask(40, 30, (x, _) => x == 9)] })));
        Assert.Contains("no whole unit", Pictures.Refusal(() => Synthesizer.Synthesize(wall, new() { Joints = [Pictures.Mask(300, 250, (x, _) => x == 9)] })));
    }

    [Theory]
    [InlineData("gravel")]
    [InlineData("grass")]
    [InlineData("garden")]
    public void No_crop_of_a_natural_surface_gets_units(string name)
    {
        var (sample, random) = (Pictures.Sample(name), new Random(3));
        for (int trial = 0; trial < 6; trial++)
        {
            var crop = sample.Crop(new Box(random.Next(60), random.Next(60), random.Next(96, sample.Width - 60), random.Next(96, sample.Height - 60)));
            Assert.Null(Inspect(crop)["units"]);
        }
    }

    [Fact]
    public void A_sample_that_tiles_is_noticed()
    {
        var gravel = Pictures.Sample("gravel");
        Assert.Equal("none", (string?)Inspect(gravel)["wraps"]);
        Assert.Equal("x", (string?)Inspect(Synthesizer.Synthesize(gravel, new() { Width = 300, Height = 300, Tiling = Tiling.X }).Image)["wraps"]);
    }

    [Fact]
    public void Running_grain_runs_through_the_output_and_through_a_hole()
    {
        static float Stray(Raster picture) => picture.Points().Average(at => Math.Abs(picture.Get(at.X, at.Y).X - picture.Get(at.X, 0).X));
        var sample = Grain();
        Assert.InRange(Stray(Synthesizer.Synthesize(sample, Large).Image), 0, 1.3 * Stray(sample));
        Assert.InRange(Stray(Synthesizer.Fill(sample, Pictures.Mask(256, 256, (x, y) => x is > 60 and < 200 && y is > 80 and < 180)).Image), 0, 1.1 * Stray(sample));
    }

    [Fact]
    public void A_trim_keeps_its_rows_in_their_places()
    {
        var gravel = Pictures.Sample("gravel");
        var sample = Pictures.Grey(256, 120, (x, y) => gravel.Get(x, y).X / 2 + (y is > 20 and < 35 ? 0.5f : 0));
        var result = Synthesizer.Synthesize(sample, new() { Trim = Tiling.X, Width = 700, Blend = Blending.Off });
        var from = result.Map.Apply(Pictures.Coordinates(256, 120), new() { Blend = Blending.Off });
        Assert.Equal((700, 120), (from.Width, from.Height));
        Assert.All(from.Points(), at => Assert.Equal(at.Y, from.Get(at.X, at.Y).Y, 0.01));
    }

    [Fact]
    public void The_lattice_is_the_one_on_which_the_colours_repeat()
    {
        var waves = Pictures.Draw(240, 240, 3, PixelDepth.Bits8, (x, y) => y + 40 + 6 * MathF.Sin(x * MathF.Tau / 60) is var row && row % 20 < 4
            ? (row % 40 < 20 ? new Vector4(0.8f, 0.1f, 0.1f, 1) : new Vector4(0.1f, 0.2f, 0.9f, 1))
            : Vector4.One);
        var lattice = new Exemplar(waves).Profile.Lattice!;
        Assert.Equal(60 * 40, Math.Abs(lattice.X1 * lattice.Y2 - lattice.X2 * lattice.Y1), 20.0);
    }

    [Fact]
    public void A_pattern_that_is_regular_only_in_its_middle_is_grown_from_that()
    {
        var (gravel, middle) = (Pictures.Sample("gravel"), new Vector2(150));
        var bent = Pictures.Grey(300, 300, (x, y) =>
        {
            var place = new Vector2(x, y) - middle;
            float rim = Math.Max(0, Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) - 78);
            place = Vector2.Transform(place, Matrix3x2.CreateRotation(MathF.Sqrt(rim) / 12)) * (1 + MathF.Sqrt(rim) / 14);
            return MathF.Sin(place.X / 3) * MathF.Sin(place.Y / 4) / 4 + gravel.Get(x % 256, y % 256).X / 3 + 0.3f;
        });
        Assert.Contains("in the middle", new Exemplar(bent).Profile.ToString());
        var from = Synthesizer.Synthesize(bent).Map.Apply(Pictures.Coordinates(300, 300));
        Assert.All(from.Values(), place => Assert.InRange(Math.Max(Math.Abs(place.X - 150), Math.Abs(place.Y - 150)), 0, 100));
    }

    [Fact]
    public void Paint_lays_the_bricks_under_a_label()
    {
        var (wall, grass) = (Wall(), Pictures.Sample("grass"));
        var both = Pictures.Draw(450, 250, 3, PixelDepth.Bits8, (x, y) => x < 300 ? wall.Get(x, y) : grass.GetRgba(x - 300, y));
        var painted = Synthesizer.Paint(both, Pictures.Mask(450, 250, (x, _) => x >= 300), Pictures.Mask(600, 500, (_, y) => y > 400));
        AssertWholeBricks(painted.Image.Crop(new Box(0, 0, 600, 398)), least: 130);
    }

    [Fact]
    public void A_transfer_of_low_fidelity_keeps_to_the_lattice()
    {
        var target = Pictures.Grey(300, 300, (x, y) => (x + y) / 600f);
        double InStep(double fidelity) => Synthesizer.Transfer(Wall(), target, new() { Fidelity = fidelity }).Map
            .Apply(Pictures.Coordinates(300, 250)) is var from
            ? from.Points().CountBy(at => Extent.Wrap(at.Y - (int)from.Get(at.X, at.Y).Y, CourseHeight)).Max(phase => phase.Value) / 9e4
            : 0;
        Assert.InRange(InStep(0.3), 0.8, 1);
        Assert.InRange(InStep(0.5), 0, 0.5);
    }

    [Fact]
    public void Squares_that_do_not_fit_a_tile_draw_a_warning()
    {
        var gravel = Pictures.Sample("gravel");
        var floor = Pictures.Grey(450, 450, (x, y) => (x + 30) % 102 < 5 || (y + 20) % 102 < 5 ? 0.1f : 0.6f + gravel.Get(x % 256, y % 256).X / 8);
        Assert.Contains(Synthesizer.Tiles(floor, new() { TileSize = 256 }).Warnings, line => line.Contains("204", StringComparison.Ordinal) || line.Contains("306", StringComparison.Ordinal));
    }

    private static JsonNode Inspect(Raster sample) => JsonNode.Parse(new Exemplar(sample).Profile.ToJson())!;

    private static List<Box> AssertWholeBricks(Raster wall, int least, int play = 1)
    {
        var bricks = Bricks(wall);
        Assert.InRange(bricks.Count, least, int.MaxValue);
        Assert.All(bricks, brick => Assert.InRange(brick.Width + Joint, BrickLength - play, BrickLength + play));
        Assert.All(bricks, brick => Assert.InRange(brick.Height + Joint, CourseHeight - play, CourseHeight + play));
        return bricks;
    }
}
