using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>The minimum-error cut by dynamic programming: one path along each of the four boundaries that has something under it.</summary>
internal sealed class PathCutter(PatchGeometry geometry, SeamStyle style)
{
    private readonly Plane<int> totals = new(geometry.Width + 2, geometry.Height + 2);

    public SeamCosts Costs { get; } = new(geometry.Width, geometry.Height, style);

    /// <summary>After a cut: 1 where the new patch shows, and 0 elsewhere.</summary>
    public Plane<byte> Taken { get; } = new(geometry.Width, geometry.Height);

    /// <summary>Cuts in the part of <paramref name="patch"/> whose corner is (x, y). Returns the cost of the paths.</summary>
    public long Cut(OverlapLevel overlap, Plane<uint> patch, int x, int y)
    {
        int width = overlap.Width, height = overlap.Height;
        Costs.Measure(overlap, patch, x, y);
        Taken.Reshape(width, height).Filled(1);
        return CutSide(overlap.Claims, Costs.Right, 0, 1, width, width, height) + CutSide(overlap.Claims, Costs.Right, width - 1, -1, width, width, height)
            + CutSide(overlap.Claims, Costs.Down, 0, width, height, 1, width) + CutSide(overlap.Claims, Costs.Down, (height - 1) * width, -width, height, 1, width);
    }

    /// <summary>A boundary is given by its first pixel, and by the index steps and the counts inward and along it.</summary>
    private int CutSide(Plane<Claim> claims, Plane<int> costs, int start, int inward, int span, int along, int length)
    {
        int depth = Math.Min(span - 1, (span + 1) / 2);
        for (int i = 0; i < length; i++)
        {
            int known = 0;
            while (known < depth && claims.Data[start + i * along + known * inward] <= Claim.Keep)
            {
                known++;
            }

            depth = known;
        }

        if (depth == 0)
        {
            return 0;
        }

        // Equation 2, from the far end back. A cost is stored at the first of the two pixels that it parts.
        totals.Reshape(depth, length);
        for (int i = length - 1; i >= 0; i--)
        {
            for (int j = 0; j < depth; j++)
            {
                totals[j, i] = costs.Data[start + i * along + j * inward + Math.Min(0, inward)] + (i + 1 < length ? totals[Cheapest(i + 1, j - 1, j + 1), i + 1] : 0);
            }
        }

        int first = Cheapest(0, 0, depth - 1);
        for (int i = 0, at = first; i < length; at = ++i < length ? Cheapest(i, at - 1, at + 1) : at)
        {
            for (int j = 0; j <= at; j++)
            {
                Taken.Data[start + i * along + j * inward] = 0;
            }
        }

        return totals[first, 0];
    }

    private int Cheapest(int row, int from, int to)
    {
        var values = totals.Row(row);
        int best = Math.Max(0, from);
        for (int j = best + 1; j <= Math.Min(to, values.Length - 1); j++)
        {
            best = values[j] < values[best] ? j : best;
        }

        return best;
    }
}
