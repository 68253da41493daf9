using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Lattices;

namespace NativeSynth.Tests.Support;

/// <summary>Regular patterns whose lattice is known, and measures of how well an output keeps it.</summary>
internal static class Prints
{
    public const float DotRadius = 9;

    public static readonly Dictionary<string, Basis> Bases = new()
    {
        ["square"] = new(new(32, 0), new(0, 32)),
        ["half-drop"] = new(new(41.3f, 21.1f), new(0, 42.2f)),
        ["oblique"] = new(new(44.6f, 9.3f), new(-13.2f, 37.7f)),
    };

    /// <summary>Dots, each of its own colour, on white. <paramref name="bend"/> moves the picture's corners by that many pixels.</summary>
    public static Raster Dots(Basis basis, float bend = 0, int side = 256) => Pictures.Draw(side, side, 3, PixelDepth.Bits8, (x, y) =>
    {
        var place = Bent(x, y, bend);
        var offset = basis.LeastRemainder(place);
        var cell = Vector2.Round(basis.Coordinates(place - offset));
        ulong hash = Hash.Of(1, (int)cell.X, (int)cell.Y);
        var colour = new Vector4((byte)hash, (byte)(hash >> 8), (byte)(hash >> 16), 0) / 400;
        return Vector4.Lerp(Vector4.One, colour, Math.Clamp(DotRadius + 0.5f - offset.Length(), 0, 1));
    });

    /// <summary>Dark joints along both vectors, over a photograph's grain.</summary>
    public static Raster Weave(Basis basis, float bend = 0)
    {
        var grass = Pictures.Sample("grass");
        return Pictures.Grey(256, 256, (x, y) =>
        {
            var cell = basis.Coordinates(Bent(x, y, bend));
            var fromJoint = Vector2.Abs(cell - Vector2.Round(cell));
            return (0.55f + 0.4f * grass.Get(x, y).X) * Math.Clamp(0.3f + 12 * Math.Min(fromJoint.X, fromJoint.Y), 0, 1);
        });
    }

    /// <summary>Each dot that the picture's edge does not cut: its centre, its area over a true one's, and its spread of colour.</summary>
    public static List<(Vector2 Centre, float Size, float Mottle)> FindDots(Raster picture)
    {
        var ink = Pictures.PlaneOf(picture.Width, picture.Height, (x, y) => Vector3.Dot(picture.Get(x, y).AsVector3(), Vector3.One) < 2.3f ? Masks.On : (byte)0);
        return
        [
            .. from pixels in new Elements(ink).Whole
               let centre = Elements.Centre(pixels)
               let colours = pixels.Where(at => Vector2.Distance(centre, new(at.X, at.Y)) < DotRadius - 2).Select(at => picture.Get(at.X, at.Y)).ToList()
               let radius = pixels.Max(at => Vector2.Distance(centre, new(at.X, at.Y)))
               select (centre, radius / DotRadius, colours.Select(colour => Vector4.Distance(colour, colours[0])).DefaultIfEmpty(1).Max()),
        ];
    }

    /// <summary>How far the worst of some points lies off the lattice through their middle.</summary>
    public static float WorstMiss(IReadOnlyList<Vector2> points, Basis basis)
    {
        Vector2[] misses = [.. points.Select(point => basis.LeastRemainder(point - points[0]))];
        var mean = misses.Aggregate(Vector2.Add) / misses.Length;
        return misses.Max(miss => Vector2.Distance(miss, mean));
    }

    /// <summary>The correlation of a picture with itself under a shift, in the block of 64 px where it is worst.</summary>
    public static double WorstLikeness(Raster picture, Vector2 shift)
    {
        const int Block = 64;
        var (dx, dy) = ((int)MathF.Round(shift.X), (int)MathF.Round(shift.Y));
        double Likeness(int left, int top)
        {
            var pairs = Pictures.Points(Block, Block).Select(at => (X: left + at.X, Y: top + at.Y))
                .Select(at => (A: picture.Get(at.X, at.Y).X, B: picture.Get(at.X + dx, at.Y + dy).X)).ToList();
            double a = pairs.Average(pair => pair.A), b = pairs.Average(pair => pair.B);
            return pairs.Sum(pair => (pair.A - a) * (pair.B - b)) / Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.A - a, 2)) * pairs.Sum(pair => Math.Pow(pair.B - b, 2)));
        }

        return Pictures.Points(picture.Width / Block - 2, picture.Height / Block - 2).Min(at => Likeness((at.X + 1) * Block, (at.Y + 1) * Block));
    }

    private static Vector2 Bent(int x, int y, float bend)
    {
        var at = new Vector2(x, y) / 128 - Vector2.One;
        return new Vector2(x, y) + bend * new Vector2(at.X * at.Y, at.Y * at.Y);
    }
}
