using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.LevelSet;

/// <summary>
/// Turns the optimized picture into a source map. A mean of colours would blur, so each pixel takes the one source among
/// its neighbourhoods that agrees best with the result, moved onto the curves.
/// </summary>
internal sealed class PixelChoice(PatternImage sample, Plane<byte>? usable, PatternImage output, Neighbourhoods set, bool isDrawing)
{
    private const float WrongSide = 3000, PerSquaredPixel = 150;

    /// <summary>A pixel keeps its first source while that is about right. A photograph's grain would turn to noise otherwise.</summary>
    private readonly float tolerated = isDrawing ? 300 : 5000;

    /// <summary>The middle of a thick element of each layer, and the plainest background, for a pixel that no neighbourhood foresaw.</summary>
    private readonly FinePoint[] lastResorts = [.. sample.Layers.Select(layer => Extreme(layer, usable, -1).Position), Extreme(sample.Union(), usable, 1).Position];

    /// <summary>The usable pixel that lies furthest outside the curves, or with a <paramref name="sign"/> of -1 furthest inside.</summary>
    public static Texel Extreme(Plane<float> distances, Plane<byte>? usable, int sign)
    {
        var (y, x) = Math.DivRem(
            Enumerable.Range(0, distances.Pixels.Length).Where(i => usable?.Data[i] != 0).MaxBy(i => sign * distances.Data[i]), distances.Width);
        return Texel.Whole(0, x, y);
    }

    public void Rewrite(TexelGrid map, Plane<float> unsettled, Workers workers) => workers.ForRows(4 * map.Width, map.Height, y =>
    {
        var texels = map.Row(y);
        for (int x = 0; x < texels.Length; x++)
        {
            texels[x] = unsettled[x, y] > 0 ? Choose(texels[x], x, y, map.SampleSizes[0]) : texels[x];
        }
    });

    private Texel Choose(Texel start, int x, int y, (int Width, int Height) size)
    {
        var (first, bestCost) = Judge(start.Position, x, y);
        var best = first;
        bestCost -= tolerated;
        void Try(FinePoint from, float handicap)
        {
            if (handicap < bestCost && Judge(from, x, y) is var (position, cost) && cost + handicap < bestCost)
            {
                (best, bestCost) = (position, cost + handicap);
            }
        }

        foreach (var (row, down) in bestCost > 0 ? set.RowsOver[y] : [])
        {
            foreach (var (column, across) in set.ColumnsOver[x])
            {
                var match = set.Matches[column, row];
                Try(Texel.Whole(0, match.X + across, match.Y + down).Position, match.Cost);
            }
        }

        foreach (var position in isDrawing ? lastResorts : [])
        {
            Try(position, WrongSide / 2);
        }

        return (best == first ? start : default).MovedTo(best, size);
    }

    private (FinePoint Position, float Cost) Judge(FinePoint start, int x, int y)
    {
        var shift = Voting.ShiftOntoCurve(sample.Layers, start.NearestX, start.NearestY, output.Layers, x, y);
        var moved = shift == default ? start : FinePoint.From(start.NearestX + shift.X, start.NearestY + shift.Y);
        if (!sample.Appearance.Contains(moved.NearestX, moved.NearestY) || usable?[moved.NearestX, moved.NearestY] == 0)
        {
            moved = start;
        }

        float cost = Math.Min(GuidePixel.Distance(GuidePixel.Sample(sample.Appearance, moved.X, moved.Y), output.Appearance[x, y]), 0.7f * WrongSide)
            + PerSquaredPixel * (shift.X * shift.X + shift.Y * shift.Y);
        for (int layer = 0; layer < sample.Layers.Length; layer++)
        {
            float own = Resampling.Bilinear(sample.Layers[layer], (float)moved.X / FinePoint.One, (float)moved.Y / FinePoint.One), wanted = output.Layers[layer][x, y];
            cost += WrongSide * Math.Abs(Math.Clamp(own, -1, 1) - Math.Clamp(wanted, -1, 1));
            if (wanted < -1)
            {
                // What lies under this layer cannot be seen.
                break;
            }
        }

        return (moved, cost);
    }
}
