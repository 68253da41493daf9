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

    private static Exemplar Analyse(Raster sample) => new(SampleSet.Read([sample], new SynthesisOptions()), 1, Pictures.NewJob());
}
