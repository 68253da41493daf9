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
    private const int PlacesPerPatch = 6000, FewestPlaces = 64;

    private const int FewRows = 60;

    /// <summary>Added for each pixel to distances and energies, so that handicaps still tell perfect matches apart.</summary>
    private const int NoiseFloor = 2;

    private const float Jitter = 0.1f;

    private readonly PatchQuery[] queries =
        [.. Enumerable.Range(0, geometry.SearchLevel + 1)
            .Select(level => new PatchQuery(PatchGeometry.Reduced(geometry.Width, level), PatchGeometry.Reduced(geometry.Height, level)))];

    private readonly Dictionary<(SourceView, int, int), (int X, int Y)[]> cells = [];

    private OverlapLevel[] overlap = [];

    /// <summary>A large overlap is compared on one row in so many.</summary>
    public int RowStep { get; init; } = 1;

    private int CellSide => Cell << geometry.SearchLevel;

    /// <summary>Turns to an overlap whose candidates come from elsewhere.</summary>
    public void Begin(OverlapLevel[] levels) => overlap = levels;

    /// <summary>Fills <paramref name="found"/> from the coarsest level. A null <paramref name="use"/> ranks by plain distance.</summary>
    public void Scan(OverlapLevel[] levels, SourceUse? use, ulong random, Shortlist found, int keep)
    {
        Begin(levels);
        var query = Prepare(geometry.SearchLevel);
        found.Reset(keep);

        // A small patch is worth fewer looks, or an output of thousands of them would take minutes.
        long places = views.Sum(view => (long)CellsOf(view).Length) * Cell * Cell;
        long budget = Math.Min(PlacesPerPatch, FewestPlaces + (long)geometry.Width * geometry.Height);
        int stride = use?.Lattice is { Basis.IsCourses: false } lattice
            ? (int)Math.Max(1, Math.Min(places, (places << 2 * geometry.SearchLevel) / lattice.Basis.Area) / budget)
            : (int)Math.Max(1, places / budget);

        // A sparse look may find nothing, and a tight mask may leave no place that is in step.
        for (; stride > 0 && found.Items.IsEmpty; stride /= 2)
        {
            ScanViews(query, stride, use, inStep: true, random, found);
        }

        if (found.Items.IsEmpty)
        {
            ScanViews(query, 1, use, inStep: false, random, found);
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

            // A coarser level may have moved it off the lattice by more than the finer ones can step back.
            if (use?.Lattice is not null && use.InStep(candidate.View, bestX, bestY) is var (stepX, stepY) && (stepX, stepY) != (bestX, bestY)
                && view.Allows(stepX, stepY, overlap[0].Width, overlap[0].Height) && Improve(query, level, use, candidate.View, stepX, stepY, ref best))
            {
                (bestX, bestY) = (stepX, stepY);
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
        queries[level].Set(overlap[level].Guide, overlap[level].Compared, overlap[level].Height > FewRows ? RowStep : 1);
        return queries[level];
    }

    /// <summary>The corners of the cells in which a patch of the overlap's size may start.</summary>
    private (int X, int Y)[] CellsOf(SourceView view)
    {
        // Boxes at the output's edge come in many sizes. One list serves all that are within a cell of each other.
        int width = Math.Max(1, overlap[0].Width / CellSide * CellSide), height = Math.Max(1, overlap[0].Height / CellSide * CellSide);
        (width, height) = view.Usable is null || (overlap[0].Width, overlap[0].Height) != (geometry.Width, geometry.Height)
            ? (width, height)
            : (geometry.Width, geometry.Height);
        if (cells.TryGetValue((view, width, height), out var known))
        {
            return known;
        }

        List<(int X, int Y)> corners = [];
        for (int top = 0; top + height <= view.Height; top += CellSide)
        {
            for (int left = 0; left + width <= view.Width; left += CellSide)
            {
                bool isOpen = false;
                for (int place = 0; place < Cell * Cell && !isOpen; place++)
                {
                    isOpen = view.Allows(left + (place % Cell << geometry.SearchLevel), top + (place / Cell << geometry.SearchLevel), width, height);
                }

                if (isOpen)
                {
                    corners.Add((left, top));
                }
            }
        }

        return cells[(view, width, height)] = [.. corners];
    }

    private void ScanViews(PatchQuery query, int stride, SourceUse? use, bool inStep, ulong random, Shortlist found)
    {
        for (int view = 0; view < views.Length; view++)
        {
            ScanView(view, CellsOf(views[view]), query, stride, use, inStep, Hash.Of(random, view), found);
        }
    }

    private void ScanView(int index, (int X, int Y)[] corners, PatchQuery query, int stride, SourceUse? use, bool inStep, ulong random, Shortlist found)
    {
        var (view, level) = (views[index], geometry.SearchLevel);
        long ownEnergy = Energy(view.Mean) + 16 * Floor(query);
        Span<(int X, int Y)> places = stackalloc (int, int)[Cell * Cell];
        for (int first = 0; first < corners.Length; first += stride)
        {
            ulong hash = Hash.Of(random, first);
            var corner = corners[first + Hash.Below(hash, Math.Min(stride, corners.Length - first))];
            int count = ListPlaces(index, corner, inStep ? use : null, places);
            if (count == 0)
            {
                continue;
            }

            float handicap = 1;
            if (use is not null)
            {
                // Raw distance favours flat parts of the sample; relative to the energy on both sides it does not.
                var (middleX, middleY) = places[count / 2];
                long energy = view.CoarseEnergy.Sum(overlap[level].Compared, middleX >> level, middleY >> level);
                float jitter = 1 + Jitter * Hash.Unit(Hash.Mix(hash));
                handicap = use.Handicap(index, middleX, middleY) * jitter * MathF.Sqrt(2f * ownEnergy / (ownEnergy + energy));
            }

            double best = found.Bar / handicap;
            (int X, int Y)? chosen = null;
            foreach (var (x, y) in places[..count])
            {
                chosen = Improve(query, level, use, index, x, y, ref best) ? (x, y) : chosen;
            }

            if (chosen is var (bestX, bestY))
            {
                handicap *= use?.Veto(index, bestX, bestY, (1 << level) / 2) ?? 1;
                found.Offer(new Candidate(index, bestX, bestY, (float)best * handicap, handicap));
            }
        }
    }

    /// <summary>A corner for each coarse pixel of a cell: the pixel's own, or on a lattice the one within it that is in step, if there is one.</summary>
    private int ListPlaces(int view, (int X, int Y) cell, SourceUse? use, Span<(int X, int Y)> places)
    {
        int count = 0, level = geometry.SearchLevel, middle = (1 << level) / 2;
        for (int place = 0; place < Cell * Cell; place++)
        {
            int left = cell.X + (place % Cell << level), top = cell.Y + (place / Cell << level);
            var (x, y) = use?.Lattice is null ? (left, top) : use.InStep(view, left + middle, top + middle);
            if ((x >> level, y >> level) == (left >> level, top >> level) && views[view].Allows(x, y, overlap[0].Width, overlap[0].Height))
            {
                places[count++] = (x, y);
            }
        }

        return count;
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
