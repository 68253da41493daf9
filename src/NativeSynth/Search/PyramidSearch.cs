using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Seams;

namespace NativeSynth.Search;

/// <summary>Finds the patches that resemble an overlap: every place on the coarsest level, then the best of those on each finer one.</summary>
internal sealed class PyramidSearch(SourceView[] views, PatchGeometry geometry)
{
    /// <summary>Only the best place of each cell goes on, so that the shortlist is not one match and its neighbours.</summary>
    private const int Cell = 3;

    /// <summary>Beyond this many places, each patch looks at a random share of the cells, and a large sample costs no more.</summary>
    private const int PlacesPerPatch = 6000;

    /// <summary>The same for a search close by, where only a few places may fit at all.</summary>
    private const int PlacesNearby = 30_000;

    /// <summary>Added for each pixel to distances and energies, so that handicaps still tell perfect matches apart.</summary>
    private const int NoiseFloor = 2;

    private const float Jitter = 0.1f;

    private readonly PatchQuery[] queries =
        [.. Enumerable.Range(0, geometry.SearchLevel + 1)
            .Select(level => new PatchQuery(PatchGeometry.Reduced(geometry.Width, level), PatchGeometry.Reduced(geometry.Height, level)))];

    private OverlapLevel[] overlap = [];

    /// <summary>Turns to an overlap whose candidates come from elsewhere.</summary>
    public void Begin(OverlapLevel[] levels) => overlap = levels;

    /// <summary>Fills <paramref name="found"/> from the coarsest level. A null <paramref name="use"/> ranks by plain distance.</summary>
    public void Scan(OverlapLevel[] levels, SourceUse? use, ulong random, Shortlist found, int keep)
    {
        Begin(levels);
        var query = Prepare(geometry.SearchLevel);
        found.Reset(keep);
        if (use?.Window is { } window)
        {
            ScanView(0, window, query, (int)Math.Max(1, ((long)window.Width * window.Height >> 2 * geometry.SearchLevel) / PlacesNearby), use, random, found);
        }

        long places = 0;
        foreach (var view in views)
        {
            places += (long)(view.Width - levels[0].Width + 1) * (view.Height - levels[0].Height + 1) * view.UsableArea
                / ((long)view.Width * view.Height) >> 2 * geometry.SearchLevel;
        }

        // Under a tight mask a near or sparse look may find nothing.
        for (int stride = (int)Math.Max(1, places / PlacesPerPatch); stride > 0 && found.Items.IsEmpty; stride /= 2)
        {
            for (int view = 0; view < views.Length; view++)
            {
                ScanView(view, new Box(0, 0, views[view].Width, views[view].Height), query, stride, use, Hash.Of(random, view), found);
            }
        }
    }

    /// <summary>Moves each candidate to the best of the places around it on one level, and sets its cost to the distance there.</summary>
    public void Refine(int level, Span<Candidate> candidates, SourceUse? use)
    {
        var query = Prepare(level);
        foreach (ref var candidate in candidates)
        {
            var view = views[candidate.View];
            int bestX = candidate.X, bestY = candidate.Y;
            double best = double.MaxValue;
            Improve(query, level, use, candidate.View, bestX, bestY, ref best);
            foreach (var (dx, dy) in Neighbours.Ring)
            {
                int x = candidate.X + (dx << level), y = candidate.Y + (dy << level);
                if (view.Allows(x, y, overlap[0].Width, overlap[0].Height) && Improve(query, level, use, candidate.View, x, y, ref best))
                {
                    (bestX, bestY) = (x, y);
                }
            }

            float handicap = candidate.Handicap * (use?.Veto(candidate.View, bestX, bestY, 1 << level) ?? 1);
            candidate = new Candidate(candidate.View, bestX, bestY, (float)best * handicap, handicap);
        }
    }

    private static long Floor(PatchQuery query) => NoiseFloor * query.PixelCount + 1;

    /// <summary>Lowers <paramref name="best"/> to the cost of the patch at (x, y), if that is less.</summary>
    private bool Improve(PatchQuery query, int level, SourceUse? use, int view, int x, int y, ref double best)
    {
        double factor = use?.OutOfStep(view, x, y) ?? 1;
        long bar = (long)Math.Min(best / factor, 1e15) - Floor(query), distance = query.Distance(views[view].Levels[level], x >> level, y >> level, bar);
        best = distance < bar ? (distance + Floor(query)) * factor : best;
        return distance < bar;
    }

    private PatchQuery Prepare(int level)
    {
        queries[level].Set(overlap[level].Guide, overlap[level].Compared);
        return queries[level];
    }

    private void ScanView(int index, Box corners, PatchQuery query, int stride, SourceUse? use, ulong random, Shortlist found)
    {
        var (view, level) = (views[index], geometry.SearchLevel);
        int width = overlap[0].Width, height = overlap[0].Height;
        corners = corners.Intersect(new Box(0, 0, view.Width - width + 1, view.Height - height + 1));
        var area = Box.Between(corners.X >> level, corners.Y >> level, (corners.Right - 1 >> level) + 1, (corners.Bottom - 1 >> level) + 1);
        int cellsAcross = (area.Width + Cell - 1) / Cell, cells = cellsAcross * ((area.Height + Cell - 1) / Cell);
        long ownEnergy = Energy(view.Mean) + 16 * Floor(query);
        for (int first = 0; first < cells; first += stride)
        {
            ulong hash = Hash.Of(random, first);
            var (top, left) = Math.DivRem(first + Hash.Below(hash, Math.Min(stride, cells - first)), cellsAcross);
            var cell = new Box(area.X + left * Cell, area.Y + top * Cell, Cell, Cell).Intersect(area);
            float handicap = 1;
            if (use is not null)
            {
                // Raw distance favours flat parts of the sample; relative to the energy on both sides it does not.
                int middleX = cell.X + cell.Width / 2, middleY = cell.Y + cell.Height / 2;
                handicap = use.Handicap(index, middleX << level, middleY << level) * (1 + Jitter * Hash.Unit(Hash.Mix(hash)))
                    * MathF.Sqrt(2f * ownEnergy / (ownEnergy + view.CoarseEnergy.Sum(overlap[level].Compared, middleX, middleY)));
            }

            double best = found.Bar / handicap;
            int bestX = -1, bestY = 0;
            for (int y = cell.Y; y < cell.Bottom; y++)
            {
                for (int x = cell.X; x < cell.Right; x++)
                {
                    if ((view.Usable is null || view.Allows(x << level, y << level, width, height))
                        && Improve(query, level, use, index, x << level, y << level, ref best))
                    {
                        (bestX, bestY) = (x << level, y << level);
                    }
                }
            }

            if (bestX >= 0)
            {
                handicap *= use?.Veto(index, bestX, bestY, (1 << level) / 2) ?? 1;
                found.Offer(new Candidate(index, bestX, bestY, (float)best * handicap, handicap));
            }
        }
    }

    private long Energy(uint mean)
    {
        long energy = 0;
        var coarse = overlap[geometry.SearchLevel];
        foreach (var box in coarse.Compared)
        {
            for (int y = box.Y; y < box.Bottom; y++)
            {
                foreach (uint pixel in coarse.Guide.Row(y).Slice(box.X, box.Width))
                {
                    energy += GuidePixel.Distance(pixel, mean);
                }
            }
        }

        return energy;
    }
}
