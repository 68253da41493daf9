using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Analysis;
using NativeSynth.Imaging;

namespace NativeSynth.Search;

/// <summary>
/// Keeps a search from wearing out one part of the sample: over the whole output, so that the proportions stay right,
/// and close by, so that the eye finds no twins.
/// </summary>
internal sealed class SourceUse
{
    private const int CellsPerPatch = 6;
    private const float MostDriftCost = 0.8f, DriftCost = 6, OveruseCost = 0.7f, TwinCost = 1f, TwinRange = 2.2f, CostAtReach = 2;

    /// <summary>Large enough that a continuation is chosen only when nothing else fits at all.</summary>
    private const float Refusal = 1e6f;

    private readonly SourceView[] views;
    private readonly Vector4 wantedTone;
    private readonly PatchGeometry geometry;
    private readonly Extent extent;
    private readonly Plane<float>[] covered;
    private readonly List<(Placement Placement, float Weight)> nearby = [];
    private readonly List<(int View, int X, int Y)> continuations = [];
    private readonly int cell;
    private readonly float sourceArea;
    private Vector4 toneDebt;
    private float evenCover, patches;
    private Box focus;

    public SourceUse(SourceView[] views, PatchGeometry geometry, Extent extent)
    {
        (this.views, this.geometry, this.extent) = (views, geometry, extent);
        cell = Math.Max(1, Math.Max(geometry.Width, geometry.Height) / CellsPerPatch);
        covered = [.. views.Select(view => new Plane<float>(view.Width / cell + 1, view.Height / cell + 1))];
        sourceArea = views.Sum(view => (float)view.UsableArea);
        wantedTone = views.Aggregate(Vector4.Zero, (sum, view) => sum + view.Tones.Mean * (view.UsableArea / sourceArea));
    }

    /// <summary>Whether the job follows a picture. A patch may then simply continue its neighbour, and the sample's proportions do not count.</summary>
    public bool FollowsPicture { get; init; }

    /// <summary>If the canvas lies over its own source: how far from a patch to look. Within that, nearer is better.</summary>
    public int? Reach { get; init; }

    /// <summary>The corners within <see cref="Reach"/>, or null for all.</summary>
    public Box? Window => Reach is { } reach ? new Box(focus.X, focus.Y, 1, 1).Grown(reach) : null;

    /// <summary>The corners at which the patches that touch this one would run on through it.</summary>
    public ReadOnlySpan<(int View, int X, int Y)> Continuations => CollectionsMarshal.AsSpan(continuations);

    public float Evenness { get; init; } = 1;

    public LatticeLock? Lattice { get; init; }

    /// <summary>Adds a patch to the tally: each cell holds how often the patch centred on it has been covered.</summary>
    public void Count(Placement? placement)
    {
        if (placement is not var (box, view, x, y))
        {
            return;
        }

        var cells = covered[view];
        var reach = Box.Between(
            (x - geometry.Width / 2) / cell, (y - geometry.Height / 2) / cell,
            (x + box.Width + geometry.Width / 2) / cell + 1, (y + box.Height + geometry.Height / 2) / cell + 1)
            .Intersect(new Box(0, 0, cells.Width, cells.Height));
        for (int row = reach.Y; row < reach.Bottom; row++)
        {
            float down = Shared(row * cell + (cell - geometry.Height) / 2, geometry.Height, y, box.Height);
            for (int column = reach.X; column < reach.Right; column++)
            {
                cells[column, row] += down * Shared(column * cell + (cell - geometry.Width) / 2, geometry.Width, x, box.Width);
            }
        }

        evenCover += box.Width * box.Height / sourceArea;
        toneDebt += ToneExcess(view, x, y, box);
        patches++;
    }

    /// <summary>Turns to the patch that will lie under <paramref name="box"/>.</summary>
    public void Focus(Box box)
    {
        focus = box;
        nearby.Clear();
        continuations.Clear();
    }

    public void Notice(Placement? placement, bool touches)
    {
        if (placement is not { } other)
        {
            return;
        }

        int dx = Nearest(focus.X - other.Box.X, extent.Width, extent.WrapsX), dy = Nearest(focus.Y - other.Box.Y, extent.Height, extent.WrapsY);
        float apart = Math.Max(Math.Abs(dx) / (float)geometry.Width, Math.Abs(dy) / (float)geometry.Height) / TwinRange;
        if (apart < 1)
        {
            nearby.Add((other, TwinCost * (1 - apart * apart)));
        }

        if (touches)
        {
            continuations.Add((other.View, other.X + dx, other.Y + dy));
        }
    }

    /// <summary>The factor on the cost of the patch whose corner is (x, y).</summary>
    public float Handicap(int view, int x, int y)
    {
        float excess = (covered[view][(x + focus.Width / 2) / cell, (y + focus.Height / 2) / cell] - evenCover) / (evenCover + 1);
        var tone = FollowsPicture ? default : ToneExcess(view, x, y, focus);

        // The debt weighs less as patches add up, or the lag of a large schedule would make it swing.
        float exponent = OveruseCost * Math.Min(excess, 4) + Math.Clamp(DriftCost * Vector4.Dot(tone, toneDebt) / MathF.Sqrt(1 + patches / 32), -MostDriftCost, MostDriftCost);
        foreach (var (other, weight) in nearby)
        {
            if (other.View == view)
            {
                float shared = Shared(x, focus.Width, other.X, other.Box.Width) * Shared(y, focus.Height, other.Y, other.Box.Height);
                exponent += weight * shared * shared;
            }
        }

        return MathF.Exp(Evenness * exponent) * (Reach is { } reach ? 1 + CostAtReach * float.Hypot(x - focus.X, y - focus.Y) / reach : 1);
    }

    /// <summary>A further factor which, unlike the handicap, changes from one pixel to the next.</summary>
    public float OutOfStep(int view, int x, int y) => Lattice?.Cost(view, x, y, focus) ?? 1;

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

    /// <summary>What a patch adds to the debt. Its margins will mostly be cut away or covered, so they do not count.</summary>
    private Vector4 ToneExcess(int view, int x, int y, Box box)
    {
        int left = box.X > 0 || extent.WrapsX ? box.Width / 7 : 0, top = box.Y > 0 || extent.WrapsY ? box.Height / 7 : 0;
        int right = box.Right < extent.Width || extent.WrapsX ? box.Width / 7 : 0, bottom = box.Bottom < extent.Height || extent.WrapsY ? box.Height / 7 : 0;
        var shown = Box.Between(x + left, y + top, x + box.Width - right, y + box.Height - bottom);
        return (views[view].Tones.Of(shown) - wantedTone) * (2f * shown.Width * shown.Height / (geometry.Width * geometry.Height));
    }

    /// <summary>The share of the first stretch that the second covers.</summary>
    private static float Shared(int start, int length, int otherStart, int otherLength) =>
        Math.Max(0, Math.Min(start + length, otherStart + otherLength) - Math.Max(start, otherStart)) / (float)length;

    private static int Nearest(int offset, int size, bool wraps) => wraps ? Extent.Wrap(offset + size / 2, size) - size / 2 : offset;
}
