namespace NativeSynth.Features;

/// <summary>The sums over a set of pixels that give its ellipse.</summary>
internal readonly record struct Moments(double Area, double X, double Y, double XX, double XY, double YY)
{
    /// <summary>Length over width.</summary>
    public float Elongation => (float)Math.Sqrt(Variances.Major / Variances.Minor);

    /// <summary>How fully it fills its ellipse: 1 for an ellipse, 0.95 for a square, and less for anything with a bite out of it.</summary>
    public float Fullness => (float)(Area / (4 * Math.PI * Math.Sqrt(Variances.Major * Variances.Minor)));

    private (double Major, double Minor) Variances
    {
        get
        {
            // A pixel is a square, with a variance of its own.
            const double Pixel = 1 / 12.0;
            double x = X / Area, y = Y / Area, across = XX / Area - x * x + Pixel, down = YY / Area - y * y + Pixel;
            double mean = (across + down) / 2, spread = double.Hypot((across - down) / 2, XY / Area - x * y);
            return (mean + spread, mean - spread);
        }
    }

    public static Moments operator +(Moments a, Moments b) => new(a.Area + b.Area, a.X + b.X, a.Y + b.Y, a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    public static Moments Of(double x, double y) => new(1, x, y, x * x, x * y, y * y);

    public static Moments Of(IEnumerable<(int X, int Y)> pixels) => pixels.Aggregate(default(Moments), (sum, at) => sum + Of(at.X, at.Y));
}
