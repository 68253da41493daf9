using System.Numerics;
using NativeSynth.Features;
using NativeSynth.Kernels;

namespace NativeSynth.Tests.Support;

/// <summary>Measures of structure, in the units of benchmarks/shapes.py.</summary>
internal static class Figures
{
    public static double Ink(Raster picture) => picture.Values().Average(pixel => pixel.X < 0.5f ? 1.0 : 0);

    public static Plane<byte> Skeleton(Raster picture) =>
        Thinning.Prune(Thinning.Thin(picture.ToPlane().Select(value => value < 128 ? Masks.On : (byte)0), Pictures.NewJob()));

    /// <summary>Loose line ends for each 100,000 pixels.</summary>
    public static double LooseEnds(Raster picture)
    {
        const int Margin = 8;
        var lines = Skeleton(picture);
        var inner = Pictures.Points(picture.Width - 2 * Margin, picture.Height - 2 * Margin).Select(at => (X: at.X + Margin, Y: at.Y + Margin));
        return 1e5 * inner.Average(at => lines[at.X, at.Y] != 0 && Neighbours.Ring.Count(step => lines[at.X + step.X, at.Y + step.Y] != 0) <= 1 ? 1.0 : 0);
    }

    /// <summary>The step across the wrapped edge, over the step that nine in ten inner ones stay below.</summary>
    public static (double X, double Y) Seam(Raster picture) => (SeamAcross(picture), SeamAcross(new Turn(1, false).Apply(picture)));

    public static double Sharpness(Raster output, Raster sample) => GradientEnergy(output) / GradientEnergy(sample);

    /// <summary>The median angle in degrees between two fields, at the symmetry of the first.</summary>
    public static double Deviation(DirectionField seen, DirectionField wanted)
    {
        var other = Rosy.Resize(wanted.Grid.Select(vector => Rosy.Power(vector, -seen.Symmetry)), seen.Width, seen.Height);
        var angles = Pictures.Points(seen.Width, seen.Height)
            .Select(at => Math.Abs(Rosy.Angle(Rosy.Times(Rosy.Power(seen.Grid[at.X, at.Y], seen.Symmetry), other[at.X, at.Y]), seen.Symmetry)));
        return double.RadiansToDegrees(angles.Order().ElementAt(seen.Width * seen.Height / 2));
    }

    /// <summary>The largest share of the sample that comes back at one offset.</summary>
    public static double LargestCopy(SourceMap map) => (double)Pictures.Points(map.Width, map.Height)
        .CountBy(at => (map.Grid[at.X, at.Y].Position.NearestX - at.X, map.Grid[at.X, at.Y].Position.NearestY - at.Y))
        .Max(offset => offset.Value) / (map.Grid.SampleSizes[0].Width * map.Grid.SampleSizes[0].Height);

    /// <summary>How often the most used fiftieth of the sample comes back, over its fair share.</summary>
    public static double Twins(SourceMap map)
    {
        var (width, height) = map.Grid.SampleSizes[0];
        var uses = new Plane<float>(width, height);
        foreach (var (x, y) in Pictures.Points(map.Width, map.Height))
        {
            uses[map.Grid[x, y].Position.NearestX, map.Grid[x, y].Position.NearestY] += (float)width * height / (map.Width * map.Height);
        }

        return Statistics.Quantile(Blur.Gaussian(uses, width / 50f).Pixels.ToArray(), 0.98f);
    }

    /// <summary>The slope across the seams over the slope that the sample has at the same places, after a blur. One is no step.</summary>
    public static double Step(Raster sample, SourceMap map, Raster output, float sigma)
    {
        Plane<float> Blurred(Raster picture) => Blur.Gaussian(Pictures.PlaneOf(picture.Width, picture.Height, (x, y) => picture.Get(x, y).X), sigma);
        static double Slope(Plane<float> plane, int x, int y) =>
            Math.Pow(plane.Clamped(x + 1, y) - plane.Clamped(x - 1, y), 2) + Math.Pow(plane.Clamped(x, y + 1) - plane.Clamped(x, y - 1), 2);

        var (from, to, grid) = (Blurred(sample), Blurred(output), map.Grid);
        var seams = Pictures.Points(map.Width - 1, map.Height - 1)
            .Where(at => !grid[at.X, at.Y].RunsOnInto(grid[at.X + 1, at.Y], 1, 0) || !grid[at.X, at.Y].RunsOnInto(grid[at.X, at.Y + 1], 0, 1)).ToList();
        double expected = seams.Sum(at => Slope(from, grid[at.X, at.Y].Position.NearestX, grid[at.X, at.Y].Position.NearestY));
        return Math.Sqrt(seams.Sum(at => Slope(to, at.X, at.Y)) / expected);
    }

    /// <summary>The largest difference of two neighbours in any channel, above the row <paramref name="bottom"/>, and across the axes that wrap.</summary>
    public static double LargestStep(Raster picture, Tiling wraps = Tiling.None, int? bottom = null)
    {
        var extent = new Extent(picture.Width, bottom ?? picture.Height, wraps);
        return Pictures.Points(extent.Width, extent.Height).Max(at =>
        {
            var (here, right, below) = (picture.Get(at.X, at.Y), picture.Get(extent.NearestColumn(at.X + 1), at.Y), picture.Get(at.X, extent.NearestRow(at.Y + 1)));
            var step = Vector4.Max(Vector4.Abs(right - here), Vector4.Abs(below - here));
            return Enumerable.Range(0, picture.Channels).Max(channel => step[channel]);
        });
    }

    public static Raster TwoByTwo(Raster picture) =>
        Pictures.Draw(2 * picture.Width, 2 * picture.Height, picture.Channels, picture.Depth, (x, y) => picture.Get(x % picture.Width, y % picture.Height));

    public static Raster Rolled(Raster picture) =>
        Pictures.Draw(picture.Width, picture.Height, picture.Channels, picture.Depth, (x, y) => picture.Get((x + picture.Width / 2) % picture.Width, (y + picture.Height / 2) % picture.Height));

    private static double GradientEnergy(Raster picture) => Math.Sqrt(Pictures.Points(picture.Width - 1, picture.Height - 1).Average(at =>
        (picture.Get(at.X + 1, at.Y) - picture.Get(at.X, at.Y)).LengthSquared() + (picture.Get(at.X, at.Y + 1) - picture.Get(at.X, at.Y)).LengthSquared()));

    private static double SeamAcross(Raster picture)
    {
        double Step(int x) => Enumerable.Range(0, picture.Height).Average(y => Math.Abs(picture.Get(x, y).X - picture.Get((x + 1) % picture.Width, y).X));
        return Step(picture.Width - 1) / Math.Max(1e-6, Enumerable.Range(0, picture.Width - 1).Select(Step).Order().ElementAt(picture.Width * 9 / 10));
    }
}
