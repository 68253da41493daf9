using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>For each pixel of a hole the pixel of the source that it shows, and the energy of that choice: He and Sun's equations 3 and 4.</summary>
internal sealed class ShiftMap
{
    public const int Empty = -1, NoNode = -1;

    public const int Unit = 1024, MostCost = 512 * Unit;

    /// <summary>Every seam costs this share of what unrelated grain does, so that large pieces win where all fit.</summary>
    private const float LeastSeamShare = 0.1f;

    /// <summary>In a smooth sky a step of a few levels is as good as none, since blending takes it out.</summary>
    private const float Quantization = 30;

    private readonly uint[] source;
    private readonly int[] steps;
    private readonly Plane<int> ids;
    private readonly (int Step, uint Colour)[] rimTaps;
    private readonly float scale;
    private readonly int leastSeam;

    public ShiftMap(FillLevel level)
    {
        (Level, source) = (level, level.PaddedSource.Data);
        steps = [1, level.PaddedSource.Width, -1, -level.PaddedSource.Width];
        ids = new Plane<int>(level.Extent.Width, level.Extent.Height).Filled(NoNode);
        Nodes = new Node[level.Open.Pixels.Count(Masks.On)];
        for (int i = 0, count = 0; count < Nodes.Length; i++, count++)
        {
            i += level.Open.Pixels[i..].IndexOf(Masks.On);
            ids.Data[i] = count;
            (Nodes[count].Y, Nodes[count].X) = Math.DivRem(i, ids.Width);
        }

        rimTaps = Link();
        Usual = UsualMismatch();
        leastSeam = 1 + (int)(LeastSeamShare * Unit);
        scale = Unit / Usual;
    }

    public FillLevel Level { get; }

    public Node[] Nodes { get; }

    /// <summary>The squared difference across a seam through the hole's surroundings that fits as well as grain does. It costs one <see cref="Unit"/>.</summary>
    public float Usual { get; }

    /// <summary>A factor on the cost of distance. In a smooth picture only what lies near has the right slope, which no seam can tell.</summary>
    public float DistanceWeight => 1 + 10 * (Quantization / Usual) * (Quantization / Usual);

    /// <summary>What the layout as a whole prefers, or null at sizes where only seams move.</summary>
    public Expectation? Expectation { get; set; }

    /// <summary>The node at a pixel, which may lie round a wrap.</summary>
    public int NodeAt(int x, int y) => (Level.Extent.Column(x), Level.Extent.Row(y)) is ( >= 0 and var column, >= 0 and var row) ? ids[column, row] : NoNode;

    /// <summary>Whether a node's neighbour on a side shows the next pixel of the same piece.</summary>
    public bool RunsOn(int from, int next, int side) => next == from + steps[side];

    public uint Colour(int from) => source[from];

    /// <summary>The cost of two neighbours: how much their pieces differ at both of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SeamCost(int from, int next, int side)
    {
        int step = steps[side];
        return next == from + step || (from | next) < 0 ? 0 : leastSeam + Mismatch(source[from], source[next - step], source[from + step], source[next]);
    }

    /// <summary>What a node pays by itself: for its seam with the known pixels beside it, and for being unexpected.</summary>
    public int OwnCost(int id, int from)
    {
        ref var node = ref Nodes[id];
        int cost = Expectation?.Cost(id, from) ?? 0;
        for (int tap = node.FirstTap; tap < node.FirstTap + node.TapCount; tap += 2)
        {
            cost += Mismatch(rimTaps[tap].Colour, source[from + rimTaps[tap].Step], rimTaps[tap + 1].Colour, source[from + rimTaps[tap + 1].Step]);
        }

        return cost;
    }

    public void Set(int id, int from) => (Nodes[id].From, Nodes[id].OwnCost) = (from, OwnCost(id, from));

    /// <summary>A node's own cost, and half of that of each of its seams. Over all nodes this sums to the energy.</summary>
    public long Share(int id)
    {
        ref var node = ref Nodes[id];
        long seams = 0;
        for (int side = 0; side < 4; side++)
        {
            seams += node.Next[side] == NoNode ? 0 : SeamCost(node.From, Nodes[node.Next[side]].From, side);
        }

        return node.OwnCost + seams / 2;
    }

    public long Energy() => Enumerable.Range(0, Nodes.Length).Sum(Share);

    /// <summary>The squared differences of two pairs of pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Mismatch(uint first, uint firstOther, uint second, uint secondOther)
    {
        var own = Vector128.WidenLower(Vector128.CreateScalar(first | (ulong)second << 32).AsByte());
        var other = Vector128.WidenLower(Vector128.CreateScalar(firstOther | (ulong)secondOther << 32).AsByte());
        var gaps = own - other;
        var squares = (gaps * gaps).AsUInt32();
        float sum = (int)Vector128.Sum((squares & Vector128.Create(0xFFFFu)) + (squares >>> 16));
        return float.ConvertToIntegerNative<int>(float.MinNative(MostCost, sum * scale));
    }

    /// <summary>Joins the nodes to each other. Toward a known neighbour, a node gets that pixel and the one behind it to match.</summary>
    private (int, uint)[] Link()
    {
        List<(int, uint)> taps = [];
        foreach (ref var node in Nodes.AsSpan())
        {
            (node.From, node.FirstTap) = (Empty, taps.Count);
            for (int side = 0; side < 4; side++)
            {
                var (dx, dy) = Neighbours.Sides[side];
                node.Next[side] = NodeAt(node.X + dx, node.Y + dy);
                if (node.Next[side] == NoNode && KnownAt(node.X + dx, node.Y + dy) is { } near)
                {
                    taps.Add((steps[side], near));
                    taps.Add(KnownAt(node.X + 2 * dx, node.Y + 2 * dy) is { } behind ? (2 * steps[side], behind) : (steps[side], near));
                }
            }

            node.TapCount = taps.Count - node.FirstTap;
        }

        return [.. taps];
    }

    public uint? KnownAt(int x, int y) =>
        (Level.Extent.Column(x), Level.Extent.Row(y)) is ( >= 0 and var column, >= 0 and var row) && Level.Known[column, row] != 0 ? Level.Picture[column, row] : null;

    private float UsualMismatch()
    {
        long sum = 0;
        for (int tap = 0; tap < rimTaps.Length; tap += 2)
        {
            sum += GuidePixel.Distance(rimTaps[tap].Colour, rimTaps[tap + 1].Colour);
        }

        return Quantization + 4f * sum / Math.Max(1, rimTaps.Length);
    }

    /// <summary>A pixel of the hole.</summary>
    internal struct Node
    {
        public int X, Y;

        /// <summary>An index into the padded source, or <see cref="Empty"/>.</summary>
        public int From;

        public int OwnCost, FirstTap, TapCount;

        /// <summary>Its number in the graph of the expansion under way, or zero.</summary>
        public int Vertex;

        /// <summary>The nodes to the right, below, to the left and above.</summary>
        public InlineArray4<int> Next;
    }
}
