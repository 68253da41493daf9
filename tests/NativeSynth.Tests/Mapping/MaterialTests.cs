using System.Numerics;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Tests.Mapping;

public class MaterialTests
{
    private readonly Raster height = Pictures.Grey(
        128, 128, (x, y) => 100 + 4 * MathF.Sin(x / 7f + MathF.Sin(y / 11f)) + 3 * MathF.Sin(y / 5f), PixelDepth.Bits32Float);

    public static IEnumerable<object[]> Turns =>
        from angle in new[] { 0, 512, 1024, 1536, 171, 900 }
        from mirrored in new[] { false, true }
        from convention in new[] { NormalConvention.OpenGl, NormalConvention.DirectX }
        select new object[] { angle, mirrored, convention };

    [Theory]
    [MemberData(nameof(Turns))]
    public void Turned_normals_agree_with_those_of_the_turned_height(int angle, bool mirrored, NormalConvention convention)
    {
        var (grid, centre) = (TexelGrid.Allocate(new Extent(60, 60), [(128, 128)]), new Texel(0, FinePoint.From(64, 64), angle, mirrored));
        foreach (var (x, y) in Pictures.Points(60, 60))
        {
            grid.Row(y)[x] = centre.MovedTo(centre.Continued(x - 30, y - 30), (128, 128));
        }

        Assert.InRange(Disagreements(new SourceMap(grid), convention).Max(), 0, 0.06);
    }

    [Fact]
    public void Normals_follow_the_turns_and_warps_of_a_real_map()
    {
        var errors = Disagreements(Synthesizer.Synthesize(height, new() { Rotate = true, Mirror = true }).Map, NormalConvention.OpenGl).Order().ToList();
        Assert.InRange(errors[errors.Count * 8 / 10], 0, 0.03);
    }

    [Fact]
    public void A_map_at_twice_the_resolution_gives_twice_the_output()
    {
        var result = Synthesizer.Synthesize(Pictures.Noise(50, 40), new() { Warp = false, Rotate = true });
        var sample = Pictures.Noise(50, 40);
        var doubled = result.Map.Apply(Pictures.Draw(100, 80, 3, PixelDepth.Bits8, (x, y) => sample.Get(x / 2, y / 2)));
        Pictures.AssertSame(Pictures.Draw(200, 160, 3, PixelDepth.Bits8, (x, y) => result.Image.Get(x / 2, y / 2)), doubled);
        Assert.Equal(50, result.Map.Apply(Pictures.Noise(25, 20)).Width);
        Assert.Matches("50x41.*50x40", Pictures.Refusal(() => result.Map.Apply(Pictures.Noise(50, 41))));
    }

    [Fact]
    public void Hidden_colour_neither_steers_nor_bleeds()
    {
        var cells = Pictures.Sample("cells");
        SynthesisResult With(Func<int, Vector4> hidden) => Synthesizer.Synthesize(
            Pictures.Draw(256, 256, 4, PixelDepth.Bits8, (x, y) => cells.Get(x, y).X < 1 ? new Vector4(0, 0.6f, 0, 1 - cells.Get(x, y).X) : hidden(x * y)), new() { Width = 300, Height = 300 });
        SynthesisResult black = With(_ => default), garish = With(i => new Vector4(i % 2, 0, 1, 0));
        Pictures.AssertSame(black.Map.ToUvImage(), garish.Map.ToUvImage());
        Assert.All(garish.Image.Values().Where(pixel => pixel.W > 0), pixel => Assert.Equal((0, 153, 0), (pixel.X, (int)MathF.Round(255 * pixel.Y), pixel.Z)));
    }

    [Fact]
    public void Alpha_is_a_mask_only_on_request()
    {
        var noise = Pictures.Noise(120, 120);
        var sample = Pictures.Draw(120, 120, 4, PixelDepth.Bits8, (x, y) => noise.Get(x, y) with { W = x < 80 ? 1 : 0 });
        Assert.Contains(Synthesizer.Synthesize(sample).Image.Values(), pixel => pixel.W == 0);
        Assert.All(Synthesizer.Synthesize(sample, new() { AlphaIsMask = true }).Image.Values(), pixel => Assert.Equal(1, pixel.W));
    }

    [Fact]
    public void A_guide_map_steers_the_match()
    {
        var (flat, cells) = (Pictures.Grey(256, 256, (_, _) => 0.5f), Pictures.Sample("cells"));
        double Ends(params Raster[] guides) => Figures.LooseEnds(Synthesizer.Synthesize(flat, new() { Guides = guides }).Map.Apply(cells));
        Assert.True(Ends(cells) < Ends() / 5);
    }

    [Fact]
    public void NaN_is_refused_unless_it_is_masked()
    {
        height.Set(70, 9, new Vector4(float.NaN));
        Assert.Matches(@"\(70, 9\).*`SourceMasks`", Pictures.Refusal(() => Synthesizer.Synthesize(height)));
        var image = Synthesizer.Synthesize(height, new() { SourceMasks = [Pictures.Mask(128, 128, (x, y) => (x, y) != (70, 9))], Tiling = Tiling.Both }).Image;

        // Blending may lift a height a little beyond the sample's range.
        Assert.All(image.Values(), pixel => Assert.InRange(pixel.X, 92, 108));
    }

    private static Raster NormalsOf(Raster heights, NormalConvention convention) => Pictures.Draw(heights.Width, heights.Height, 3, PixelDepth.Bits16, (x, y) =>
    {
        float At(int dx, int dy) => heights.Get(Math.Clamp(x + dx, 0, heights.Width - 1), Math.Clamp(y + dy, 0, heights.Height - 1)).X;
        float down = (At(0, 1) - At(0, -1)) / 2;
        return new Vector4((Vector3.Normalize(new((At(-1, 0) - At(1, 0)) / 2, convention == NormalConvention.OpenGl ? down : -down, 1)) + Vector3.One) / 2, 0);
    });

    private IEnumerable<float> Disagreements(SourceMap map, NormalConvention convention)
    {
        Raster carried = map.Apply(NormalsOf(height, convention), new() { Normals = convention }), derived = NormalsOf(map.Apply(height), convention);
        Assert.All(carried.Values(), pixel => Assert.Equal(1, (2 * pixel.AsVector3() - Vector3.One).Length(), 1e-3));
        return Pictures.Points(map.Width - 2, map.Height - 2).Select(at => Vector4.Distance(carried.Get(at.X + 1, at.Y + 1), derived.Get(at.X + 1, at.Y + 1)));
    }
}
