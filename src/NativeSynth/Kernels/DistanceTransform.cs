using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>The exact Euclidean transform: nearest marks down each column, then the lower envelope of parabolas along each row.</summary>
internal static class DistanceTransform
{
    public static Plane<float> Distance(Plane<byte> marks)
    {
        var nearest = Nearest(marks);
        var distances = new Plane<float>(marks.Width, marks.Height);
        for (int y = 0; y < marks.Height; y++)
        {
            for (int x = 0; x < marks.Width; x++)
            {
                var (row, column) = Math.DivRem(nearest[x, y], marks.Width);
                distances[x, y] = column < 0 || row < 0 ? marks.Width + marks.Height : MathF.Sqrt((column - x) * (column - x) + (row - y) * (row - y));
            }
        }

        return distances;
    }

    public static Plane<int> Nearest(Plane<byte> marks)
    {
        var nearest = NearestRows(marks);
        int width = marks.Width;
        var envelope = new (int X, int Y, long Height, double From)[width];
        for (int y = 0; y < marks.Height; y++)
        {
            var row = nearest.Row(y);
            int count = 0;
            for (int x = 0; x < width; x++)
            {
                if (row[x] < 0)
                {
                    continue;
                }

                long height = (long)(row[x] - y) * (row[x] - y) + x * x;
                double from = double.NegativeInfinity;
                while (count > 0 && (from = (height - envelope[count - 1].Height) / (2.0 * (x - envelope[count - 1].X))) <= envelope[count - 1].From)
                {
                    count--;
                }

                envelope[count++] = (x, row[x], height, from);
            }

            for (int x = 0, piece = 0; x < width && count > 0; x++)
            {
                while (piece + 1 < count && envelope[piece + 1].From < x)
                {
                    piece++;
                }

                row[x] = envelope[piece].Y * width + envelope[piece].X;
            }
        }

        return nearest;
    }

    private static Plane<int> NearestRows(Plane<byte> marks)
    {
        var rows = new Plane<int>(marks.Width, marks.Height);
        for (int y = 0; y < marks.Height; y++)
        {
            for (int x = 0; x < marks.Width; x++)
            {
                rows[x, y] = marks[x, y] != 0 ? y : y > 0 ? rows[x, y - 1] : -1;
            }
        }

        for (int y = marks.Height - 2; y >= 0; y--)
        {
            for (int x = 0; x < marks.Width; x++)
            {
                int below = rows[x, y + 1];
                if (below > y && (rows[x, y] < 0 || below - y < y - rows[x, y]))
                {
                    rows[x, y] = below;
                }
            }
        }

        return rows;
    }
}
