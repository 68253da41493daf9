using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Preparing;

/// <summary>
/// The light on a photographed surface, as polynomials in the logarithm of linear light. They follow a gradient, a vignette or a broad
/// shadow, but have too few terms to follow a stone. The light's colour changes more slowly than its strength, and gets fewer still.
/// </summary>
internal sealed class Illumination
{
    private const int StrengthDegree = 3, ColourDegree = 2;
    private const int Cells = 32, ProbesPerCell = 12, Knots = 64;

    /// <summary>No part is brightened or darkened by more than this factor, since deep shadow holds only noise.</summary>
    private const float MostGain = 16;

    private readonly Plane<Vector4> gains = new(Knots + 1, Knots + 1);
    private readonly Vector2 knotsPerPixel;

    public Illumination(LinearLight photo, Homography projection, int width, int height)
    {
        knotsPerPixel = new Vector2(Knots) / new Vector2(width, height);
        var cells = MeasureCells(photo, projection, width, height);
        float[] strength = Fit(cells, StrengthDegree, colour => MathF.Log(Luminance(colour)));
        float[][] tints = [.. Enumerable.Range(0, 3).Select(channel => Fit(cells, ColourDegree, colour => MathF.Log(colour[channel] / Luminance(colour))))];
        Vector3 GainAt(Vector2 place) =>
            Vector3.Exp(-new Vector3(Evaluate(tints[0], place), Evaluate(tints[1], place), Evaluate(tints[2], place)) - new Vector3(Evaluate(strength, place)));

        // The whole keeps its mean colour.
        var before = cells.Aggregate(new Vector3(1e-9f), (sum, cell) => sum + cell.Colour);
        var after = cells.Aggregate(new Vector3(1e-9f), (sum, cell) => sum + cell.Colour * GainAt(cell.Place));
        for (int i = 0; i < gains.Pixels.Length; i++)
        {
            var gain = GainAt(new Vector2(i % gains.Width, i / gains.Width) * 2 / Knots - Vector2.One) * before / after;
            gain = Vector3.Clamp(gain, new Vector3(1 / MostGain), new Vector3(MostGain));
            gains.Data[i] = photo.Picture.ColorChannels == 3 ? new Vector4(gain, 1) : new Vector4(gain.X, 1, 1, 1);
        }
    }

    /// <summary>Evens a stretch of an output row.</summary>
    public void Even(int x, int y, Span<Vector4> pixels)
    {
        float down = (y + 0.5f) * knotsPerPixel.Y;
        Span<Vector4> above = gains.Row((int)down), below = gains.Row((int)down + 1);
        var (knot, left, right) = (-1, Vector4.Zero, Vector4.Zero);
        for (int i = 0; i < pixels.Length; i++)
        {
            float across = (x + i + 0.5f) * knotsPerPixel.X;
            if (across >= knot + 1)
            {
                knot = (int)across;
                left = above[knot] + (below[knot] - above[knot]) * (down % 1);
                right = above[knot + 1] + (below[knot + 1] - above[knot + 1]) * (down % 1);
            }

            pixels[i] *= left + (right - left) * (across - knot);
        }
    }

    private static float Luminance(Vector3 colour) => Vector3.Dot(colour, new Vector3(0.2126f, 0.7152f, 0.0722f));

    /// <summary>The mean colour of each cell that is opaque and not black, at its place from -1 to 1.</summary>
    private static List<(Vector2 Place, Vector3 Colour)> MeasureCells(LinearLight photo, Homography projection, int width, int height)
    {
        const int Probes = Cells * ProbesPerCell;
        var picture = photo.Picture;
        var sums = new Vector4[Cells * Cells];
        for (int i = 0; i < Probes * Probes; i++)
        {
            var (row, column) = Math.DivRem(i, Probes);
            var (x, y) = projection.PixelAt((column + 0.5) * width / Probes, (row + 0.5) * height / Probes, picture);
            var pixel = photo.At(x, y);
            var colour = picture.ColorChannels == 3 ? pixel.AsVector3() : new Vector3(pixel.X);
            var probe = new Vector4(colour, picture.HasAlpha ? pixel[picture.Channels - 1] : 1);
            sums[row / ProbesPerCell * Cells + column / ProbesPerCell] += float.IsFinite(Vector4.Sum(probe)) ? probe : default;
        }

        // A floor under each channel keeps a pure colour's logarithm in bounds.
        return
        [
            .. from cell in sums.Index()
               let colour = cell.Item.AsVector3() / cell.Item.W
               where cell.Item.W > ProbesPerCell * ProbesPerCell / 2 && Luminance(colour) > 1e-4f
               let place = (new Vector2(cell.Index % Cells, cell.Index / Cells) + new Vector2(0.5f)) * 2 / Cells - Vector2.One
               select (place, Vector3.Max(colour, new Vector3(Luminance(colour) / 50))),
        ];
    }

    private static float[] Fit(List<(Vector2 Place, Vector3 Colour)> cells, int degree, Func<Vector3, float> measure)
    {
        int terms = (degree + 1) * (degree + 2) / 2;
        float mean = cells.Select(cell => measure(cell.Colour)).DefaultIfEmpty().Average();
        var fit = new LeastSquares(terms);
        cells.ForEach(cell => fit.Add(Terms(cell.Place).AsSpan(0, terms), measure(cell.Colour) - mean));
        return fit.Solve(damping: 1e-3);
    }

    private static float Evaluate(float[] amounts, Vector2 place) => amounts.Zip(Terms(place), (amount, term) => amount * term).Sum();

    /// <summary>By rising degree.</summary>
    private static float[] Terms(Vector2 place)
    {
        var (u, v) = (place.X, place.Y);
        return [1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v];
    }
}
