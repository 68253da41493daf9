using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Patching;
using NativeSynth.Search;
using NativeSynth.Seams;

namespace NativeSynth.Methods.Quilting;

/// <summary>The loop body of the paper's TextureSynthesis: look up the boundaries, take the best match, cut, paste.</summary>
/// <remarks>A lattice leaves so few places that all are tried, and there is no index.</remarks>
internal sealed class QuiltPlacer(SourceView[] views, PatchGeometry geometry, PatchIndex? index, SeamStyle style) : IPatchPlacer
{
    private const int Nearest = 64, Refined = 12;

    private readonly PatchWindow window = new(geometry);
    private readonly PatchIndex.Searcher? searcher = index is null ? null : new(index);
    private readonly PyramidSearch search = new(views, geometry);
    private readonly List<Candidate> nearest = [];
    private readonly Shortlist candidates = new(Nearest);
    private readonly PathCutter cutter = new(geometry, style);

    public Candidate? Place(Canvas canvas, Box box, SourceUse use, ulong random)
    {
        window.Load(canvas, box);
        var best = Match(window, use, random);
        cutter.Cut(window.Levels[0], views[best.View].Levels[0], best.X, best.Y);
        window.Paste(views[best.View], best.X, best.Y, cutter.Taken, cutter.Costs);
        return best;
    }

    /// <summary>The tree's distances are only a sketch, so its nearest few are ranked exactly, and moved off its grid.</summary>
    internal Candidate Match(PatchWindow loaded, SourceUse? use, ulong random)
    {
        if (index is null)
        {
            search.Scan(loaded.Levels, use, random, candidates, Refined);
        }
        else
        {
            nearest.Clear();
            var overlap = loaded.Levels[index.Level];
            searcher!.Find(overlap.Guide, overlap.Claims, 1, null, Nearest, random, nearest);
            candidates.Reset(Nearest);
            foreach (var candidate in nearest)
            {
                candidates.Offer(candidate with { Handicap = use?.Handicap(candidate.View, candidate.X, candidate.Y) ?? 1 });
            }

            search.Begin(loaded.Levels);
        }

        for (int level = Math.Max(0, geometry.SearchLevel - 1), keep = Refined; level >= 0; level--, keep = Math.Max(1, keep / 3))
        {
            search.Refine(level, candidates.Items, use);
            candidates.Rerank(keep);
        }

        return candidates.Items[0];
    }
}
