using System.Numerics;
using NativeSynth.Kernels;
using NativeSynth.Lattices;

namespace NativeSynth.Tests.Lattices;

public class LatticeDetectorTests
{
    [Fact]
    public void The_transform_agrees_with_the_definition_and_comes_back()
    {
        var (random, transform) = (new Random(2), new Fourier(32, 16));
        Complex[] values = [.. Enumerable.Range(0, 32 * 16).Select(i => new Complex(transform.Real.Data[i] = random.NextSingle(), transform.Imaginary.Data[i] = random.NextSingle()))];
        transform.Forward();
        foreach (var (u, v) in Pictures.Points(32, 16))
        {
            var sum = values.Select((value, i) => value * Complex.FromPolarCoordinates(1, -Math.Tau * (u * (i % 32) / 32.0 + v * (i / 32) / 16.0))).Aggregate(Complex.Add);
            Assert.InRange((sum - new Complex(transform.Real.Data[transform.IndexOf(u, v)], transform.Imaginary.Data[transform.IndexOf(u, v)])).Magnitude, 0, 1e-3);
        }

        transform.Inverse();
        Assert.All(Enumerable.Range(0, values.Length), i => Assert.Equal(values[i].Real, transform.Real.Data[i] / values.Length, 1e-5));
    }

    [Fact]
    public void Any_lattice_is_found_to_a_fraction_of_a_pixel_whatever_its_colours()
    {
        var random = new Random(4);
        for (int round = 0; round < 12; round++)
        {
            float angle = random.NextSingle() * MathF.PI, between = MathF.PI * (0.35f + 0.3f * random.NextSingle());
            var basis = new Basis(Polar(26 + 35 * random.NextSingle(), angle), Polar(26 + 35 * random.NextSingle(), angle + between));
            AssertFound(basis, round % 2 == 0 ? Prints.Dots(basis).Noisy(round) : Prints.Weave(basis), 0.15f);
        }

        static Vector2 Polar(float length, float angle) => length * new Vector2(MathF.Cos(angle), MathF.Sin(angle));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(12)]
    public void A_chessboard_repeats_on_its_diagonals(int square) =>
        AssertFound(new(new(square, square), new(square, -square)), Pictures.Mask(128, 128, (x, y) => (x / square + y / square) % 2 == 0), 0);

    [Fact]
    public void A_fine_weave_is_found_in_a_large_picture()
    {
        var basis = new Basis(new(7.3f, 0), new(0, 6.1f));
        AssertFound(basis, Pictures.Grey(1400, 1400, (x, y) => 0.5f + 0.4f * float.SinPi(2 * x / 7.3f) * Math.Abs(float.SinPi(y / 6.1f))).Noisy(25), 0.05f);
    }

    [Theory]
    [InlineData(0, 23.4f)]
    [InlineData(9.1f, 14.2f)]
    [InlineData(-17, 5.5f)]
    public void Courses_get_their_period_and_no_lattice(float across, float down)
    {
        var (step, grass) = (new Vector2(across, down), Pictures.Sample("grass"));
        var joints = Pictures.Grey(256, 256, (x, y) => (0.5f + 0.5f * grass.Get(x, y).X) * Math.Min(1, 0.2f + 3 * Math.Abs(float.SinPi((x * across + y * down) / step.LengthSquared()))));
        var found = Pictures.PlanOf(joints).Profile.Repeat!.Basis;
        Assert.True(found.IsCourses);
        Assert.InRange(Math.Min((found.First - step).Length(), (found.First + step).Length()), 0, 0.1);
    }

    [Theory]
    [InlineData("gravel")]
    [InlineData("grass")]
    [InlineData("garden")]
    [InlineData("cells")]
    [InlineData("contours")]
    [InlineData("discs")]
    [InlineData("rings")]
    [InlineData("leaves")]
    public void An_irregular_texture_has_none_at_any_size(string name) =>
        Assert.All([48, 96, 160, 256], side => Assert.Null(Pictures.PlanOf(Pictures.Sample(name).Crop(new Box(0, 0, side, side))).Profile.Repeat));

    [Fact]
    public void A_drift_is_measured_and_a_straight_pattern_has_none()
    {
        var basis = Prints.Bases["oblique"];
        Assert.Equal(0, Pictures.PlanOf(Prints.Weave(basis)).Profile.Drifts[0].Strain);
        var profile = Pictures.PlanOf(Prints.Dots(basis, bend: 5)).Profile;
        Vector2[] places = [.. Prints.FindDots(Prints.Dots(basis, bend: 5)).Select(dot => profile.Drifts[0].ToLattice(dot.Centre))];
        Assert.InRange(Prints.WorstMiss(places, profile.Repeat!.Basis), 0, 0.8);
    }

    /// <summary>Any two vectors of the lattice that span one cell are right.</summary>
    private static void AssertFound(Basis wanted, Raster picture, float tolerance)
    {
        var found = Pictures.PlanOf(picture).Profile.Repeat!.Basis;
        Assert.Equal(1, found.Area / wanted.Area, 0.02);
        Assert.InRange(Math.Max(wanted.LeastRemainder(found.First).Length(), wanted.LeastRemainder(found.Second).Length()), 0, tolerance);
    }
}
