using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Patching;
using NativeSynth.Search;
using NativeSynth.Seams;
using NativeSynth.Warping;

namespace NativeSynth.Matching;

/// <summary>Places one patch: match by colour and features, deform, cut. Each stage costs more and sees fewer candidates.</summary>
internal sealed class FeaturePlacer(SourceView[] views, PatchGeometry geometry, MatchSettings settings) : IPatchPlacer
{
    /// <summary>A warp may be standing in for a plain move, so its rival may slide this many work-level pixels.</summary>
    private const int SlidingSteps = 2;

    private readonly PatchWindow window = new(geometry);
    private readonly PyramidSearch search = new(views, geometry) { RowStep = settings.Effort.Sparseness };
    private readonly Shortlist candidates = new(settings.Effort.ByColour);
    private readonly FeatureCost featureCost = new(geometry, settings.Effort.Sparseness);
    private readonly Correspondences correspondences = new(geometry, settings.Effort.MostShift);
    private readonly Plane<byte>[] roughCuts = [.. Enumerable.Range(0, settings.Effort.ByRoughCut).Select(_ => OverlapLevel.Plane<byte>(geometry, geometry.SearchLevel))];
    private readonly Plane<byte> nearSeam = new(geometry.Width, geometry.Height), onSeam = new(geometry.Width, geometry.Height);
    private Attempt trial = new(geometry, settings.Seams), best = new(geometry, settings.Seams);

    /// <summary>The side of the square in the middle of each box that must be replaced. Such a patch is pasted only if it helps.</summary>
    public int RepairCore { get; set; }

    /// <summary>For each box, the part of the canvas that must be replaced whatever that costs.</summary>
    public IReadOnlyDictionary<Box, Box>? Cores { get; set; }

    private bool Warps => settings.Effort.MostShift > 0 && views[0].Features is not null;

    private OverlapLevel Work => window.Levels[geometry.WorkLevel];

    /// <summary>The finest level on which all candidates are aligned. Features and rough cuts forgive a pixel, so only the last few need the work level.</summary>
    private int RankingLevel => geometry.SearchLevel - geometry.WorkLevel > 1 ? geometry.WorkLevel + 1 : geometry.WorkLevel;

    public Candidate? Place(Canvas canvas, Box box, SourceUse use, ulong random)
    {
        var core = Cores?[box].Moved(-box.X, -box.Y) ?? new Box((box.Width - RepairCore) / 2, (box.Height - RepairCore) / 2, RepairCore, RepairCore);
        window.Load(canvas, box, core.Intersect(new Box(0, 0, box.Width, box.Height)));
        MatchColour(use, random);
        MatchFeatures();
        RankByRoughCut();
        ChooseByWarpedCut(use);
        return CutAndPaste(use);
    }

    private void MatchColour(SourceUse use, ulong random)
    {
        search.Scan(window.Levels, use, random, candidates, settings.Effort.ByColour);
        for (int level = geometry.SearchLevel - 1; level >= RankingLevel; level--)
        {
            search.Refine(level, candidates.Items, use);
            candidates.Rerank(settings.Effort.ByFeatures);
        }

        foreach (ref var candidate in candidates.Items)
        {
            candidate = candidate with { Handicap = candidate.Handicap * use.OutOfStep(candidate.View, candidate.X, candidate.Y) };
        }
    }

    /// <summary>Mixes equation 2 with the colour distance, after dividing each by its mean over the candidates.</summary>
    private void MatchFeatures()
    {
        var items = candidates.Items;
        Span<float> costs = stackalloc float[items.Length];
        float colourSum = 1e-6f, featureSum = 1e-6f;
        if (views[0].Features is not null)
        {
            featureCost.SetContext(window.Marks, Work);
            for (int i = 0; i < items.Length; i++)
            {
                costs[i] = featureCost.Of(views[items[i].View].Features!, items[i].X >> geometry.WorkLevel, items[i].Y >> geometry.WorkLevel, Work);
                (colourSum, featureSum) = (colourSum + items[i].Cost / items[i].Handicap, featureSum + costs[i]);
            }

            for (int i = 0; i < items.Length; i++)
            {
                float mixed = (1 - settings.FeatureWeight) * items[i].Cost / colourSum + settings.FeatureWeight * (costs[i] / featureSum + 1e-4f) * items[i].Handicap;
                items[i] = items[i] with { Cost = mixed };
            }
        }

        candidates.Rerank(settings.Effort.ByRoughCut);
    }

    /// <summary>On the coarsest level a small misalignment hardly shows, so a cut there foretells the seam after warping.</summary>
    private void RankByRoughCut()
    {
        int level = geometry.SearchLevel, slot = 0;
        foreach (ref var candidate in candidates.Items)
        {
            trial.Start(candidate);
            candidate = candidate with { Cost = Judge(candidate, Cut(trial, level), level), Slot = slot };
            trial.Cutter.Taken(level).Pixels.CopyTo(roughCuts[slot++].Reshape(window.Levels[level].Width, window.Levels[level].Height).Pixels);
        }

        candidates.Rerank(settings.Effort.ByWarpedCut);
    }

