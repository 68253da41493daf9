using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>
/// The graph cut of Kwatra and others between a new patch and what lies under it. Parting two pixels costs
/// their mismatch; covering a pixel wins back what an old seam there cost. The cut is found on a
/// small grid, then refined in a narrow band on each finer one, so its time follows the seam's length and not the area.
/// </summary>
internal sealed unsafe class SeamCutter
{
    private const int CoarsestSide = 36, BandReach = 2;

    private readonly FlowGraph graph = new();
    private readonly SeamCosts[] costs;
    private readonly Plane<byte>[] taken;
    private readonly Plane<int> nodeAt;
    private readonly Plane<byte> band;
    private readonly PlanarCut planar;
    private int coarsest;
    private bool heedsOldSeams;

    public SeamCutter(PatchGeometry patch, SeamStyle style)
    {
        taken = OverlapLevel.Planes<byte>(patch);
        costs = [.. taken.Select(plane => new SeamCosts(plane.Width, plane.Height, style))];
        nodeAt = new Plane<int>(patch.Width, patch.Height);
        band = new Plane<byte>(patch.Width, patch.Height);
        planar = new PlanarCut(patch.Width, patch.Height);
    }

    /// <summary>The finest level of the latest cut.</summary>
    public int Reached { get; private set; }

    /// <summary>How many levels of an overlap a cut may need.</summary>
    public static int LevelCount(PatchGeometry patch) => Math.Max(patch.SearchLevel, CoarsestLevel(patch.Width, patch.Height)) + 1;

    /// <summary>After a cut at this level: 1 where the new patch shows, and 0 elsewhere.</summary>
    public Plane<byte> Taken(int level) => taken[level];

    public SeamCosts Costs(int level) => costs[level];

    /// <summary>
    /// Cuts in the part of <paramref name="patch"/> whose corner is (x, y), and returns by how much the seams get worse.
    /// A <paramref name="draft"/> stops one level short, which is enough to compare patches; <see cref="Finish"/> goes on from there.
    /// </summary>
    public long Cut(OverlapLevel[] overlap, int level, Plane<uint> patch, int x = 0, int y = 0, bool draft = false)
    {
        costs[level].Measure(overlap[level], patch, x, y);
        coarsest = level + CoarsestLevel(overlap[level].Width, overlap[level].Height);
        for (int finer = level; finer < coarsest; finer++)
        {
            costs[finer + 1].Halve(costs[finer]);
        }

        // A cut that is only compared with others need not go out of its way for an old seam, unless that is all it is
        // for.
        bool isRepair = overlap[level].Rim.IsEmpty;
        (Reached, heedsOldSeams) = (coarsest + 1, isRepair || (level == 0 && !draft));
        return Finish(overlap, draft ? Math.Min(coarsest, level + 1) : level);
    }

    public long Finish(OverlapLevel[] overlap, int level)
    {
        while (Reached > level)
        {
            Reached--;
            Start(overlap[Reached], Reached, Reached < coarsest);
            if ((Reached == coarsest && heedsOldSeams) || !planar.TrySolve(taken[Reached], band, costs[Reached]))
            {
                Solve(overlap[Reached], Reached);
            }
        }

        return Cost(overlap[level], level);
    }

    public static int CoarsestLevel(int width, int height)
    {
        int level = 0;
        while (width * height >> 2 * level > CoarsestSide * CoarsestSide && Math.Min(width, height) >> level >= 16)
        {
            level++;
        }

        return level;
    }

    /// <summary>Labels each pixel from its claim and the coarser cut, and marks in <see cref="band"/> those that may still change.</summary>
    private void Start(OverlapLevel overlap, int level, bool fromCoarser)
    {
        int width = overlap.Width, height = overlap.Height;
        byte* labels = taken[level].Reshape(width, height).Address, open = band.Reshape(width, height).Address, claims = (byte*)overlap.Claims.Address;
        if (fromCoarser)
        {
            Labels.Enlarge(taken[level + 1], taken[level]);
        }
        else
        {
            taken[level].Pixels.Clear();
        }

        for (int i = 0; i < width * height; i += Vector<byte>.Count)
        {
            var claim = Vector.Load(claims + i);
            var forced = Vector.GreaterThan(claim, new Vector<byte>((byte)Claim.Keep)) & Vector<byte>.One;
            Vector.ConditionalSelect(Vector.Equals(claim, Vector<byte>.Zero), Vector.Load(labels + i), forced).Store(labels + i);
        }

        if (fromCoarser)
        {
            Labels.MarkNearSeam(taken[level], BandReach, band);
        }
        else
        {
            band.Pixels.Fill(1);
        }

        for (int i = 0; i < width * height; i += Vector<byte>.Count)
        {
            (Vector.Load(open + i) & Vector.Equals(Vector.Load(claims + i), Vector<byte>.Zero)).Store(open + i);
        }
    }

    private void Solve(OverlapLevel overlap, int level)
    {
        int width = overlap.Width, height = overlap.Height;
        byte* labels = taken[level].Address, open = band.Address;
        int* right = costs[level].Right.Address, down = costs[level].Down.Address, nodes = nodeAt.Address, oldSeams = overlap.OldSeams.Address;
        graph.Reset(band.Pixels.Count((byte)1));
        for (int y = 0; y < height; y++)
        {
            for (int x = 0, i = y * width; x < width; x++, i++)
            {
                if (open[i] == 0)
                {
                    int skipped = new ReadOnlySpan<byte>(open + i, width - x).IndexOf((byte)1);
                    if (skipped < 0)
                    {
                        break;
                    }

                    (x, i) = (x + skipped, i + skipped);
                }

                // A neighbour whose label is settled pulls this pixel to its own side.
                int pull = oldSeams[i], node = nodes[i] = graph.Add();
                pull += x + 1 < width && open[i + 1] == 0 ? (2 * labels[i + 1] - 1) * right[i] : 0;
                pull += y + 1 < height && open[i + width] == 0 ? (2 * labels[i + width] - 1) * down[i] : 0;
                if (x > 0 && open[i - 1] != 0)
                {
                    graph.Join(node - 1, 0, node, right[i - 1]);
                }
                else if (x > 0)
                {
                    pull += (2 * labels[i - 1] - 1) * right[i - 1];
                }

                if (y > 0 && open[i - width] != 0)
                {
                    graph.Join(nodes[i - width], 1, node, down[i - width]);
                }
                else if (y > 0)
                {
                    pull += (2 * labels[i - width] - 1) * down[i - width];
                }

                graph.Pull(node, pull);
            }
        }

        graph.Solve();
        for (int i = 0, node = 1; i < width * height; i++)
        {
            int skipped = open[i] != 0 ? 0 : band.Pixels[i..].IndexOf((byte)1);
            if (skipped < 0)
            {
                break;
            }

            labels[i += skipped] = graph.IsOnSourceSide(node++) ? (byte)1 : (byte)0;
        }
    }

    private long Cost(OverlapLevel overlap, int level)
    {
        long total = 0;
        foreach (var (first, second) in new SeamWalk(taken[level]))
        {
            total += costs[level].Between(first, second);
        }

        foreach (int at in overlap.OnOldSeams)
        {
            total -= taken[level].Data[at] * overlap.OldSeams.Data[at];
        }

        return total;
    }
}
