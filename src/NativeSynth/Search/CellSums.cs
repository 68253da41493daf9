using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>A summed-area table of one value for each cell of a <see cref="UseGrid"/>, read through any view of its samples.</summary>
internal sealed class CellSums(UseGrid grid)
{
    private readonly Dictionary<int, Plane<float>> tables =
        grid.Samples.ToDictionary(sample => sample, sample => new Plane<float>(grid.Layout(sample).Columns + 1, grid.Layout(sample).Rows + 1));

    public void Fill(Func<int, float> valueOf)
    {
        foreach (var (sample, sums) in tables)
        {
            var (columns, rows, cell) = grid.Layout(sample);
            for (int y = 0; y < rows; y++)
            {
                float row = 0;
                for (int x = 0; x < columns; x++, cell++)
                {
                    row += valueOf(cell);
                    sums[x + 1, y + 1] = sums[x + 1, y] + row;
                }
            }
        }
    }

    public float Mean(SourceView view, Box box)
    {
        var middle = view.ToTexel(box.X + box.Width / 2 << FinePoint.Bits, box.Y + box.Height / 2 << FinePoint.Bits);
        bool liesAcross = Math.Abs(middle.Direction.Y) > Math.Abs(middle.Direction.X);
        var half = (liesAcross ? new Vector2(box.Height, box.Width) : new Vector2(box.Width, box.Height)) / (2 * grid.Cell);
        Vector2 from = grid.Place(middle) - half, to = from + 2 * half;
        var sums = tables[middle.Sample];
        float Sum(float x, float y) => Resampling.Bilinear(sums, x, y);
        return (Sum(to.X, to.Y) - Sum(from.X, to.Y) - Sum(to.X, from.Y) + Sum(from.X, from.Y)) / (4 * half.X * half.Y);
    }
}
