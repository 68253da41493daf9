using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// The step from the pixel in column <paramref name="X"/> to its lower neighbour, or else to its right one.
/// </summary>
internal readonly record struct SeamJump(ushort X, bool IsDown, Vector3 Step);

/// <summary>Every seam in a region of a map with its step, row by row.</summary>
internal sealed class SeamJumps
{
    private static readonly ulong Right = Texel.Whole(0, 1, 0).Bits, Down = Texel.Whole(0, 0, 1).Bits;

    private readonly TexelGrid map;
    private readonly Box kept;
    private readonly Box region;
    private readonly SeamJump[][] rows;

    /// <summary>Beside the rows, since only heights have any. Null for a row without.</summary>
    private readonly Vector3[]?[] creases;

    public SeamJumps(TexelGrid map, Box kept, Box region, IJumpMeasure measure, Workers workers)
    {
        (this.map, this.kept, this.region) = (map, kept, region);
        (rows, creases) = (new SeamJump[region.Height][], new Vector3[region.Height][]);
        workers.ForRows(2 * region.Width, region.Height, () => new RowScratch(map.Width), (index, scratch) =>
        {
            int y = region.Y + index, below = map.Extent.Row(y + 1);
            var row = map.Read(y, scratch.Row).Slice(region.X, region.Width);
            var next = below >= 0 ? map.Read(below, scratch.Below).Slice(region.X, region.Width) : [];
            scratch.Steps.Clear();
            scratch.Creases.Clear();
            Find(row[..^1], row[1..], region.X, isDown: false, measure, scratch);
            Find(row[^1..], map.Extent.WrapsX ? row[..1] : [], map.Width - 1, isDown: false, measure, scratch);
            Find(row, next, region.X, isDown: true, measure, scratch);
            rows[index] = [.. scratch.Steps];
            creases[index] = scratch.Creases.TrueForAll(crease => crease == default) ? null : [.. scratch.Creases];
        });
    }

    /// <summary>Whether any step is worth taking out.</summary>
    public bool Any => rows.Any(row => row.Any(seam => seam.Step != default)) || creases.Any(row => row is not null);

    /// <summary>As <see cref="Jump.Crease"/>, for one of a row's seams.</summary>
    public Vector3 Crease(int y, int index) => creases[y - region.Y]?[index] ?? default;

    public ReadOnlySpan<SeamJump> this[int y] => y >= region.Y && y < region.Bottom ? rows[y - region.Y] : [];

    /// <summary>Whether a pixel must stay bit for bit.</summary>
    public bool IsKept(int x, int y) => map.IsEdit && kept.Contains(x, y) && map[x, y] == Texel.Whole(0, x, y);

    /// <summary>Whether a box is kept, round which pixels may change although they are still in their place.</summary>
    public bool KeepsABox => map.IsEdit && !kept.IsEmpty && kept != new Box(0, 0, map.Width, map.Height);

    /// <summary>For a pixel outside the kept box that is still in its place. For any other it is infinite.</summary>
    public float DistanceFromKept(int x, int y) => kept.Contains(x, y) || map[x, y] != Texel.Whole(0, x, y)
        ? float.PositiveInfinity
        : float.Hypot(x - Math.Clamp(x, kept.X, kept.Right - 1), y - Math.Clamp(y, kept.Y, kept.Bottom - 1));

    /// <summary>The pixels just outside the kept box that meet it without a seam. A correction must end there all the same.</summary>
    public IEnumerable<(int X, int Y)> KeptRim()
    {
        IEnumerable<(int X, int Y, int Dx, int Dy)> edges = !KeepsABox ? [] :
        [
            .. Enumerable.Range(kept.X, kept.Width).SelectMany(x => new[] { (x, kept.Y - 1, 0, 1), (x, kept.Bottom - 1, 0, 1) }),
            .. Enumerable.Range(kept.Y, kept.Height).SelectMany(y => new[] { (kept.X - 1, y, 1, 0), (kept.Right - 1, y, 1, 0) }),
        ];
        return
            from edge in edges
            let next = (X: edge.X + edge.Dx, Y: edge.Y + edge.Dy)
            where edge.X >= 0 && edge.Y >= 0 && next.X < map.Width && next.Y < map.Height
            where IsKept(edge.X, edge.Y) || IsKept(next.X, next.Y)
            where map[edge.X, edge.Y].RunsOnInto(map[next.X, next.Y], edge.Dx, edge.Dy)
            select kept.Contains(edge.X, edge.Y) ? next : (edge.X, edge.Y);
    }

    private static void Find(ReadOnlySpan<Texel> first, ReadOnlySpan<Texel> second, int left, bool isDown,
        IJumpMeasure measure, RowScratch found)
    {
        var (dx, dy, plainStep) = isDown ? (0, 1, Down) : (1, 0, Right);
        ReadOnlySpan<ulong> from = MemoryMarshal.Cast<Texel, ulong>(first), to = MemoryMarshal.Cast<Texel, ulong>(second);
        for (int x = 0; x < second.Length; x++)
        {
            // Most of a map is plain copies, which pass a vector at a time.
            while (x + Vector<ulong>.Count < to.Length && new Vector<ulong>(from[x..]) is var run
                && (new Vector<ulong>(to[x..]) - run ^ new Vector<ulong>(plainStep) | run & new Vector<ulong>(Texel.TurnBits)) == Vector<ulong>.Zero)
            {
                x += Vector<ulong>.Count;
            }

            bool runsOn = (second[x].Bits - first[x].Bits == plainStep && first[x].IsUnturned) || first[x].RunsOnInto(second[x], dx, dy);
            if (!runsOn)
            {
                var (step, crease) = measure.Measure(first[x], second[x], dx, dy);
                found.Steps.Add(new((ushort)(left + x), isDown, step.AsVector3()));
                found.Creases.Add(crease.AsVector3());
            }
        }
    }

    private sealed class RowScratch(int width)
    {
        public Texel[] Row { get; } = new Texel[width];

        public Texel[] Below { get; } = new Texel[width];

        public List<SeamJump> Steps { get; } = [];

        public List<Vector3> Creases { get; } = [];
    }
}
