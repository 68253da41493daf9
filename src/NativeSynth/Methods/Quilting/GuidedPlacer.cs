using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Patching;
using NativeSynth.Search;
using NativeSynth.Seams;

namespace NativeSynth.Methods.Quilting;

/// <summary>
/// The loop body of the paper's TextureTransfer: the k best patches by fidelity, then the best of those by coherence.
/// The cut also weighs fidelity, pixel by pixel, so a patch shows only where it serves the target and no square is left.
/// </summary>
internal sealed class GuidedPlacer(GuidedPass pass, Plane<uint> sourceControl, Plane<uint> targetControl, Guidance guidance) : IPatchPlacer
{
    private const int Refined = 2;

    /// <summary>Without it, an even stretch of the target would settle into a repeating pattern.</summary>
    private const float Jitter = 0.4f;

    /// <summary>A cost for each pixel that every patch pays.</summary>
    private const float Floor = 200;

    private readonly SourceView view = pass.Views[0];
    private readonly PatchWindow window = new(pass.Geometry);
    private readonly PatchIndex.Searcher searcher = new(pass.Index);
    private readonly Plane<uint>[] wanted = OverlapLevel.Planes<uint>(pass.Geometry);
    private readonly PatchQuery coherence = new(pass.Geometry.Width, pass.Geometry.Height), fidelity = new(pass.Geometry.Width, pass.Geometry.Height);
    private readonly List<Candidate> nearest = [];
    private readonly Shortlist candidates = new(Refined);
    private readonly SeamCutter cutter = new(pass.Geometry, SeamStyle.Photograph);

    /// <summary>Whether the canvas is already full, so that a patch is pasted only if it helps.</summary>
    public bool Refines { get; init; }

    public Candidate? Place(Canvas canvas, Box box, SourceUse use, ulong random)
    {
        window.Load(canvas, box, Refines ? new Box(box.Width / 2 - 1, box.Height / 2 - 1, 2, 2).Intersect(new Box(0, 0, box.Width, box.Height)) : default);
        LoadTarget(box);
        var best = Match(use, random);
        if (guidance.CutWeight > 0)
        {
            FavourTheMoreFaithful(best);
        }

        // Fidelity is weighed as old seams are. Without it, a draft's shortest path serves.
        cutter.Cut(window.Levels, 0, view.Levels[0], best.X, best.Y, draft: guidance.CutWeight == 0);
        if (cutter.Finish(window.Levels, 0) >= 0 && Refines)
        {
            return null;
        }

        window.Paste(view, best.X, best.Y, cutter.Taken(0), cutter.Costs(0));
        return best;
    }

    private void LoadTarget(Box box)
    {
        wanted[0].Reshape(box.Width, box.Height);
        for (int y = 0; y < box.Height; y++)
        {
            targetControl.ReadAround(box.X, window.Canvas.Extent.Row(box.Y + y), wanted[0].Row(y));
        }

        for (int level = 1; level <= pass.Index.Level; level++)
        {
            GuidePixel.Halve(wanted[level - 1], wanted[level]);
        }

        fidelity.Set(wanted[0], [new Box(0, 0, box.Width, box.Height)]);
        coherence.Set(window.Levels[0].Guide, window.Levels[0].Compared);
    }

    private Candidate Match(SourceUse use, ulong random)
    {
        nearest.Clear();
        var overlap = window.Levels[pass.Index.Level];
        searcher.Find(overlap.Guide, overlap.Claims, guidance.BoundaryWeight, wanted[pass.Index.Level], guidance.Nearest, random, nearest);
        foreach (var (_, x, y) in use.Continuations)
        {
            nearest.Add(new Candidate(0, x, y, 0, 1));
        }

        candidates.Reset(Refined);
        foreach (var candidate in nearest)
        {
            // A patch that is out of step is still better than none.
            var (x, y) = use.InStep(0, candidate.X, candidate.Y);
            (x, y) = view.Allows(x, y, window.Box.Width, window.Box.Height) ? (x, y) : (candidate.X, candidate.Y);
            if (view.Allows(x, y, window.Box.Width, window.Box.Height))
            {
                Offer(x, y, use.Handicap(0, x, y) * (1 + Jitter * Hash.Unit(Hash.Of(random, x, y))), use);
            }
        }

        Span<Candidate> leaders = stackalloc Candidate[candidates.Items.Length];
        candidates.Items.CopyTo(leaders);
        foreach (var leader in leaders)
        {
            foreach (var (dx, dy) in Neighbours.Ring)
            {
                if (view.Allows(leader.X + dx, leader.Y + dy, window.Box.Width, window.Box.Height))
                {
                    Offer(leader.X + dx, leader.Y + dy, leader.Handicap, use);
                }
            }
        }

        return candidates.Items[0];
    }

    private void Offer(int x, int y, float handicap, SourceUse use)
    {
        float factor = handicap * use.OutOfStep(0, x, y);

        // The floor keeps a neighbour's exact continuation from winning whatever its handicap.
        float bar = Math.Min(candidates.Bar / factor, 1e15f);
        float cost = Floor * fidelity.PixelCount + guidance.FidelityWeight * fidelity.Distance(sourceControl, x, y, (long)(bar / guidance.FidelityWeight));
        cost += cost < bar ? coherence.Distance(view.Levels[0], x, y, (long)(bar - cost)) : 0;
        candidates.Offer(new Candidate(0, x, y, cost * factor, handicap));
    }

    private void FavourTheMoreFaithful(Candidate chosen)
    {
        var (box, full) = (window.Box, window.Levels[0]);
        for (int y = 0; y < box.Height; y++)
        {
            var texels = window.Canvas.Texels(window.Canvas.Extent.Row(box.Y + y));
            for (int x = 0; x < box.Width; x++)
            {
                if (full.Claims[x, y] != Claim.Empty)
                {
                    var from = texels[window.Canvas.Extent.Column(box.X + x)].Position;
                    uint old = sourceControl[from.NearestX, from.NearestY], fresh = sourceControl[chosen.X + x, chosen.Y + y];
                    full.OldSeams[x, y] += (int)(guidance.CutWeight * (GuidePixel.Distance(old, wanted[0][x, y]) - GuidePixel.Distance(fresh, wanted[0][x, y])));
                }
            }
        }

        window.Summarize();
    }
}
