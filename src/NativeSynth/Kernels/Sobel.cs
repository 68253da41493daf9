using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>A gradient, eight times the change for each pixel.</summary>
internal readonly record struct Slope(short X, short Y)
{
    public int SquaredLength => X * X + Y * Y;
}

internal static class Sobel
{
    public static Plane<Slope> Gradient(Plane<byte> grey)
    {
        var padded = grey.Padded(1);
        var result = new Plane<Slope>(grey.Width, grey.Height);
        for (int y = 0; y < grey.Height; y++)
        {
            Span<byte> above = padded.Row(y), level = padded.Row(y + 1), below = padded.Row(y + 2);
            var row = result.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                int rising = below[x + 2] - above[x], falling = above[x + 2] - below[x];
                row[x] = new((short)(rising + falling + 2 * (level[x + 2] - level[x])), (short)(rising - falling + 2 * (below[x + 1] - above[x + 1])));
            }
        }

        return result;
    }
}
