using System.Numerics;

namespace NativeSynth.Preparing;

/// <summary>A rectangle as a photograph shows it: four corners in pixel edges, clockwise from its top left.</summary>
internal sealed class Quadrilateral
{
    /// <summary>The diagonal of 35 mm film, and the focal length on it that lies between a phone's and a standard lens.</summary>
    private const double FilmDiagonal = 43.27, UsualFocalLength = 32;

    /// <summary>How far the logarithm of the focal length may stray from a guess, and from what the camera recorded.</summary>
    private const double GuessSpread = 0.6, RecordSpread = 0.05;

    /// <summary>Corners that were placed by eye miss a right angle by about this cosine.</summary>
    private const double AngleSpread = 0.005;

    private readonly (double X, double Y)[] corners;

    private Quadrilateral((double X, double Y)[] corners) => this.corners = corners;

    /// <summary>The longer of the top and the bottom edge.</summary>
    public double Across => Math.Max(Length(0, 1), Length(3, 2));

    /// <summary>The longer of the left and the right edge.</summary>
    public double Down => Math.Max(Length(0, 3), Length(1, 2));

    public (double X, double Y) this[int index] => corners[index % 4];

    /// <summary>Checks the corners; none stand for the whole picture.</summary>
    public static Quadrilateral In(Raster photo, IReadOnlyList<(double X, double Y)>? given)
    {
        if (given is not ([] or [_, _, _, _]))
        {
            throw new InputException($"`Corners` takes four points, not {given?.Count ?? 0}");
        }

        var shape = new Quadrilateral(given is [] ? [(0, 0), (photo.Width, 0), (photo.Width, photo.Height), (0, photo.Height)] : [.. given]);
        foreach (var (x, y) in shape.corners.Where(corner => !(corner.X >= 0 && corner.X <= photo.Width && corner.Y >= 0 && corner.Y <= photo.Height)))
        {
            throw new InputException(FormattableString.Invariant($"`Corners`: {x},{y} lies outside {photo.Called("the picture")}, which is {photo.Width}x{photo.Height}"));
        }

        double[] turns = [.. Enumerable.Range(0, 4).Select(shape.TurnAt)];
        string? fault = turns.Any(turn => Math.Abs(turn) < 0.5) ? "three of them lie on one line, or enclose less than a pixel"
            : turns.Count(turn => turn > 0) switch { 4 => null, 0 => "they run counterclockwise", 2 => "their edges cross", _ => "one of them lies inside the others" };
        return fault is null ? shape : throw new InputException($"`Corners`: {fault}; give top left, top right, bottom right and bottom left");
    }

    public Quadrilateral Scaled(double x, double y) => new([.. corners.Select(corner => (corner.X * x, corner.Y * y))]);

    /// <summary>
    /// Width over height on the surface, after Zhang and He, "Whiteboard Scanning and Image Enhancement". They solve for the focal length that
    /// makes the corners square, which fails where two edges are nearly parallel. So that is weighed against the focal length that is likely.
    /// </summary>
    public double TrueAspect(int photoWidth, int photoHeight, double? focalLength)
    {
        var unit = Homography.Onto(this, 1, 1);
        double likely = (focalLength ?? UsualFocalLength) / FilmDiagonal * double.Hypot(photoWidth, photoHeight);
        double spread = focalLength is null ? GuessSpread : RecordSpread;

        // The rectangle's two edges in the camera's space, with the lens at the picture's middle.
        Vector3 Edge(double x, double y, double w, double focal) => new((float)(x - w * photoWidth / 2), (float)(y - w * photoHeight / 2), (float)(w * focal));
        (Vector3 Top, Vector3 Left) Edges(double strays) =>
            (Edge(unit.A, unit.D, unit.G, likely * Math.Exp(strays)), Edge(unit.B, unit.E, unit.H, likely * Math.Exp(strays)));

        var (top, left) = Edges(Enumerable.Range(-400, 801).Select(step => step / 200.0).MinBy(strays =>
        {
            var edges = Edges(strays);
            double cosine = Vector3.Dot(Vector3.Normalize(edges.Top), Vector3.Normalize(edges.Left));

            // A cropped photograph fits no focal length, so a large miss counts less than its square.
            return 2 * Math.Log(1 + Math.Pow(cosine / AngleSpread, 2)) + Math.Pow(strays / spread, 2);
        }));
        return (double)top.Length() / left.Length();
    }

    private double Length(int from, int to) => double.Hypot(this[to].X - this[from].X, this[to].Y - this[from].Y);

    /// <summary>Positive where the outline turns clockwise, with y down.</summary>
    private double TurnAt(int index)
    {
        var (before, here, after) = (this[index + 3], this[index], this[index + 1]);
        return (here.X - before.X) * (after.Y - here.Y) - (here.Y - before.Y) * (after.X - here.X);
    }
}
