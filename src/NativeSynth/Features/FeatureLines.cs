using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>Moves a map of thin lines between pyramid levels without breaking them.</summary>
internal static class FeatureLines
{
    /// <summary>Joins the centres of neighbouring coarse pixels with straight strokes.</summary>
    public static Plane<byte> Enlarge(Plane<byte> lines, int width, int height, int level)
    {
        var enlarged = new Plane<byte>(width, height);
        int unit = 1 << level;
        for (int y = 0; y < lines.Height; y++)
        {
            for (int x = 0; x < lines.Width; x++)
            {
                for (int i = 0; i < Neighbours.Ring.Length && lines[x, y] != 0; i++)
                {
                    var (dx, dy) = Neighbours.Ring[i];
                    int length = lines.Contains(x + dx, y + dy) && lines[x + dx, y + dy] != 0 ? unit : 1;
                    for (int step = 0; step < length; step++)
                    {
                        enlarged[Math.Min(width - 1, x * unit + unit / 2 + step * dx), Math.Min(height - 1, y * unit + unit / 2 + step * dy)] = Masks.On;
                    }
                }
            }
        }

        return enlarged;
    }
}
