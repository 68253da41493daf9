using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;

namespace NativeSynth.Tests.Support;

/// <summary>Built surfaces whose units are known. Every unit is red, and every joint is grey.</summary>
internal static class Surfaces
{
    public const int CourseHeight = 24, Joint = 4, BrickLength = 58;

    private static readonly Raster Grass = Pictures.Sample("grass");

    public static Raster Wall(float mortar = 0.8f) => Courses(mortar, (course, x) => Math.DivRem(x + 17 + course % 2 * BrickLength / 2, BrickLength));

    /// <summary>Stones from 40 to 80 px long, in no bond.</summary>
    public static Raster RandomWall() => Courses(0.8f, (course, x) =>
    {
        int start = -Hash.Below(Hash.Of(7, course), 40), stone = 0;
        for (int length; start + (length = 40 + Hash.Below(Hash.Of(8, course, stone), 41)) <= x; stone++)
        {
            start += length;
        }

        return (stone, x - start);
    });

    /// <summary>The cells of a jittered grid of points.</summary>
    public static Raster Paving() => Pictures.Draw(320, 320, 3, PixelDepth.Bits8, (x, y) =>
    {
        const int Cell = 44;
        static Vector2 Site(int i, int j) => Cell * new Vector2(i + 0.1f + Hash.Below(Hash.Of(1, i, j), 80) / 100f, j + 0.1f + Hash.Below(Hash.Of(2, i, j), 80) / 100f);
        var place = new Vector2(x, y);
        Vector2[] near = [.. Pictures.Points(3, 3).Select(at => Site(x / Cell + at.X - 1, y / Cell + at.Y - 1)).OrderBy(site => Vector2.Distance(site, place))];
        float inside = near[1..].Min(other => Vector2.Dot((near[0] + other) / 2 - place, Vector2.Normalize(other - near[0])));
        return inside < Joint / 2f ? Mortar(0.1f, x, y) : Face(Hash.Of(3, (int)near[0].X, (int)near[0].Y), x, y);
    });

    /// <summary>Upright lines of random tone, which run from top to bottom.</summary>
    public static Raster Grain() => Pictures.Grey(256, 256, (x, y) =>
        0.2f + Hash.Below(Hash.Of(5, x / 3), 100) / 400f + Hash.Below(Hash.Of(6, x / 8), 100) / 400f + Grass.Get(x, y).X / 12);

    public static bool IsUnit(Vector4 colour) => colour.X - colour.Z > 0.12f;

    /// <summary>The pixels of each unit that no edge of the picture cuts.</summary>
    public static List<(int X, int Y)[]> WholeUnits(Raster picture) =>
        Regions.Components(Pictures.Mask(picture.Width, picture.Height, (x, y) => IsUnit(picture.Get(x, y))).ToPlane())
            .FindAll(unit => Elements.BoundsOf(unit) is { X: > 0, Y: > 0 } box && box.Right < picture.Width && box.Bottom < picture.Height);

    public static List<Box> Bricks(Raster picture) => WholeUnits(picture).ConvertAll(unit => Elements.BoundsOf(unit));

    private static Raster Courses(float mortar, Func<int, int, (int Unit, int Along)> locate) => Pictures.Draw(300, 250, 3, PixelDepth.Bits8, (x, y) =>
    {
        var (course, down) = Math.DivRem(y + 9, CourseHeight);
        var (unit, along) = locate(course, x);
        return down < Joint || along < Joint ? Mortar(mortar, x, y) : Face(Hash.Of(4, course, unit), x, y);
    });

    private static Vector4 Mortar(float grey, int x, int y) => new(grey + Grass.Get(x % 256, y % 256).X / 12);

    private static Vector4 Face(ulong unit, int x, int y) =>
        new Vector4(0.6f, 0.33f, 0.25f, 1) * (0.8f + Hash.Below(unit, 30) / 100f + Grass.Get(x % 256, y % 256).X / 6);
}
