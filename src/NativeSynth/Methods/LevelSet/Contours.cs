using System.Numerics;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>A closed curve, and a pixel just inside it.</summary>
internal sealed record Contour(List<Vector2> Points, (int X, int Y) Inside);

/// <summary>The zero set of a signed distance as closed curves, by walking the cracks between inside and outside pixels.</summary>
internal static class Contours
{
    /// <summary>Pixel centres lie at halves. A curve that leaves the picture closes just outside it.</summary>
    public static IEnumerable<Contour> Trace(Plane<float> distances)
    {
        var walked = new Plane<bool>(distances.Width, distances.Height);
        bool IsInside(int x, int y) => distances.Contains(x, y) && distances[x, y] < 0;
        for (int top = 0; top < distances.Height; top++)
        {
            for (int left = 0; left < distances.Width; left++)
            {
                if (!IsInside(left, top) || IsInside(left + 1, top) || walked[left, top])
                {
                    continue;
                }

                var points = new List<Vector2>();
                var (x, y, side) = (left, top, 0);
                do
                {
                    walked[x, y] |= side == 0;
                    (int X, int Y) outward = Neighbours.Sides[side], along = Neighbours.Sides[(side + 1) % 4];
                    float reach = distances.Contains(x + outward.X, y + outward.Y)
                        ? distances[x, y] / (distances[x, y] - distances[x + outward.X, y + outward.Y])
                        : 2;
                    points.Add(new Vector2(x + 0.5f + reach * outward.X, y + 0.5f + reach * outward.Y));
                    (x, y, side) = !IsInside(x + along.X, y + along.Y) ? (x, y, (side + 1) % 4)
                        : !IsInside(x + along.X + outward.X, y + along.Y + outward.Y) ? (x + along.X, y + along.Y, side)
                        : (x + along.X + outward.X, y + along.Y + outward.Y, (side + 3) % 4);
                }
                while ((x, y, side) != (left, top, 0));
                yield return new Contour(points, (left, top));
            }
        }
    }

    /// <summary>Takes out the ripple of the pixel grid. Taubin's steps go in and out by turns, so the curve does not shrink.</summary>
    public static List<Vector2> Smooth(List<Vector2> points)
    {
        for (int step = 0; step < 24; step++)
        {
            var (before, pull) = (points, step % 2 == 0 ? 0.6f : -0.62f);
            points = [.. before.Select((point, i) => Vector2.Lerp(point, (before[(i + 1) % before.Count] + before[(i + before.Count - 1) % before.Count]) / 2, pull))];
        }

        return points;
    }

    /// <summary>Fewer points that stay within <paramref name="tolerance"/> of the curve, by Douglas and Peucker.</summary>
    public static List<Vector2> Simplify(List<Vector2> points, float tolerance)
    {
        var kept = new SortedSet<int> { 0, points.Count / 3, 2 * points.Count / 3 };
        var spans = new Stack<(int From, int To)>(kept.Zip([.. kept.Skip(1), points.Count]));
        while (spans.TryPop(out var span))
        {
            Vector2 start = points[span.From], along = Rosy.Unit(points[span.To % points.Count] - start);
            float Stray(int i) => Math.Abs(along.X * (points[i].Y - start.Y) - along.Y * (points[i].X - start.X));
            if (span.To - span.From > 1 && Enumerable.Range(span.From + 1, span.To - span.From - 1).MaxBy(Stray) is var farthest && Stray(farthest) > tolerance)
            {
                kept.Add(farthest);
                spans.Push((span.From, farthest));
                spans.Push((farthest, span.To));
            }
        }

        return [.. kept.Select(i => points[i])];
    }
}
