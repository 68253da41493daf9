using System.Numerics;
using System.Runtime.CompilerServices;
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

    private readonly float perCell = 1f / grid.Cell;

    public void Fill(ReadOnlySpan<float> values)
    {
        foreach (var (sample, sums) in tables.Index())
        {
            var (columns, rows, first) = grid.Layout(sample);
            for (int y = 0; y < rows; y++)
            {
                Span<float> above = sums.Row(y)[1..], own = sums.Row(y + 1)[1..];
                var cells = values.Slice(first + y * columns, columns);
                float row = 0;
                for (int x = 0; x < cells.Length; x++)
                {
                    row += cells[x];
                    own[x] = above[x] + row;
                }
            }
        }
    }

    public float Mean(SourceView view, Box box)
    {
        var middle = view.ToTexel(box.X + box.Width / 2 << FinePoint.Bits, box.Y + box.Height / 2 << FinePoint.Bits);
        bool liesAcross = Math.Abs(middle.Direction.Y) > Math.Abs(middle.Direction.X);
        var size = (liesAcross ? new Vector2(box.Height, box.Width) : new Vector2(box.Width, box.Height)) * perCell;
        var from = grid.Place(middle) - size / 2;
        return Sum(tables[middle.Sample], from, from + size) / (size.X * size.Y);
    }

    /// <summary>
    /// Between any two points. The table is read bilinearly at the four corners, and its edges repeat.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe float Sum(Plane<float> table, Vector2 from, Vector2 to)
    {
        var last = Vector128.Create(table.Width - 1, table.Height - 1, table.Width - 1, table.Height - 1);
        var edges = Vector128.Create(from.X, from.Y, to.X, to.Y);
        edges = Vector128.ClampNative(edges, Vector128<float>.Zero, Vector128.ConvertToSingle(last));
        var cells = Vector128.Min(Vector128.ConvertToInt32Native(edges), last - Vector128<int>.One);
        var shares = edges - Vector128.ConvertToSingle(cells);

        // The two entries round the left edge and the two round the right one, between two rows.
        var (left, right, width) = (cells[0], cells[2], table.Width);
        float* top = table.Address + cells[1] * width, bottom = table.Address + cells[3] * width;
        Vector128<float> upper = Pairs(top, left, right), lower = Pairs(bottom, left, right);
        upper += (Pairs(top + width, left, right) - upper) * shares[1];
        lower += (Pairs(bottom + width, left, right) - lower) * shares[3];
        var columns = lower - upper;
        float toLeft = columns[0] + (columns[1] - columns[0]) * shares[0];
        float toRight = columns[2] + (columns[3] - columns[2]) * shares[2];
        return toRight - toLeft;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector128<float> Pairs(float* row, int left, int right) =>
        Vector128.Create(*(ulong*)(row + left), *(ulong*)(row + right)).AsSingle();
}
