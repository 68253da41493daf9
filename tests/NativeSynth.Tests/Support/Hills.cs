using System.Numerics;
using NativeSynth.Execution;

namespace NativeSynth.Tests.Support;

/// <summary>A smooth random surface that tiles, and the maps that it truly has.</summary>
internal static class Hills
{
    public const int Side = 128;

    private static readonly (Vector2 Wave, float Phase)[] Waves =
    [
        .. from i in Enumerable.Range(0, 60)
           let cycles = new Vector2(Hash.Below(Hash.Of(1, i), 25) - 12, Hash.Below(Hash.Of(2, i), 25) - 12)
           where cycles.Length() > 2
           select (cycles * MathF.Tau / Side, Hash.Below(Hash.Of(3, i), 628) / 100f),
    ];

    private static readonly Cache<(float X, float Y), float> Known = new(4 * Side * Side, at => Waves.Sum(
        each => 0.08f * MathF.Sin(Vector2.Dot(each.Wave, new(at.X, at.Y)) + each.Phase) / each.Wave.Length()));

    /// <summary>In pixels, within 8 of zero.</summary>
    public static float At(float x, float y) => Known[(x, y)];

    public static Vector2 Slope(int x, int y) => new(At(x + 0.5f, y) - At(x - 0.5f, y), At(x, y + 0.5f) - At(x, y - 0.5f));

    public static float Level(int x, int y) => 0.5f + At(x, y) / 16;

    public static Raster Heights() => Pictures.Grey(Side, Side, Level, PixelDepth.Bits16);

    public static Vector4 Normal(int x, int y, bool greenUp = true) =>
        new(Vector3.Normalize(new(Slope(x, y) * new Vector2(-1, greenUp ? 1 : -1), 1)) / 2 + new Vector3(0.5f), 1);

    public static Raster Normals(bool greenUp = true) => Map(3, (x, y) => Normal(x, y, greenUp));

    public static Vector4 Colour(int x, int y) => new Vector4(0.9f, 0.6f, 0.3f, 1) * Level(x, y);

    public static Raster Colours() => Map(3, Colour);

    /// <summary>Of one colour, lit from this many degrees from right toward down.</summary>
    public static Raster Photograph(float degrees)
    {
        var (down, right) = MathF.SinCos(float.DegreesToRadians(degrees));
        var light = Vector3.Normalize(new(right, down, 1));
        float Shade(int x, int y) => 0.2f + 0.05f * At(x, y) + Vector3.Dot(light, Vector3.Normalize(new(-Slope(x, y), 1)));
        return Map(3, (x, y) => new Vector4(0.6f, 0.5f, 0.4f, 1) * MathF.Pow(Math.Max(0.01f, Shade(x, y)), 1 / 2.2f));
    }

    public static Raster Map(int channels, Func<int, int, Vector4> pixel) => Pictures.Draw(Side, Side, channels, PixelDepth.Bits8, pixel);

    public static Raster Named(this Raster picture, string name) => Raster.Decode(picture.Encoded(), name);

    public static double Correlation(IEnumerable<float> one, IEnumerable<float> other)
    {
        var (first, second) = (one.ToArray(), other.ToArray());
        var (firstMean, secondMean) = (first.Average(), second.Average());
        double Product(float[] a, float aMean, float[] b, float bMean) => a.Zip(b, (p, q) => (double)(p - aMean) * (q - bMean)).Sum();
        return Product(first, firstMean, second, secondMean)
            / Math.Sqrt(Product(first, firstMean, first, firstMean) * Product(second, secondMean, second, secondMean));
    }

    /// <summary>How well an OpenGL normal map follows the slopes of one channel of a picture.</summary>
    public static double Agreement(Raster normals, Raster heights, int channel = 0)
    {
        var inner = Pictures.Points(heights.Width - 2, heights.Height - 2).Select(at => (X: at.X + 1, Y: at.Y + 1)).ToList();
        float Height(int x, int y) => heights.Get(x, y)[channel];
        return Correlation(
            inner.SelectMany(at => new[] { Height(at.X - 1, at.Y) - Height(at.X + 1, at.Y), Height(at.X, at.Y + 1) - Height(at.X, at.Y - 1) }),
            inner.SelectMany(at => new[] { normals.Get(at.X, at.Y).X, normals.Get(at.X, at.Y).Y }));
    }

    public static Raster Of(this Material material, MapRole role) => material.Maps.First(map => map.Role == role).Image;
}
