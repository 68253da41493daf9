using System.Numerics;
using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>A summed-area table of one value for each cell of a <see cref="UseGrid"/>, read through any view of its samples.</summary>
internal sealed class CellSums(UseGrid grid)
{
    private readonly Plane<float>[] tables =
        [.. Enumerable.Range(0, grid.SampleCount).Select(grid.Layout).Select(layout => new Plane<float>(layout.Columns + 1, layout.Rows + 1))];

    public void Fill(Func<int, float> valueOf)
    {
        foreach (var (sample, sums) in tables.Index())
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
        var xs = Vector128.Create(to.X, from.X, to.X, from.X);
        var ys = Vector128.Create(to.Y, to.Y, from.Y, from.Y);
        var corners = Resampling.Bilinear(tables[middle.Sample], Vector256.Create(xs), Vector256.Create(ys));
        return (corners[0] - corners[1] - corners[2] + corners[3]) / (4 * half.X * half.Y);
    }
}
