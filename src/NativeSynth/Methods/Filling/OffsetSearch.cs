using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Search;

namespace NativeSynth.Methods.Filling;

/// <summary>One worker's exhaustive search for the offsets at which the source resembles a window of the picture.</summary>
/// <param name="marked">From <see cref="Mark"/>.</param>
/// <param name="largest">The side of the largest window.</param>
internal sealed class OffsetSearch(Plane<uint> marked, int largest)
{
    /// <summary>Of the offsets in a square of this side only the best counts, since the others are the same match.</summary>
    private const int Cell = 4, MostFound = 16;

    private readonly Plane<uint> window = new(largest, largest);
    private readonly PatchQuery query = new(largest, largest);
    private readonly List<Box> runs = [];
    private readonly Shortlist best = new(MostFound);
    private Box box;

    /// <summary>The source with a margin for windows to hang over. What is not usable has a grain unlike any, so a match pays for each such pixel.</summary>
    public static Plane<uint> Mark(FillLevel level, int largest)
    {
        const uint Unusable = 0xFF000000;
        var marked = new Plane<uint>(level.Source.Width + 2 * largest, level.Source.Height + 2 * largest).Filled(Unusable);
        for (int y = 0; y < level.Source.Height; y++)
        {
            for (int x = 0; x < level.Source.Width; x++)
            {
                marked[x + largest, y + largest] = level.Source[x, y] | (level.Usable[x, y] == 0 ? Unusable : 0);
            }
        }

        return marked;
    }

    /// <summary>Takes the pixels under a box that <paramref name="read"/> gives. Returns their number.</summary>
    public int Load(Box under, Func<int, int, uint?> read)
    {
        box = under;
        window.Reshape(box.Width, box.Height);
        runs.Clear();
        for (int y = 0; y < box.Height; y++)
        {
            for (int x = 0, start = 0; x <= box.Width; x++)
            {
                if (x < box.Width && read(box.X + x, box.Y + y) is { } pixel)
                {
                    window[x, y] = pixel;
                    continue;
                }

                if (x > start)
                {
                    runs.Add(new Box(start, y, x - start, 1));
                }

                start = x + 1;
            }
        }

        // Rows from all over the window come first, so that a poor match is soon known as one.
        query.Set(window, [.. runs.OrderBy(run => run.Y % 4)]);
        return query.PixelCount;
    }

    /// <summary>
    /// The best offsets that take the window's middle to an allowed pixel within <paramref name="area"/>, as candidates' corners.
    /// Each pixel costs at least <paramref name="floor"/>, and <paramref name="handicap"/> is a factor for the offsets of one cell.
    /// </summary>
    public Span<Candidate> Find(FillLevel level, Box area, int count, float floor, Func<int, int, float> handicap)
    {
        int middleX = box.X + box.Width / 2, middleY = box.Y + box.Height / 2;
        area = area.Intersect(new Box(0, 0, level.Source.Width, level.Source.Height));
        floor *= query.PixelCount;
        best.Reset(count);
        for (int top = area.Y; top < area.Bottom; top += Cell)
        {
            for (int left = area.X; left < area.Right; left += Cell)
            {
                float factor = handicap(left + Cell / 2 - middleX, top + Cell / 2 - middleY);
                long limit = (long)(Math.Min(best.Bar / factor, 1e15f) - floor);
                if (limit > 0 && BestIn(level, new Box(left, top, Cell, Cell).Intersect(area), limit) is var (x, y, distance))
                {
                    best.Offer(new Candidate(0, x - middleX, y - middleY, (distance + floor) * factor, factor));
                }
            }
        }

        return best.Items;
    }

    private (int X, int Y, long Distance)? BestIn(FillLevel level, Box cell, long limit)
    {
        (int, int, long)? found = null;
        for (int y = cell.Y; y < cell.Bottom; y++)
        {
            for (int x = cell.X; x < cell.Right; x++)
            {
                long distance = level.Allowed[x, y] == 0 ? limit : query.Distance(marked, x - box.Width / 2 + largest, y - box.Height / 2 + largest, limit);
                if (distance < limit)
                {
                    (found, limit) = ((x, y, distance), distance);
                }
            }
        }

        return found;
    }
}
