using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Search;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>Section 3.3 of Dutka's thesis: from a coarse level to the finest, vote a picture and improve each pixel's patch.</summary>
internal sealed class PatchMatcher(SourceSet exemplar, LevelPlan[] plan, Job job)
{
    private const int StripRows = 16;
    private const float Evenness = 0.9f;

    public Steering? Steering { get; init; }

    /// <summary>The guide of a picture that is being edited, and a mask of what to redo in it.</summary>
    public (Plane<uint> Guide, Plane<byte> Open)? Given { get; init; }

    /// <summary>The turns and the lattice of the views. Their patch is chosen here.</summary>
    public ViewRequest Views { get; init; } = new(default(PatchGeometry));

    public LatticeLock? Lattice { get; init; }

    /// <summary>With no field: the method of synth.</summary>
    public static TexelGrid Run(Growth growth, SynthesisOptions options, Job job)
    {
        var (exemplar, extent) = (growth.Plan.Sources, growth.Extent);
        var sizing = new PatchSizing(exemplar, Turn.Allowed(options.Rotate, options.Mirror), job);
        var levels = LevelPlan.For(exemplar, sizing, extent, options.Patch, options.StartLevel, options.LevelPatches, options.Iterations);
        var map = TexelGrid.Allocate(extent, exemplar.Sizes);
        new PatchMatcher(exemplar, levels, job) { Views = growth.Views, Lattice = growth.Lattice }.Fill(map, extent, default);
        return map;
    }

    /// <summary>Makes the part of <paramref name="map"/> that has this extent and starts at <paramref name="origin"/>.</summary>
    public void Fill(TexelGrid map, Extent extent, (int X, int Y) origin)
    {
        int reach = Math.Min(exemplar.ShortestSide, plan[0].Patch << plan[0].Level);
        var views = new ViewBuilder(exemplar, Views with { Patch = new(reach, reach) }, job).All();
        if (views.Length > Texel.MaxSamples)
        {
            throw new InputException($"PatchMatch draws from at most {Texel.MaxSamples} samples and turns of them, not {views.Length}");
        }

        List<Plane<uint>>[] pyramids = [.. views.Select(view => Pyramid(view.Levels[0]))];
        var given = Given is var (guide, _) ? Pyramid(guide) : null;
        NeighbourField? matches = null;
        foreach (var step in plan)
        {
            SourceLevel[] sources = [.. views.Select((view, i) => new SourceLevel(pyramids[i][step.Level], view.Usable, step, Steering, job))];
            var reduced = extent with { Width = PatchGeometry.Reduced(extent.Width, step.Level), Height = PatchGeometry.Reduced(extent.Height, step.Level) };
            var coarser = matches;
            matches = new NeighbourField(reduced, sources, step.Patch, Steering, job)
            {
                Given = given is null ? null : (given[step.Level], Masks.ReduceAny(Given!.Value.Open, step.Level)),
                Lattice = Lattice is null ? null : new LevelLattice(Lattice, views, step.Level),
            };
            if (coarser is null)
            {
                matches.Scatter(Hash.Of(job.Seed, step.Level), job);
            }
            else
            {
                matches.Inherit(coarser, Hash.Of(job.Seed, step.Level), job);
            }

            Iterate(matches, step);
        }

        Write(matches!, views, map, origin);
    }

    private List<Plane<uint>> Pyramid(Plane<uint> guide)
    {
        List<Plane<uint>> levels = [guide];
        while (levels.Count <= plan[0].Level)
        {
            levels.Add(SourceLevel.Halve(levels[^1], job));
        }

        return levels;
    }

    private void Iterate(NeighbourField matches, LevelPlan step)
    {
        // An even number of strips, so that no two of one parity touch, even across a wrap.
        int height = matches.Extent.Height, strips = Math.Max(1, height / (2 * StripRows)) * 2;
        int searchRadius = step == plan[0] ? 81 : step.Level > 0 ? 27 : 3;

        // On the two finest levels the inside of a patch is already right, and only its seams can gain.
        bool isCoarse = step.Level >= plan[0].Level - 1;
        int seamReach = isCoarse || step.Level > 1 ? 0 : step.Level + 2;
        job.BeginStage(0.7 / Math.Pow(2.5, step.Level), strips * step.Iterations);
        for (int iteration = 0; iteration < step.Iterations; iteration++)
        {
            matches.Vote(job);

            // Proportions are settled on the two coarsest levels; later the handicaps would only churn the field into a blur.
            if (isCoarse)
            {
                matches.WeighUse(Evenness);
            }

            for (int parity = 0; parity < 2; parity++)
            {
                job.For(strips / 2, () => new PatchImprover(matches, searchRadius, seamReach), (index, improver) =>
                {
                    int strip = 2 * index + parity;
                    improver.Sweep(
                        strip * height / strips, (strip + 1) * height / strips, 1 - iteration % 2 * 2, Hash.Of(job.Seed, step.Level + 1, iteration), job);
                    job.Step();
                });
            }
        }
    }

    private void Write(NeighbourField matches, SourceView[] views, TexelGrid map, (int X, int Y) origin)
    {
        map.VoteRadius = Steering is null ? 1 : 2;
        job.ForRows(matches.Extent.Width, matches.Extent.Height, y =>
        {
            var entries = matches.Entries.Row(y);
            for (int x = 0; x < entries.Length; x++)
            {
                if (Given?.Open[x, y] != 0)
                {
                    var texel = views[entries[x].Sample].ToTexel(entries[x].Position.X, entries[x].Position.Y, entries[x].Angle);
                    map.Row(origin.Y + y)[origin.X + x] = new Texel(texel.Sample, texel.Position, texel.Angle, texel.Mirrored, entries[x].ScaleStep);
                }
            }
        });
    }
}
