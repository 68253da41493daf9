using System.Numerics;
using System.Runtime.CompilerServices;

namespace NativeSynth.Preparing;

/// <summary>The projection from the output to the photograph, both in pixel edges: x = (A u + B v + C) / (G u + H v + 1), and y likewise.</summary>
internal readonly record struct Homography(double A, double B, double C, double D, double E, double F, double G, double H)
{
    /// <summary>After Heckbert, "Fundamentals of Texture Mapping and Image Warping", 2.2.3.</summary>
    public static Homography Onto(Quadrilateral corners, double width, double height)
    {
        var ((x0, y0), (x1, y1), (x2, y2), (x3, y3)) = (corners[0], corners[1], corners[2], corners[3]);
        double skewX = x0 - x1 + x2 - x3, skewY = y0 - y1 + y2 - y3;
        double determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
        double g = (skewX * (y3 - y2) - skewY * (x3 - x2)) / determinant;
        double h = (skewY * (x1 - x2) - skewX * (y1 - y2)) / determinant;
        return new(
            (x1 - x0 + g * x1) / width, (x3 - x0 + h * x3) / height, x0,
            (y1 - y0 + g * y1) / width, (y3 - y0 + h * y3) / height, y0,
            g / width, h / height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) At(double u, double v)
    {
        double scale = 1 / (G * u + H * v + 1);
        return ((A * u + B * v + C) * scale, (D * u + E * v + F) * scale);
    }

    /// <summary>The photograph's pixel that holds a point.</summary>
    public (int X, int Y) PixelAt(double u, double v, Raster photo)
    {
        var (x, y) = At(u, v);
        return (Math.Clamp((int)x, 0, photo.Width - 1), Math.Clamp((int)y, 0, photo.Height - 1));
    }

    /// <summary>How far one output pixel to the right, and one down, lead in the photograph.</summary>
    public (Vector2 Right, Vector2 Down) StepsAt(double u, double v)
    {
        var (x, y) = At(u, v);
        float divisor = (float)(G * u + H * v + 1);
        return (new Vector2((float)(A - G * x), (float)(D - G * y)) / divisor, new Vector2((float)(B - H * x), (float)(E - H * y)) / divisor);
    }
}
