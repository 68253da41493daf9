using System.Numerics;

namespace NativeSynth.Tests.Methods;

/// <summary>What holds for every method of synth.</summary>
public class SynthesisTests
{
    private readonly Raster gravel = Pictures.Sample("gravel");

    public static TheoryData<SynthesisMethod> Methods => [.. Enum.GetValues<SynthesisMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_seed_alone_decides_the_bytes(SynthesisMethod method)
    {
        var options = new SynthesisOptions { Method = method, Width = 420, Height = 330, Tiling = Tiling.X, Seed = 3, Threads = 1 };
        var alone = Synthesizer.Synthesize(gravel, options).Image;
        Assert.All([2, 7], threads => Pictures.AssertSame(alone, Synthesizer.Synthesize(gravel, options with { Threads = threads }).Image));
        Assert.InRange(Pictures.MeanDifference(alone, Synthesizer.Synthesize(gravel, options with { Seed = 4 }).Image), 0.03, 1);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_tiling_output_has_no_step_at_the_wrap_and_is_as_sharp_as_the_sample(SynthesisMethod method)
    {
        var image = Synthesizer.Synthesize(gravel, new() { Method = method, Width = 500, Height = 300, Tiling = Tiling.Both }).Image;
        Assert.InRange(Math.Max(Figures.Seam(image).X, Figures.Seam(image).Y), 0, 1.3);
        Assert.InRange(Figures.Sharpness(image, gravel), 0.92, 1.06);
    }

    [Theory]
    [InlineData(SynthesisMethod.Feature)]
    [InlineData(SynthesisMethod.Quilt)]
    public void Courses_stay_level_across_a_wide_tiling_output(SynthesisMethod method)
    {
        var bricks = Pictures.Sample("bricks");
        var wall = Synthesizer.Synthesize(bricks, new() { Method = method, Width = 3000, Height = 700, Tiling = Tiling.Both }).Image;

        // Joints that wander up and down smear out of the mean of each row.
        static double Courses(Raster picture)
        {
            double[] rows = [.. Enumerable.Range(0, picture.Height).Select(y => Enumerable.Range(0, picture.Width).Average(x => picture.Get(x, y).X))];
            return Math.Sqrt(rows.Average(row => row * row) - rows.Average() * rows.Average());
        }

        Assert.InRange(Courses(wall) / Courses(bricks), 0.97, 1.06);
        Assert.InRange(Math.Max(Figures.Seam(wall).X, Figures.Seam(wall).Y), 0, 1.3);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Odd_sizes_all_work_and_draw_only_on_the_sample(SynthesisMethod method)
    {
        var random = new Random(11);
        (int Width, int Height)[] samples = [(1, 1), (2, 3), (9, 9), (300, 2), (1, 90), (40, 33), (70, 130)];
        foreach (var (width, height) in samples.SelectMany(size => Enumerable.Repeat(size, 6)))
        {
            var options = new SynthesisOptions
            {
                Method = method,
                Width = random.Next(1, random.Next(2, 150)),
                Height = random.Next(1, random.Next(2, 150)),
                Tiling = (Tiling)random.Next(4),
                Rotate = random.Next(3) == 0,
                Mirror = random.Next(3) == 0,
                SampleTiles = random.Next(3) == 0,
            };
            var image = Synthesizer.Synthesize(Pictures.Grey(width, height, (_, _) => 2 + random.NextSingle(), PixelDepth.Bits32Float), options).Image;
            Assert.Equal((options.Width, options.Height), (image.Width, image.Height));
            Assert.All(image.Values(), pixel => Assert.InRange(pixel.X, 1.999f, 3.001f));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_flat_sample_gives_a_flat_output(SynthesisMethod method) =>
        Pictures.AssertSame(
            Pictures.Grey(100, 100, (_, _) => 0.4f), Synthesizer.Synthesize(Pictures.Grey(50, 50, (_, _) => 0.4f), new() { Method = method }).Image);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Nothing_under_the_source_mask_is_used(SynthesisMethod method)
    {
        static bool Spoilt(int x, int y) => Math.Abs(x - 100) < 20 && Math.Abs(y - 120) < 30;
        var sample = Pictures.Draw(256, 256, 3, PixelDepth.Bits8, (x, y) => Spoilt(x, y) ? new Vector4(1, 0, 1, 0) : new Vector4(gravel.Get(x, y).X));
        var image = Synthesizer.Synthesize(
            sample, new() { Method = method, Width = 300, Height = 300, SourceMasks = [Pictures.Mask(256, 256, Spoilt)], InvertSourceMask = true, Rotate = true }).Image;
        Assert.All(image.Values(), pixel => Assert.Equal(pixel.X, pixel.Y));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Progress_rises_to_one_on_the_calling_thread_and_can_cancel(SynthesisMethod method)
    {
        var reports = new List<(double Value, int Thread)>();
        Synthesizer.Synthesize(gravel, new() { Method = method }, new Listener(value => reports.Add((value, Environment.CurrentManagedThreadId))));
        Assert.Equal(reports.Select(report => report.Value).Order(), reports.Select(report => report.Value));
        Assert.Equal(1, reports[^1].Value);
        Assert.All(reports, report => Assert.Equal(Environment.CurrentManagedThreadId, report.Thread));

        using var cancellation = new CancellationTokenSource();
        var cancelOnceStarted = new Listener(value => (value > 0 ? cancellation : null)?.Cancel());
        Assert.Throws<OperationCanceledException>(
            () => Synthesizer.Synthesize(gravel, new() { Method = method, Width = 3000, Height = 3000 }, cancelOnceStarted, cancellation.Token));
    }

    [Fact]
    public void Several_samples_and_all_their_turns_are_used()
    {
        Raster[] samples = [gravel, Pictures.Draw(200, 180, 3, PixelDepth.Bits16, (x, y) => gravel.GetRgba(255 - y, x))];
        var result = Synthesizer.Synthesize(samples, new() { Width = 900, Height = 900, Rotate = true, Mirror = true });
        var texels = result.Image.Points().Select(at => result.Map.Grid[at.X, at.Y]).ToList();
        Assert.Equal((3, PixelDepth.Bits16), (result.Image.Channels, result.Image.Depth));
        Assert.Equal(2, texels.Select(texel => texel.Sample).Distinct().Count());
        Assert.Equal(8, texels.Select(texel => ((texel.Angle + 256) / 512 % 4, texel.Mirrored)).Distinct().Count());
    }

    [Fact]
    public void Options_out_of_range_are_named()
    {
        (SynthesisOptions Options, string Name)[] cases =
        [
            (new() { Width = 0 }, "`Size`"), (new() { Height = 40_000 }, "`Size`"), (new() { Patch = 257 }, "`Patch`"), (new() { Patch = 0 }, "`Patch`"),
            (new() { Threads = -1 }, "`Threads`"), (new() { Overlap = double.NaN }, "`Overlap`"), (new() { Tiling = (Tiling)9 }, "`Tiling`"),
            (new() { SourceMasks = [Pictures.Mask(256, 256, (_, _) => false)] }, "leaves no source"), (new() { SourceMasks = [Pictures.Mask(9, 8, (_, _) => true)] }, "9x8"),
        ];
        Assert.All(cases, each => Assert.Contains(each.Name, Pictures.Refusal(() => Synthesizer.Synthesize(gravel, each.Options))));
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
