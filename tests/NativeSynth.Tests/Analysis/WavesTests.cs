using System.Numerics;
using NativeSynth.Analysis;

namespace NativeSynth.Tests.Analysis;

public class WavesTests
{
    [Theory]
    [InlineData(0, 0.0731f)]
    [InlineData(0.11f, 0.043f)]
    [InlineData(-0.052f, 0.09f)]
    public void A_stripe_in_noise_is_found_at_its_frequency(float across, float down)
    {
        var wave = Assert.Single(Find((x, y) => 30 * float.CosPi(2 * (across * x + down * y))));
        Assert.InRange(Vector2.Distance(new(across, down), wave.Frequency), 0, 3e-4);
    }

    [Fact]
    public void Thin_joints_give_their_fundamentals_and_not_a_harmonic()
    {
        var periods = Find((x, y) => x % 16 < 2 || y % 20 < 2 ? -80 : 0).Select(wave => 1 / wave.Frequency.Length()).Order();
        Assert.Collection(periods, first => Assert.Equal(16, first, 0.1), second => Assert.Equal(20, second, 0.1));
    }

    [Fact]
    public void Noise_has_no_wave() => Assert.Empty(Find((_, _) => 0));

    private static Wave[] Find(Func<int, int, float> signal)
    {
        var random = new Random(5);
        return Waves.Find(Pictures.PlaneOf(128, 120, (x, y) => (uint)(128 + signal(x, y) + random.Next(-30, 30))), Pictures.NewJob());
    }
}
