using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Canny's detector: the crests of the Sobel gradient, grown from strong pixels through weak ones.</summary>
internal static class CannyFilter
{
    public static Plane<byte> Apply(Plane<byte> grey, double low, double high)
    {
        var gradient = Sobel.Gradient(grey);
        int Strength(int x, int y) => gradient.Contains(x, y) ? gradient[x, y].SquaredLength : 0;

        var weak = new Plane<bool>(grey.Width, grey.Height);
        var edges = new Plane<byte>(grey.Width, grey.Height);
        var pending = new Stack<(int X, int Y)>();
        for (int y = 0; y < grey.Height; y++)
        {
            for (int x = 0; x < grey.Width; x++)
            {
                int strength = Strength(x, y);
                var (dx, dy) = Across(gradient[x, y]);

                // On a plateau two pixels wide, only the first survives.
                int after = Strength(x + dx, y + dy) + (dx != 0 && dy != 0 ? 1 : 0);
                weak[x, y] = strength > low * low && strength > Strength(x - dx, y - dy) && strength >= after;
                if (weak[x, y] && strength > high * high)
                {
                    pending.Push((x, y));
                }
            }
        }

        while (pending.TryPop(out var at))
        {
            edges[at.X, at.Y] = 255;
            foreach (var (dx, dy) in Neighbours.Ring)
            {
                if (weak.Contains(at.X + dx, at.Y + dy) && weak[at.X + dx, at.Y + dy])
                {
                    weak[at.X + dx, at.Y + dy] = false;
                    pending.Push((at.X + dx, at.Y + dy));
                }
            }
        }

        return edges;
    }

    private static (int X, int Y) Across(Slope slope)
    {
        const double TanOfSixteenthTurn = 0.41421356;
        int x = Math.Abs(slope.X), y = Math.Abs(slope.Y);
        return y < x * TanOfSixteenthTurn ? (1, 0) : y * TanOfSixteenthTurn > x ? (0, 1) : (slope.X < 0 == slope.Y < 0 ? 1 : -1, 1);
    }
}
