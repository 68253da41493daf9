using System.Numerics;
using NativeSynth.Features;
using NativeSynth.Kernels;

namespace NativeSynth.Tests.Methods;

public class FlowTests : Scratch
{
    private readonly Raster stripes = Pictures.Sample("stripes");

    [Theory]
    [InlineData("stripes", "vortex", 1)]
    [InlineData("stripes", "loop-2fold", 2)]
    [InlineData("grid", "cross-4fold", 4)]
    [InlineData("triangles", "star-6fold", 6)]
    public void Lines_follow_the_field(string sample, string name, int symmetry)
    {
        var field = Field(name);
        Assert.Equal(symmetry, field.Symmetry);
        Assert.InRange(Figures.Deviation(DirectionField.Estimate(Synthesizer.Flow(Pictures.Sample(sample), field).Image, new() { Symmetry = Math.Max(2, symmetry) }), field), 0, 4);
    }

    [Fact]
    public void The_sample_s_own_direction_is_found_and_can_be_overridden()
    {
        var (upright, field) = (new Turn(1, false).Apply(stripes), Field("waves"));
        double Deviation(double? angle) => Figures.Deviation(DirectionField.Estimate(Synthesizer.Flow(upright, field, new() { SampleAngle = angle, Width = 300, Height = 300 }).Image), field);
        Assert.InRange(Deviation(null), 0, 5);
        Assert.InRange(Deviation(0), 85, 90);
    }

    [Fact]
    public void A_sample_whose_lines_bend_is_turned_place_by_place()
    {
        var fan = Pictures.Grey(256, 256, (x, y) => 0.5f + 0.4f * MathF.Sin(float.Hypot(x - 128, y + 40) * MathF.Tau / 9));
        var image = Synthesizer.Flow(fan, Field("waves"), new() { Width = 300, Height = 300 }).Image;
        Assert.InRange(Figures.Deviation(DirectionField.Estimate(image), Field("waves")), 0, 5);
    }

    [Fact]
    public void Courses_that_must_end_do_so_at_a_joint()
    {
        var wall = Pictures.Grey(256, 256, (x, y) => y % 24 < 4 || (x + y / 24 * 32) % 64 < 4 ? 0.15f : 0.75f).Noisy(4);
        var image = Synthesizer.Flow(wall, Field("waves")).Image;
        var joints = Masks.Grow(image.ToPlane().Select(value => value < 128 ? Masks.On : (byte)0), 1);
        Assert.InRange(LooseEnds.Find(Thinning.Prune(Thinning.Thin(joints, Pictures.NewJob())), leastLength: 16).Count, 0, 5);
    }

    [Fact]
    public void Flipping_stored_vectors_of_a_line_field_changes_nothing()
    {
        float[] plain = Field("waves").Vectors.ToArray(), flipped = [.. plain.Select((value, i) => i / 2 % 128 < 50 ? -value : value)];
        Raster Grow(float[] vectors, int threads) =>
            Synthesizer.Flow(Pictures.Sample("grass"), DirectionField.FromVectors(vectors, 128, 128, new() { Symmetry = 2 }), new() { Width = 200, Height = 200, Threads = threads }).Image;
        Pictures.AssertSame(Grow(plain, 1), Grow(flipped, 7));
    }

    [Fact]
    public void A_coarser_start_or_a_larger_patch_leaves_fewer_ridge_endings()
    {
        var ridges = new Exemplar(Pictures.Grey(128, 128, (_, y) => 0.5f + MathF.Sin(y * MathF.Tau / 16)));
        var waves = Field("waves");

        // The count swings widely from seed to seed, so fewer than forty would say little.
        double Endings(int start, int patch) => Enumerable.Range(0, 40).Average(seed => Figures.LooseEnds(
            ridges.Flow(waves, new() { Width = 160, Height = 160, StartLevel = start, Patch = patch, Seed = (ulong)seed, Threads = 1 }).Image));
        Assert.InRange(Endings(2, 7) / Endings(0, 7), 0, 0.55);
        Assert.InRange(Endings(1, 13) / Endings(1, 5), 0, 0.8);
    }

    [Fact]
    public void A_vector_s_length_can_set_the_scale()
    {
        var image = Synthesizer.Flow(stripes, DirectionField.FromVectors([2, 0], 1, 1), new() { ScaleByLength = true, Width = 64, Height = 256 }).Image;
        static int Lines(Raster picture) => Enumerable.Range(0, 255).Count(y => picture.Get(30, y).X < 0.5f && picture.Get(30, y + 1).X >= 0.5f);
        Assert.InRange(Lines(image), Lines(stripes) / 2 - 2, Lines(stripes) / 2 + 2);
    }

    [Fact]
    public void A_flow_tiles_and_stays_sharp()
    {
        var grass = Pictures.Sample("grass");
        var image = Synthesizer.Flow(grass, Field("vortex"), new() { Width = 300, Height = 260, Tiling = Tiling.Both }).Image;
        Assert.InRange(Math.Max(Figures.Seam(image).X, Figures.Seam(image).Y), 0, 1.3);
        Assert.InRange(Figures.Sharpness(image, grass), 0.85, 1.1);
    }

    [Fact]
    public void A_smudged_print_is_mended_along_its_own_field()
    {
        static bool Smudged(int x, int y) => float.Hypot(x - 130, y - 330) < 55;
        var (truth, random) = (DirectionField.Load(Pictures.SamplePath("fields/loop.json")), new Random(1));
        var print = Synthesizer.Flow(stripes, truth).Image;
        Pictures.Grey(512, 512, (x, y) => Smudged(x, y) ? random.NextSingle() : print.Get(x, y).X).Save(PathOf("print.png"));
        Pictures.Mask(512, 512, Smudged).Save(PathOf("smudge.png"));
        Succeed("field estimate print.png -o print.npy --mask smudge.png --confidence sure.png");
        Succeed("flow samples/stripes.png -o mended.png --field print.npy --symmetry 2 --into print.png --mask smudge.png");

        var (mended, hole) = (Load("mended.png"), new Box(95, 295, 70, 70));
        Assert.All(print.Points().Where(at => !Smudged(at.X, at.Y)), at => Assert.Equal(print.Get(at.X, at.Y), mended.Get(at.X, at.Y)));
        Assert.InRange(Figures.Deviation(DirectionField.Estimate(mended.Crop(hole)), new DirectionField(truth.Grid.Crop(hole), 2)), 0, 6);
        Assert.Equal((0, true), (Load("sure.png").Get(130, 330).X, Load("sure.png").Get(400, 60).X > 0.7f));
    }

    [Fact]
    public void Sampling_a_line_equals_sampling_its_points()
    {
        var random = new Random(4);
        var (plane, results) = (Pictures.PlaneOf(40, 30, (_, _) => (uint)random.NextInt64()), new Plane<uint>(256, 1));
        for (int count = 0; count <= 256; count++)
        {
            var (start, step) = (new Vector2(random.Next(-3, 43), random.Next(-3, 33)) * 8191, Rosy.AtAngle(count) * 3000);
            unsafe
            {
                new GuideLine(plane).Sample((int)start.X, (int)start.Y, (int)step.X, (int)step.Y, count, results.Address);
            }

            Assert.Equal(Enumerable.Range(0, count).Select(i => GuidePixel.Sample(plane, (int)start.X + i * (int)step.X >> 8, (int)start.Y + i * (int)step.Y >> 8)), results.Data[..count]);
        }
    }

    private static DirectionField Field(string name) => DirectionField.Load(Pictures.SamplePath($"fields/{name}.npy"));
}
