using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Search;

namespace NativeSynth.Patching;

/// <summary>A method's way to choose and paste one patch. Each worker has its own.</summary>
internal interface IPatchPlacer
{
    /// <summary>Returns what was pasted, or null if the canvas was better left alone.</summary>
    Candidate? Place(Box box, SourceUse use, ulong random);
}

/// <summary>Lays passes of patches on a canvas, and keeps count of the source that they use.</summary>
internal sealed class PatchRun(Canvas canvas, SourceView[] views, PatchGeometry geometry, Job job)
{
    /// <summary>How far back in the order to look for patches that lie close by.</summary>
    private const int Recent = 192;

    private readonly List<Placement> earlierPasses = [];
    private int pass;

    /// <summary>As <see cref="SourceUse.FollowsPicture"/>.</summary>
    public bool FollowsPicture { get; init; }

    /// <summary>As <see cref="SourceUse.Reach"/>.</summary>
    public int? Reach { get; init; }

    /// <summary>Lays one pass. <paramref name="evenness"/> is how strongly it favours what the output lacks so far.</summary>
    public void Lay(Box[] boxes, float evenness, Func<IPatchPlacer> makePlacer)
    {
        // A growing texture's layout is in waves already.
        boxes = FollowsPicture ? PatchSchedule.InWaves(canvas.Extent, boxes) : boxes;
        var schedule = new PatchSchedule(canvas.Extent, boxes);
        var placed = new Placement?[boxes.Length];

        // Later passes and edits must fit what is there.
        var lattice = pass == 0 && !FollowsPicture ? LatticeLock.Find(views, geometry, canvas.Extent, job) : null;
        schedule.Run(job, () => (Placer: makePlacer(), Use: StartUse(evenness, lattice)), (worker, index) => worker.Use.Count(placed[index]), (worker, index) =>
        {
            worker.Use.Focus(boxes[index]);
            foreach (int earlier in schedule.Touched(index))
            {
                worker.Use.Notice(placed[earlier], touches: true);
            }

            for (int earlier = index - schedule.Lag; earlier >= Math.Max(0, index - Recent); earlier--)
            {
                if (!schedule.Touched(index).Contains(earlier))
                {
                    worker.Use.Notice(placed[earlier], touches: false);
                }
            }

            if (worker.Placer.Place(boxes[index], worker.Use, Hash.Of(job.Seed, pass, index)) is { } chosen)
            {
                placed[index] = new Placement(boxes[index], chosen.View, chosen.X, chosen.Y);
            }
        });
        earlierPasses.AddRange(placed.OfType<Placement>());
        pass++;
    }

    private SourceUse StartUse(float evenness, LatticeLock? lattice)
    {
        var use = new SourceUse(views, geometry, canvas.Extent) { Evenness = evenness, FollowsPicture = FollowsPicture, Reach = Reach, Lattice = lattice };
        earlierPasses.ForEach(placement => use.Count(placement));
        return use;
    }
}
