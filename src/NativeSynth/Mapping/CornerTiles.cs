namespace NativeSynth.Mapping;

/// <summary>
/// The atlas of a complete set of corner tiles (Lagae and Dutré, "An Alternative for Wang Tiles: Colored Edges versus Colored Corners").
/// Its corners' colours are a de Bruijn torus: each of their two by two squares occurs once, so it holds each tile once, and wraps.
/// </summary>
internal static class CornerTiles
{
    private static readonly string[] TwoColors = ["0100", "0111", "1110", "0010"];

    /// <summary>Every pair of three colours occurs once round this cycle. Each row is it, shifted by one more than the last was.</summary>
    private const string ThreeColors = "001021122";

    public static int? ColorsFor(int columns) => columns switch { 4 => 2, 9 => 3, _ => null };

    /// <summary>The colour of the top left corner of the atlas's tile in a column and a row, which wrap.</summary>
    public static int ColorAt(int colors, int column, int row) => colors == 2
        ? TwoColors[row % 4][column % 4] - '0'
        : ThreeColors[(column + row * (row - 1) / 2) % 9] - '0';
}
