using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>The colour edges of a picture, as evidence for a curve: an edge along it counts for it, and one across it against.</summary>
internal sealed class Outlines
{
    /// <summary>An edge of this slope, in guide levels over two pixels, counts half as much as the strongest.</summary>
    private const float Faint = 6;

    /// <summary>An ellipse can follow more chance edges than a circle, and pays for that.</summary>
    private const float MostStretch = 0.3f, StretchCost = 0.3f;

    private static readonly Vector2[] FewPoints = Circle(12), ManyPoints = Circle(48);

    /// <summary>The power vector of each pixel's gradient, at most one long.</summary>
    private readonly Plane<Vector2> edges;

    public Outlines(Plane<uint> guide)
    {
        edges = new Plane<Vector2>(guide.Width, guide.Height);
        for (int channel = 0; channel < 3; channel++)
        {
            var smooth = Blur.Gaussian(guide.Select(pixel => (float)GuidePixel.Channel(pixel, channel)), 1).Padded(1);
            for (int y = 0; y < Height; y++)
            {
                for (int x = 0; x < Width; x++)
                {
                    var slope = new Vector2(smooth[x + 2, y + 1] - smooth[x, y + 1], smooth[x + 1, y + 2] - smooth[x + 1, y]);
                    edges[x, y] += Rosy.Times(slope, slope);
                }
            }
        }

        edges = edges.Select(edge => MathF.Sqrt(edge.Length()) is var slope ? edge / (slope * (slope + Faint) + 1e-6f) : default);
    }

    public int Width => edges.Width;

    public int Height => edges.Height;

    /// <summary>As <see cref="Support"/>, for a circle and from a few pixels. Zero if it leaves the picture.</summary>
    public float RoughSupport(int x, int y, float radius)
    {
        if (Math.Min(Math.Min(x, y), Math.Min(Width - 1 - x, Height - 1 - y)) < radius)
        {
            return 0;
        }

        float sum = 0;
        foreach (var unit in FewPoints)
        {
            sum += Vector2.Dot(edges[(int)(x + radius * unit.X + 0.5f), (int)(y + radius * unit.Y + 0.5f)], Rosy.Times(unit, unit));
        }

        return sum / FewPoints.Length;
    }

    /// <summary>Climbs to the best ellipse near one, by ever smaller steps.</summary>
    public (Ellipse Shape, float Support) Fit(Ellipse start)
    {
        const int MostRounds = 12;
        (Ellipse Shape, float Support) best = (start, Support(start));
        float step = 1;
        for (int round = 0; round < MostRounds && step > 0.2f; round++)
        {
            var before = best.Shape;
            for (int way = 0; way < 10; way++)
            {
                var moved = Moved(best.Shape, way / 2, way % 2 == 0 ? step : -step);
                best = moved.Stretch.Length() < MostStretch && moved.Radius > 4 && Support(moved) is var support && support > best.Support ? (moved, support) : best;
            }

            step /= best.Shape == before ? 2 : 1;
        }

        return best;
    }

    private static Vector2[] Circle(int count) => [.. Enumerable.Range(0, count).Select(i => new Vector2(float.CosPi(2f * i / count), float.SinPi(2f * i / count)))];

    /// <summary>With one of its five numbers changed, so that its outline moves by up to <paramref name="step"/>.</summary>
    private static Ellipse Moved(Ellipse shape, int number, float step) => number switch
    {
        0 => shape with { Centre = shape.Centre + step * Vector2.UnitX },
        1 => shape with { Centre = shape.Centre + step * Vector2.UnitY },
        2 => shape with { Radius = shape.Radius + step },
        3 => shape with { Stretch = shape.Stretch + step / shape.Radius * Vector2.UnitX },
        _ => shape with { Stretch = shape.Stretch + step / shape.Radius * Vector2.UnitY },
    };

    /// <summary>The mean evidence along an outline: near one for a strong edge all round, and zero by chance.</summary>
    private float Support(Ellipse shape)
    {
        float sum = 0;
        foreach (var unit in ManyPoints)
        {
            Vector2 point = shape.At(unit), normal = shape.Normal(unit);
            sum += Vector2.Dot(Rosy.Bilinear(edges, point.X, point.Y), Rosy.Times(normal, normal));
        }

        return sum / ManyPoints.Length - StretchCost * shape.Stretch.Length();
    }
}
