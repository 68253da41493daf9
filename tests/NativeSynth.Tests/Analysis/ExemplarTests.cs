using NativeSynth.Analysis;

namespace NativeSynth.Tests.Analysis;

public class ExemplarTests
{
    [Theory]
    [InlineData("gravel", false)]
    [InlineData("bricks", false)]
    [InlineData("contours", true)]
    public void Grain_joints_and_drawn_lines_are_no_veins(string name, bool isDrawing)
    {
        var exemplar = Analyse(Pictures.Sample(name));
        Assert.Equal((isDrawing, false), (exemplar.IsDrawing, exemplar.IsVeined));
    }

    [Fact]
    public void Wandering_streaks_are_veins()
    {
        var grass = Pictures.Sample("grass");
        var wood = Pictures.Grey(200, 200, (x, y) => 0.9f * grass.Get(40, y + x / 8 + (int)(9 + 9 * MathF.Sin(x / 31f))).X + 0.1f * grass.Get(y, x).X);
        Assert.True(Analyse(wood).IsVeined);
    }

    [Fact]
    public void Even_use_is_pressed_less_in_a_sample_of_few_courses()
    {
        var bricks = Pictures.Sample("bricks");
        Assert.Equal(1, Analyse(bricks).Variety);
        Assert.InRange(Analyse(bricks.Crop(new Box(0, 0, 90, 90))).Variety, 0.1, 0.3);
    }

    private static SourceSet Analyse(Raster sample) => new(SampleReader.Read([sample], new SynthesisOptions()), 1, Pictures.NewJob());
}
