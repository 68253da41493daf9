using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>
/// Keeps a search from wearing out one part of the sample: over the whole output, so that the proportions stay right,
/// and close by, so that the eye finds no twins.
/// </summary>
internal sealed class SourceUse
{
    /// <summary>Costs are exponents of a factor: for straying from the sample's tone, and for showing what has had its share.</summary>
    private const float DriftCost = 6, MostDriftCost = 1.5f, OveruseCost = 1.5f, MostOveruse = 4;

    /// <summary>Likewise for showing what a patch within this many sides shows, and again for a striking detail in that.</summary>
    public const float TwinCost = 0.7f, TwinRange = 2.2f, StrikingCost = 0.4f;

    /// <summary>About half an overlap.</summary>
    private const float Margin = 0.14f;

    /// <summary>A striking detail of this share of a patch makes a twin as plain as it can be.</summary>
    private const float StrikingShare = 0.12f;

    /// <summary>Large enough that a continuation, or what is avoided, is chosen only when nothing else fits at all.</summary>
    private const float Refusal = 1e6f, Avoidance = 1e3f;

    private readonly SourceView[] views;
    private readonly Vector4 wantedTone;
    private readonly PatchGeometry geometry;
    private readonly Extent extent;
    private readonly UseGrid grid;
    private readonly UseTally tally;
    private readonly List<(int View, Box Shown, float Weight)> nearby = [];
    private readonly List<(int View, int X, int Y)> continuations = [];
    private Vector4 toneDebt;
    private float patches;
    private bool isPiece;
    private Box focus, shownOfFocus;
    private Vector2 latticePlace;
    private Vector4 wantedGrain;
    private (float[] Columns, float[] Rows)[]? courseCosts;

    public SourceUse(SourceView[] views, PatchGeometry geometry, Extent extent, UseGrid grid)
    {
        (this.views, this.geometry, this.extent) = (views, geometry, extent);
        (this.grid, tally) = (grid, new UseTally(grid));
        float sourceArea = views.Sum(view => (float)view.UsableArea);
        wantedTone = views.Aggregate(Vector4.Zero, (sum, view) => sum + view.Tones.Mean * (view.UsableArea / sourceArea));
    }

    /// <summary>Whether the job follows a picture. A patch may then simply continue its neighbour, and the sample's proportions do not count.</summary>
    public bool FollowsPicture { get; init; }

    /// <summary>The corners at which the patches that touch this one would run on through it.</summary>
    public ReadOnlySpan<(int View, int X, int Y)> Continuations => CollectionsMarshal.AsSpan(continuations);

    public float Evenness { get; init; } = 1;

    public LatticeLock? Lattice { get; init; }

    public CourseLock? Courses { get; init; }

    public GrainPlan? Grain { get; init; }

    /// <summary>Parts of the samples that a patch is not to show if it can help it.</summary>
    public (int Sample, Box Box)[] Avoided { get; init; } = [];

    /// <summary>
    /// A seed, for a patch that has nothing to match. The slightest bias would then always win, so the places race instead, and each
    /// wins the more often the less it costs.
    /// </summary>
    public ulong? Chance { get; init; }

    /// <summary>
    /// For a piece of a larger texture. Patches go on beyond its edges, and it starts from a made-up past, or the first patches of
    /// every piece would favour the same spots and show the pieces' grid.
    /// </summary>
    public void BeginPiece(ulong seed)
    {
        isPiece = true;
        tally.Count(grid.RandomCover(seed));
    }

    /// <summary>Adds a patch to the tally.</summary>
    public void Count(Placement? placement)
    {
        if (placement is not var (box, view, x, y, changes))
        {
            return;
        }

        tally.Count(changes);
        toneDebt += ToneExcess(view, Shown(box, x, y));
        patches++;
    }

    /// <summary>Turns to the patch that will lie under <paramref name="box"/>.</summary>
    public void Focus(Box box)
    {
        (focus, shownOfFocus) = (box, Shown(box, 0, 0));
        latticePlace = Lattice?.PlaceOf(box) ?? default;
        wantedGrain = Grain?.WantedAt(box) ?? default;
        courseCosts = Courses?.CostsAt(box);
        nearby.Clear();
        continuations.Clear();
    }

    public void Notice(Placement? placement, bool touches)
    {
        if (placement is not { } other)
        {
            return;
        }

        var (dx, dy) = extent.Shortest(focus.X - other.Box.X, focus.Y - other.Box.Y);
        float apart = Math.Max(Math.Abs(dx) / (float)geometry.Width, Math.Abs(dy) / (float)geometry.Height) / TwinRange;
        if (apart < 1)
        {
            nearby.Add((other.View, Shown(other.Box, other.X, other.Y), TwinCost * (1 - apart * apart)));
        }

        if (touches)
        {
            continuations.Add((other.View, other.X + dx, other.Y + dy));
        }
    }

