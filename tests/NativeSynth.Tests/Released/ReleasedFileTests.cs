namespace NativeSynth.Tests.Released;

/// <summary>Files as users stored them. Never remake these: a failure here is a broken promise.</summary>
public class ReleasedFileTests
{
    [Theory]
    [InlineData("warped")]
    [InlineData("voted")]
    [InlineData("filled")]
    [InlineData("mended")]
    public void A_version_1_map_gives_the_picture_that_it_gave(string name)
    {
        var map = SourceMap.Load(Version1($"{name}.nsmap"));
        var samples = Enumerable.Repeat(Raster.Load(Version1("sample.png")), map.SampleCount);
        Pictures.AssertSame(Raster.Load(Version1($"{name}.png")), map.Apply([.. samples]));
    }

    [Fact]
    public void A_version_1_design_gives_the_field_that_it_gave()
    {
        DirectionField then = DirectionField.Load(Version1("design.npy")), now = DirectionField.Load(Version1("design.json"));
        Assert.Equal((then.Width, then.Height, 2), (now.Width, now.Height, now.Symmetry));
        for (int i = 0; i < then.Vectors.Length; i += 2)
        {
            Assert.InRange(Math.Abs(then.Vectors[i] * now.Vectors[i] + then.Vectors[i + 1] * now.Vectors[i + 1]), 0.99, 1.01);
        }
    }

    private static string Version1(string name) => Path.Combine(Pictures.Root, "tests/NativeSynth.Tests/Released/version-1", name);
}
