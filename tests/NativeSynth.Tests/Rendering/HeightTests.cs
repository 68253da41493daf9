using System.Numerics;
using NativeSynth.Kernels;
using NativeSynth.Rendering;

namespace NativeSynth.Tests.Rendering;

public class HeightTests
{
    [Theory]
    [InlineData(Tiling.None)]
    [InlineData(Tiling.Both)]
    public void A_lone_terrain_grows_without_cliffs(Tiling tiling)
    {
        var result = Synthesizer.Synthesize(Scenes.Terrain(), new() { Tiling = tiling });
        Assert.InRange(Figures.LargestStep(result.Map.Apply(Scenes.Terrain(), new() { Blend = Blending.Off }), tiling), 20, 300);
        Assert.InRange(Figures.LargestStep(result.Image, tiling), 0, 2.5);
    }

    [Fact]
    public void A_slope_tiles_without_a_cliff() => Assert.InRange(Figures.LargestStep(Synthesizer.Tile(Scenes.Terrain()).Image, Tiling.Both), 0, 4);

    [Fact]
    public void A_void_is_filled_without_terraces()
    {
        static bool IsVoid(int x, int y) => float.Hypot(x - 90, y - 100) < 30;
        var terrain = Scenes.Terrain();
        var holed = Pictures.Grey(192, 192, (x, y) => IsVoid(x, y) ? -9999 : terrain.Get(x, y).X, PixelDepth.Bits32Float);
        var filled = Synthesizer.Fill(holed, Pictures.Mask(192, 192, IsVoid)).Image;
        Assert.InRange(Figures.LargestStep(filled), 0, 2);
        Assert.All(terrain.Points().Where(at => !IsVoid(at.X, at.Y)), at => Assert.Equal(terrain.Get(at.X, at.Y), filled.Get(at.X, at.Y)));
    }

    [Theory]
    [InlineData(PixelDepth.Bits8, 1, 0)]
    [InlineData(PixelDepth.Bits16, 1, 0)]
    [InlineData(PixelDepth.Bits32Float, 4000, -3000)]
    public void A_carried_height_has_no_step_at_any_depth_or_range(PixelDepth depth, float range, float lowest)
    {
        var hills = Hills();
        var height = Pictures.Grey(256, 256, (x, y) => lowest + range * hills[x, y], depth);
        SourceMap[] maps = [.. Enumerable.Range(0, 3).Select(seed => Synthesizer.Synthesize(Pictures.Sample("gravel"), new() { Seed = (ulong)seed }).Map)];
        double Step(ApplyOptions options) => maps.Average(map => Figures.Step(height, map, map.Apply(height, options), 1));
        Assert.InRange(Step(new() { Blend = Blending.Off }), 3, 99);
        Assert.InRange(Step(new() { Kind = MapKind.Height }), 0.8, 1.05);
        Pictures.AssertSame(maps[0].Apply(height, new() { Kind = MapKind.Height }), maps[0].Apply(height));
    }

    [Fact]
    public void The_normal_map_still_agrees_with_the_height()
    {
        static Vector2 Downhill(Func<int, int, float> height, int x, int y) => 10 * new Vector2(height(x - 1, y) - height(x + 1, y), height(x, y - 1) - height(x, y + 1));
        var hills = Hills();
        var height = Pictures.Grey(256, 256, (x, y) => hills[x, y], PixelDepth.Bits16);
        var normals = Pictures.Draw(256, 256, 3, PixelDepth.Bits16, (x, y) => new((Vector3.Normalize(new(Downhill(hills.Clamped, x, y), 1)) + Vector3.One) / 2, 1));
        var map = Synthesizer.Synthesize(Pictures.Sample("gravel"), new() { Guides = [height], Rotate = true }).Map;
        Raster grown = map.Apply(height, new() { Kind = MapKind.Height }), turned = map.Apply(normals, new() { Normals = NormalConvention.DirectX });
        var slopes = Pictures.Points(510, 510).Select(at =>
            (Own: Downhill((x, y) => grown.Get(x, y).X, at.X + 1, at.Y + 1), Told: 2 * turned.Get(at.X + 1, at.Y + 1).AsVector2() - Vector2.One)).ToList();
        double agreement = slopes.Sum(pair => Vector2.Dot(pair.Own, pair.Told))
            / Math.Sqrt(slopes.Sum(pair => pair.Own.LengthSquared()) * slopes.Sum(pair => pair.Told.LengthSquared()));
        Assert.InRange(agreement, 0.9, 1);
    }

    [Theory]
    [InlineData(Tiling.None, 37, 26)]
    [InlineData(Tiling.Both, 32, 24)]
    [InlineData(Tiling.X, 33, 19)]
    public void The_multigrid_finds_what_plain_sweeps_find(Tiling tiling, int width, int height)
    {
        const float Screening = 1 / 64f;
        var (extent, random) = (new Extent(width, height, tiling), new Random(width));
        var grid = new Multigrid(extent, Screening);
        var slow = new Plane<float>(width, height);
        Array.ForEach([.. Pictures.Points(width, height)], at => grid.Sources[at.X, at.Y] = random.NextSingle() - 0.5f);
        for (int sweep = 0; sweep < 1500; sweep++)
        {
            foreach (var (x, y) in Pictures.Points(width, height))
            {
                float round = slow[extent.NearestColumn(x - 1), y] + slow[extent.NearestColumn(x + 1), y] + slow[x, extent.NearestRow(y - 1)] + slow[x, extent.NearestRow(y + 1)];
                slow[x, y] = (grid.Sources[x, y] + round) / (4 + Screening);
            }
        }

        grid.Solve(halvings: 3, cycles: 6, Pictures.NewJob());
        Assert.All(Pictures.Points(width, height), at => Assert.Equal(slow[at.X, at.Y], grid.Values[at.X, at.Y], 0.005));
    }

    /// <summary>Smooth noise of about 0.2 to 0.8.</summary>
    private static Plane<float> Hills()
    {
        var random = new Random(5);
        var wide = Blur.Gaussian(Pictures.PlaneOf(296, 296, (_, _) => 7 * (random.NextSingle() - 0.5f)), 7);
        return Pictures.PlaneOf(256, 256, (x, y) => 0.5f + wide[x + 20, y + 20]);
    }
}
