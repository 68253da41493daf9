using System.Numerics;
using NativeSynth.Seams;
using NativeSynth.Warping;

namespace NativeSynth.Tests.Warping;

public class WarpTests
{
    private readonly Plane<Claim> claims = Pictures.PlaneOf(96, 96, (x, y) => x < 32 || y < 32 ? Claim.Open : Claim.Empty);

    [Fact]
    public void The_spline_reproduces_an_affine_map_everywhere()
    {
        static Vector2 Affine(Vector2 at) => new(0.02f * at.X - 0.01f * at.Y + 1, 0.03f * at.Y - 2);
        var (random, spline) = (new Random(1), new ScatteredInterpolation());
        spline.Fit([.. Enumerable.Range(0, 20).Select(_ => new Vector2(random.Next(100), random.Next(100))).Select(at => new Pin(at, Affine(at)))]);
        Assert.True(spline.IsSpline);
        Assert.InRange(Vector2.Distance(Affine(new(140, -20)), spline.At(new(140, -20))), 0, 0.01);
    }

    [Fact]
    public void Shepard_takes_over_where_the_spline_has_no_solution()
    {
        Pin[] inLine = [new(new(0, 5), new(1, 0)), new(new(10, 5), new(0, 2)), new(new(20, 5), new(-1, 0))];
        var interpolation = new ScatteredInterpolation();
        interpolation.Fit(inLine);
        Assert.False(interpolation.IsSpline);
        Assert.All(inLine, pin => Assert.InRange(Vector2.Distance(pin.Shift, interpolation.At(pin.At)), 0, 1e-3));
    }

    [Fact]
    public void A_warp_meets_its_pins_and_leaves_the_far_borders_still()
    {
        var warp = new WarpField(new PatchGeometry(96, 96));
        Assert.True(warp.Fit([new(new(16, 80), new(0, 3)), new(new(80, 16), new(-2, 0))], claims));
        Assert.InRange(Vector2.Distance(new(0, 3), warp.Nodes[2, 10]) + Vector2.Distance(new(-2, 0), warp.Nodes[10, 2]), 0, 0.01);
        Assert.All(Enumerable.Range(4, 9), i => Assert.Equal((default, default), (warp.Nodes[12, i], warp.Nodes[i, 12])));
    }

    [Fact]
    public void A_warp_that_folds_over_is_rejected() =>
        Assert.False(new WarpField(new PatchGeometry(96, 96)).Fit([new(new(16, 40), new(0, 6)), new(new(16, 48), new(0, -6))], claims));
}