    private void ChooseByWarpedCut(SourceUse use)
    {
        float lowest = float.NaN;
        void Consider()
        {
            float cost = Judge(trial.Candidate, Cut(trial, geometry.WorkLevel, draft: true), trial.Cutter.Reached)
                * (trial.IsBent ? settings.Effort.WarpHandicap : 1);
            if (!(cost >= lowest))
            {
                (best, trial, lowest) = (trial, best, cost);
            }
        }

        bool triedPlain = false;
        foreach (var ranked in candidates.Items)
        {
            if (ranked.Cost > settings.Effort.PruningRatio * candidates.Items[0].Cost || IsBeaten(ranked, lowest))
            {
                break;
            }

            var candidate = RankingLevel > geometry.WorkLevel ? Aligned(ranked, use) : ranked;
            trial.Start(candidate);
            trial.IsBent = Warps && (RepairCore > 0 || !settings.Effort.WarpsOnlyRepairs) && TryWarp(candidate);
            triedPlain |= !trial.IsBent;
            Consider();
            if (!triedPlain)
            {
                // A warp must earn its place against the best candidate as it is.
                trial.Start(candidate);
                triedPlain = true;
                Consider();
            }
        }
    }

    /// <summary>Whether a candidate is not worth a warp, since its rough cut foretells a worse seam than the best so far. An edit tries all.</summary>
    private bool IsBeaten(Candidate ranked, float lowest) =>
        Warps && !settings.IsEdit && lowest < ranked.Cost * (1 << geometry.SearchLevel - best.Cutter.Reached);

    private Candidate Aligned(Candidate candidate, SourceUse use)
    {
        var moved = candidate;
        search.Refine(geometry.WorkLevel, new Span<Candidate>(ref moved), use);
        return candidate with { X = moved.X, Y = moved.Y };
    }

    private bool TryWarp(Candidate candidate)
    {
        Labels.MarkNearSeam(roughCuts[candidate.Slot], 1, onSeam);
        Labels.MarkNearSeam(roughCuts[candidate.Slot], 2, nearSeam);
        for (int i = 0; i < nearSeam.Pixels.Length; i++)
        {
            nearSeam.Data[i] += onSeam.Data[i];
        }

        var source = SourceBox(candidate, geometry.WorkLevel);
        var pins = correspondences.Find(featureCost.Context, nearSeam, views[candidate.View], source.X, source.Y, Work);
        return !pins.IsEmpty && trial.Warp.Fit(pins, Work.Claims) && trial.Warped.Render(trial.Warp, views[candidate.View], geometry.WorkLevel, source, trialOn: Work);
    }

    private Candidate? CutAndPaste(SourceUse use)
    {
        if (geometry.WorkLevel > 0)
        {
            ChooseAtFullSize(use);
        }
        else if (best.IsBent)
        {
            best.Warped.Render(best.Warp, views[best.Candidate.View], 0, SourceBox(best.Candidate, 0));
        }

        if (best.Cutter.Finish(window.Levels, 0) + StrainCharge(best, 0) >= 0 && RepairCore > 0)
        {
            return null;
        }

        var chosen = best.Candidate;
        window.Paste(views[chosen.View], chosen.X, chosen.Y, best.Cutter.Taken(0), best.Cutter.Costs(0), best.IsBent ? best.Warped : null);
        return chosen;
    }

    /// <summary>What looked like a misalignment on the work level may be only its rounding, which a finer offset cures better than a warp.</summary>
    private void ChooseAtFullSize(SourceUse use)
    {
        var plain = best.Candidate;
        for (int step = 0; best.IsBent && step < SlidingSteps; step++)
        {
            search.Refine(geometry.WorkLevel, new Span<Candidate>(ref plain), null);
        }

        for (int level = geometry.WorkLevel - 1; level >= 0; level--)
        {
            search.Refine(level, new Span<Candidate>(ref plain), use);
        }

        trial.Start(plain);
        float plainCost = Cut(trial, 0, draft: true);
        if (!best.IsBent || !best.Warped.Render(best.Warp, views[plain.View], 0, SourceBox(best.Candidate, 0)) || plainCost <= Cut(best, 0, draft: true))
        {
            (best, trial) = (trial, best);
        }
    }

    private float Cut(Attempt attempt, int level, bool draft = false) => StrainCharge(attempt, level) + (attempt.IsBent
        ? attempt.Cutter.Cut(window.Levels, level, attempt.Warped.Pixels, 0, 0, draft)
        : attempt.Cutter.Cut(window.Levels, level, views[attempt.Candidate.View].Levels[level], attempt.Candidate.X >> level, attempt.Candidate.Y >> level, draft));

    private float StrainCharge(Attempt attempt, int level) => attempt.IsBent ? settings.Effort.StrainCost * attempt.Warp.Strain * (1 << geometry.WorkLevel - level) : 0;

    /// <summary>The handicap applies to all the seams that would be left under the patch, which is never negative.</summary>
    private float Judge(Candidate candidate, float change, int level) => (change + window.Levels[level].OldSeamCost + 1) * candidate.Handicap;

    private Box SourceBox(Candidate candidate, int level) =>
        new(candidate.X >> level, candidate.Y >> level, window.Levels[level].Width, window.Levels[level].Height);

    /// <summary>A candidate with its own warp and cut, so that the winner's need not be found again.</summary>
    private sealed class Attempt(PatchGeometry geometry, SeamStyle style)
    {
        public SeamCutter Cutter { get; } = new(geometry, style);

        public WarpField Warp { get; } = new(geometry);

        public WarpedPatch Warped { get; } = new(geometry);

        public Candidate Candidate { get; set; }

        public bool IsBent { get; set; }

        public void Start(Candidate candidate) => (Candidate, IsBent) = (candidate, false);
    }
}
