using System.Numerics;

namespace NativeSynth.Tests.Support;

/// <summary>Generated pictures of the kinds that users bring: uneven light, terrain, a sky, a map of IDs.</summary>
internal static class Scenes
{
    /// <summary>Gravel of a third of its contrast, under light that falls by half from left to right.</summary>
    public static Raster UnevenlyLit(PixelDepth depth = PixelDepth.Bits8)
    {
        var gravel = Pictures.Sample("gravel");
        return Pictures.Grey(256, 256, (x, y) => (0.5f + gravel.Get(x, y).X / 3) * (1 - x / 512f), depth);
    }

    /// <summary>In metres: hills on a slope of 150 m. No step between neighbours is above 1.6 m.</summary>
    public static Raster Terrain() => Pictures.Grey(192, 192, (x, y) =>
        900 + 0.5f * x + 0.3f * y + 8 * MathF.Sin(x / 17f + MathF.Sin(y / 23f)) + 6 * MathF.Cos(y / 13f) + MathF.Sin(x / 3.1f + y / 4.3f), PixelDepth.Bits32Float);

    /// <summary>A sky that brightens to the right and downward, over grass from the row <paramref name="horizon"/> on.</summary>
    public static Raster Panorama(int horizon)
    {
        var grass = Pictures.Sample("grass");
        return Pictures.Draw(384, 192, 3, PixelDepth.Bits8, (x, y) => y < horizon
            ? new Vector4(0.25f + y / 400f, 0.4f + y / 500f, 0.72f, 1) * (1 + x / 1600f)
            : new Vector4(0.5f, 0.6f, 0.2f, 1) * grass.Get(x % 256, y).X);
    }

    /// <summary>Cells of a Voronoi diagram, each of one of <paramref name="count"/> values that are far from a scale.</summary>
    public static Raster Ids(int side, int count, int channels = 1, PixelDepth depth = PixelDepth.Bits8)
    {
        var random = new Random(3);
        Vector2[] sites = [.. Enumerable.Range(0, 120).Select(_ => side * new Vector2(random.NextSingle(), random.NextSingle()))];
        Vector4[] values = [.. Enumerable.Range(0, count).Select(_ => new Vector4(random.NextSingle(), random.NextSingle(), random.NextSingle(), 1))];
        return Pictures.Draw(side, side, channels, depth, (x, y) => values[sites.Index().MinBy(site => Vector2.DistanceSquared(site.Item, new(x, y))).Index % count]);
    }
}
