namespace NativeSynth.Imaging;

internal static class Neighbours
{
    /// <summary>The eight steps around a pixel in order, starting to the right. Even entries are the four sides.</summary>
    public static readonly (int X, int Y)[] Ring = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

    public static readonly (int X, int Y)[] Sides = [(1, 0), (0, 1), (-1, 0), (0, -1)];
}
