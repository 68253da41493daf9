using System.Collections.Concurrent;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Search;

namespace NativeSynth.Patching;

/// <summary>A method's way to choose and paste one patch. Each worker has its own.</summary>
internal interface IPatchPlacer
{
    /// <summary>Returns what was pasted, or null if the canvas was better left alone.</summary>
    Candidate? Place(Canvas canvas, Box box, SourceUse use, ulong random);
}

/// <summary>Lays passes of patches on a canvas, and keeps count of the source that they use.</summary>
internal sealed class PatchRun(Canvas canvas, SourceView[] views, PatchGeometry geometry, Job job, UseGrid? sharedGrid = null)
{
    /// <summary>How far back in the order to look for patches that lie close by.</summary>
    private const int Recent = 192;

    private readonly List<Placement> earlierPasses = [];
    private readonly UseGrid grid = sharedGrid ?? new(views, geometry);

    /// <summary>The patches that were there before the pass that covers, or null once that is laid.</summary>
    private Placement[]? neighbours = [];

    private int pass, inheritedCount;

    /// <summary>As <see cref="SourceUse.FollowsPicture"/>.</summary>
    public bool FollowsPicture { get; init; }

    public LatticeLock? Lattice { get; init; }

    public CourseLock? Courses { get; init; }

    public GrainPlan? Grain { get; init; }

    /// <summary>As <see cref="SourceUse.Avoided"/>, for the passes from now on.</summary>
    public (int Sample, Box Box)[] Avoided { get; set; } = [];

    /// <summary>Whether it is a part of a larger texture.</summary>
    public bool IsPiece { get; private set; }

    /// <summary>Where faults are to be mended. It may reach round a wrap.</summary>
    public Box Area { get; private set; } = new(0, 0, canvas.Extent.Width, canvas.Extent.Height);

    /// <summary>As <see cref="SourceUse.Chance"/>.</summary>
    public ulong? Chance { get; init; }

    public Canvas Canvas => canvas;

    public Job Job => job;

    /// <summary>How many patches its seams are worth. An inherited one has half of its seams elsewhere.</summary>
    public int Patches => Laid.Length + inheritedCount / 2;

    /// <summary>The patches of the pass that covered.</summary>
    public Placement[] Laid { get; private set; } = [];

    /// <summary>Makes it a piece of a larger texture. The patches that are on the canvas already count as if they had been laid here.</summary>
    public PatchRun After(IEnumerable<Placement> patches)
    {
        int[] shown = [.. ShownCells(new Box(0, 0, canvas.Extent.Width, canvas.Extent.Height)).Where(cell => cell >= 0)];
        neighbours = [.. patches.Select((patch, index) => patch with { Changes = index == 0 ? shown : [] })];
        (IsPiece, inheritedCount) = (true, neighbours.Length);
        earlierPasses.AddRange(neighbours);
        return this;
    }

    /// <summary>Makes the next pass one that covers, below the last that did.</summary>
    public void BeginStrip(Box area) => (Area, neighbours, Avoided) = (area, Laid, []);

    /// <summary>Lays one pass. <paramref name="evenness"/> is how strongly it favours what the output lacks so far.</summary>
    public void Lay(Box[] boxes, float evenness, Func<IPatchPlacer> makePlacer)
    {
        // A growing texture's layout is in waves already.
        boxes = FollowsPicture ? PatchSchedule.InWaves(canvas.Extent, boxes) : boxes;
        var schedule = new PatchSchedule(canvas.Extent, boxes);
        var placed = new Placement?[boxes.Length];
        var neighboursByRow = new ConcurrentDictionary<int, Placement[]>();
        schedule.Run(job, () => (Placer: makePlacer(), Use: StartUse(evenness)), (worker, index) => worker.Use.Count(placed[index]), (worker, index) =>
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

            foreach (var patch in neighboursByRow.GetOrAdd(boxes[index].Y, NeighboursNear))
            {
                worker.Use.Notice(patch, touches: !patch.Box.Intersect(boxes[index]).IsEmpty);
            }

            int[] before = ShownCells(boxes[index]);
            if (worker.Placer.Place(canvas, boxes[index], worker.Use, Hash.Of(job.Seed, pass, index)) is { } chosen)
            {
                placed[index] = new Placement(boxes[index], chosen.View, chosen.X, chosen.Y, Changes(before, ShownCells(boxes[index])));
            }
        });
        earlierPasses.AddRange(placed.OfType<Placement>());
        Laid = neighbours is null ? Laid : [.. placed.OfType<Placement>()];
        neighbours = null;
        pass++;
    }

    private static int[] Changes(int[] before, int[] after)
    {
        List<int> changes = new(after.Length);
        for (int i = 0; i < after.Length; i++)
        {
            if (before[i] != after[i] && before[i] >= 0)
            {
                changes.Add(~before[i]);
            }

            if (before[i] != after[i] && after[i] >= 0)
            {
                changes.Add(after[i]);
            }
        }

        return [.. changes];
    }

    /// <summary>
    /// Small patches inherit thousands, of which few lie near enough to a row to count as twins or neighbours.
    /// </summary>
    private Placement[] NeighboursNear(int top) =>
        [.. (neighbours ?? []).Where(patch => Math.Abs(patch.Box.Y - top) <= SourceUse.TwinRange * geometry.Height)];

    /// <summary>The cell that shows at each probe under a box, or -1 where no patch does yet.</summary>
    private int[] ShownCells(Box box)
    {
        int step = grid.ProbeStep;
        List<int> cells = new((box.Width / step + 1) * (box.Height / step + 1));
        for (int y = box.Y + Extent.Wrap(-box.Y, step); y < box.Bottom; y += step)
        {
            for (int x = box.X + Extent.Wrap(-box.X, step); x < box.Right; x += step)
            {
                cells.Add(canvas.Laid(x, y) is { } texel ? grid.CellOf(texel) : -1);
            }
        }

        return [.. cells];
    }

    private SourceUse StartUse(float evenness)
    {
        var use = new SourceUse(views, geometry, canvas.Extent, grid)
        {
            Evenness = evenness,
            FollowsPicture = FollowsPicture,
            Lattice = Lattice,
            Courses = Courses,
            Grain = Grain,
            Avoided = Avoided,
            Chance = Chance,
        };
        if (IsPiece)
        {
            use.BeginPiece(job.Seed);
        }

        earlierPasses.ForEach(placement => use.Count(placement));
        return use;
    }
}