    /// <summary>The factor on the cost of the patch whose corner is (x, y).</summary>
    public float Handicap(int view, int x, int y)
    {
        var shown = shownOfFocus.Moved(x, y);
        float excess = tally.Cost(views[view], shown);
        var tone = FollowsPicture ? default : ToneExcess(view, shown);

        // The debt weighs less as patches add up, or the lag of a large schedule would make it swing.
        float exponent = OveruseCost * Math.Min(excess, MostOveruse) + Math.Clamp(DriftCost * Vector4.Dot(tone, toneDebt) / MathF.Sqrt(1 + patches / 32), -MostDriftCost, MostDriftCost);
        float twins = 0;
        float area = shown.Width * shown.Height;
        foreach (ref readonly var other in CollectionsMarshal.AsSpan(nearby))
        {
            if (other.View == view && shown.Intersect(other.Shown) is { IsEmpty: false } twin)
            {
                float shared = twin.Width * twin.Height / area;
                float striking = Math.Min(1, grid.StrikingArea(views[view], twin) / (StrikingShare * area));
                twins += other.Weight * (shared * shared + StrikingCost * striking);
            }
        }

        // A pair may pass for chance, and three alike never do. On a lattice things recur anyway, and few places are in step.
        exponent += twins * (Lattice is null ? 1 + Math.Min(twins / 2, 1) : 1);
        float luck = Chance is { } seed ? MathF.Cbrt(1e-6f - MathF.Log(1 - Hash.Unit(Hash.Of(seed + (ulong)view, x, y)))) : 1;
        float offPlan = Grain?.Cost(views[view], shown, wantedGrain) ?? 0;
        return MathF.Exp(Evenness * exponent + offPlan) * luck * (Avoided.Length > 0 && ShowsAvoided(views[view], focus with { X = x, Y = y }) ? Avoidance : 1);
    }

    /// <summary>A further factor which, unlike the handicap, changes from one pixel to the next.</summary>
    public float OutOfStep(int view, int x, int y) => courseCosts is not null
        ? courseCosts[view].Columns[x] * courseCosts[view].Rows[y]
        : Lattice?.Cost(Lattice.Miss(views[view], focus with { X = x, Y = y }, latticePlace)) ?? 1;

    /// <summary>The corner near (x, y) at which a patch is in step with the lattice.</summary>
    public (int X, int Y) InStep(int view, int x, int y)
    {
        var miss = Vector2.Round(Lattice?.Miss(views[view], focus with { X = x, Y = y }, latticePlace) ?? default);
        return (x - (int)miss.X, y - (int)miss.Y);
    }

    /// <summary>One, or a prohibitive factor within <paramref name="slack"/> pixels of a neighbour's own continuation.</summary>
    public float Veto(int view, int x, int y, int slack)
    {
        foreach (var next in FollowsPicture ? [] : Continuations)
        {
            if (next.View == view && Math.Abs(next.X - x) <= slack && Math.Abs(next.Y - y) <= slack)
            {
                return Refusal;
            }
        }

        return 1;
    }

    /// <summary>A candidate is judged where the coarse search found it, and may still move by a few of that search's pixels.</summary>
    private bool ShowsAvoided(SourceView view, Box source)
    {
        var middle = view.ToTexel(source.X + source.Width / 2 << FinePoint.Bits, source.Y + source.Height / 2 << FinePoint.Bits);
        var (width, height) = Math.Abs(middle.Direction.X) > Math.Abs(middle.Direction.Y) ? (source.Width, source.Height) : (source.Height, source.Width);
        var box = new Box(middle.Position.NearestX - width / 2, middle.Position.NearestY - height / 2, width, height).Grown(1 << geometry.SearchLevel);
        return Array.Exists(Avoided, part => part.Sample == middle.Sample && !part.Box.Intersect(box).IsEmpty);
    }

    /// <summary>What a patch adds to the debt.</summary>
    private Vector4 ToneExcess(int view, Box shown) =>
        (views[view].Tones.Of(shown) - wantedTone) * (2f * shown.Width * shown.Height / (geometry.Width * geometry.Height));

    /// <summary>The source that will show of the patch from (x, y). Its margins will mostly be cut away or covered, but for those at the output's edge.</summary>
    private Box Shown(Box box, int x, int y)
    {
        int marginX = (int)(box.Width * Margin), marginY = (int)(box.Height * Margin);
        bool goesOnX = isPiece || extent.WrapsX, goesOnY = isPiece || extent.WrapsY;
        int left = box.X > 0 || goesOnX ? marginX : 0, right = box.Right < extent.Width || goesOnX ? marginX : 0;
        int top = box.Y > 0 || goesOnY ? marginY : 0, bottom = box.Bottom < extent.Height || goesOnY ? marginY : 0;
        return Box.Between(x + left, y + top, x + box.Width - right, y + box.Height - bottom);
    }
}
