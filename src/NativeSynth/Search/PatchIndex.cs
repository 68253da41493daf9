using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Seams;

namespace NativeSynth.Search;

/// <summary>
/// The kd-tree of Lee, Chern and Wang. Each patch is described by its four boundaries, and, for transfer, by its centre
/// in a control picture. Each description is first projected onto its principal components.
/// </summary>
internal sealed class PatchIndex
{
    private const int DefaultStep = 3, MostByDefault = 16_000, MostPatches = 500_000, Examples = 192, LargestBlock = 100;

    private readonly List<(int View, int X, int Y)> places = [];
    private readonly (Box Box, BlockBasis Basis)[] parts;
    private readonly int level, firstBoundary;
    private readonly KdTree tree;

    /// <summary>Indexes one patch in every <paramref name="step"/> columns and rows. A <paramref name="control"/> belongs to the only view.</summary>
    public PatchIndex(SourceView[] views, PatchGeometry geometry, double overlap, int? step, Plane<uint>? control, Job job)
    {
        double area = views.Sum(view => (double)view.UsableArea);
        ListPlaces(views, geometry, Math.Max(step ?? DefaultStep << geometry.WorkLevel, (int)Math.Sqrt(area / (step is null ? MostByDefault : MostPatches))));
        while (level < SeamCutter.LevelCount(geometry) && Math.Min(geometry.Width, geometry.Height) >> level >= 8
            && (geometry.Width >> level) * (geometry.Height >> level) > (control is null ? 9 : 1) * LargestBlock)
        {
            level++;
        }

        Plane<uint>[] guides = [.. views.Select(view => Averaged(view.Levels[0], job))];
        Plane<uint>[] controls = control is null ? [] : [Averaged(control, job)];
        firstBoundary = controls.Length;
        Plane<uint> PlaneOf(int part, int view) => part < firstBoundary ? controls[view] : guides[view];

        var whole = new Box(0, 0, geometry.Width >> level, geometry.Height >> level);
        Box[] boxes = [.. controls.Select(_ => whole), .. Boundaries(whole, overlap, splitCorners: control is null)];

        // Blocks of one size share a basis, since a texture looks alike everywhere.
        int[] twins = [.. boxes.Select((box, part) =>
            part < firstBoundary ? part : Array.FindIndex(boxes, firstBoundary, other => (other.Width, other.Height) == (box.Width, box.Height)))];
        var bases = new BlockBasis[boxes.Length];
        job.For(boxes.Length, part => bases[part] = twins[part] != part ? null! : new BlockBasis(boxes[part].Width, boxes[part].Height, 1 << level,
            [.. Enumerable.Range(0, Examples).Select(i => places[Hash.Below(Hash.Of(0, i), places.Count)]).Select(place => (PlaneOf(part, place.View), place.X, place.Y))]));
        parts = [.. boxes.Select((box, part) => (box, bases[twins[part]]))];

        var points = new Vector256<float>[places.Count * parts.Length];
        job.ForRows(64, places.Count, i =>
        {
            for (int part = 0; part < parts.Length; part++)
            {
                var (box, basis) = parts[part];
                points[i * parts.Length + part] = basis.Project(
                    PlaneOf(part, places[i].View), places[i].X + (box.X << level), places[i].Y + (box.Y << level), 1 << level);
            }
        });
        tree = new KdTree(points, parts.Length, [.. Enumerable.Range(0, parts.Length).Where(part => boxes[part].X == 0 || boxes[part].Y == 0)]);
    }

    /// <summary>The side of the blocks that the index sees as one pixel, as a power of two.</summary>
    public int Level => level;

    /// <summary>The top and bottom boundaries run the full width, unless their corners are parts of their own.</summary>
    private static IEnumerable<Box> Boundaries(Box patch, double overlap, bool splitCorners)
    {
        int side = Math.Max(1, (int)(patch.Width * overlap)), top = Math.Max(1, (int)(patch.Height * overlap));
        int[] columns = [0, side, Math.Max(side, patch.Width - side), patch.Width], rows = [0, top, Math.Max(top, patch.Height - top), patch.Height];
        Box Cell(int column, int row) => Box.Between(columns[column], rows[row], columns[column + 1], rows[row + 1]);
        Box[] Across(int row) => splitCorners ? [Cell(0, row), Cell(1, row), Cell(2, row)] : [Box.Between(0, rows[row], patch.Width, rows[row + 1])];
        return Across(0).Concat([Cell(0, 1), Cell(2, 1)]).Concat(Across(2)).Where(box => !box.IsEmpty);
    }

    private void ListPlaces(SourceView[] views, PatchGeometry geometry, int step)
    {
        for (; step > 0 && places.Count == 0; step /= 2)
        {
            for (int view = 0; view < views.Length; view++)
            {
                for (int y = 0; y + geometry.Height <= views[view].Height; y += step)
                {
                    for (int x = 0; x + geometry.Width <= views[view].Width; x += step)
                    {
                        if (views[view].Allows(x, y, geometry.Width, geometry.Height))
                        {
                            places.Add((view, x, y));
                        }
                    }
                }
            }
        }
    }

    /// <summary>Each pixel becomes the mean of the block that starts there: a pyramid level at every offset.</summary>
    private Plane<uint> Averaged(Plane<uint> plane, Workers workers)
    {
        for (int reach = 1; reach < 1 << level; reach *= 2)
        {
            Plane<uint> from = plane, to = plane = new Plane<uint>(plane.Width, plane.Height);
            workers.ForRows(from.Width, from.Height - reach, y =>
            {
                Span<uint> upper = from.Row(y), lower = from.Row(y + reach), row = to.Row(y);
                for (int x = 0; x < row.Length - reach; x++)
                {
                    row[x] = GuidePixel.Mean(upper[x], upper[x + reach], lower[x], lower[x + reach]);
                }
            });
        }

        return plane;
    }

    /// <summary>One worker's way into the index.</summary>
    internal sealed class Searcher(PatchIndex index)
    {
        private const int PointsPerResult = 24;

        private readonly Vector256<float>[] query = new Vector256<float>[index.parts.Length];
        private readonly float[] weights = new float[index.parts.Length];
        private readonly Plane<uint> block = new(index.parts.Max(part => part.Box.Width), index.parts.Max(part => part.Box.Height));
        private readonly KdTree.Scratch scratch = new();

        /// <summary>Adds about the nearest patches to <paramref name="found"/>. The pictures are at the index's level, and known wherever there are no claims.</summary>
        public void Find(Plane<uint> guide, Plane<Claim>? claims, float boundaryWeight, Plane<uint>? control, int count, ulong random, List<Candidate> found)
        {
            for (int part = 0; part < query.Length; part++)
            {
                bool isControl = part < index.firstBoundary;
                float known = Describe(part, isControl ? control! : guide, isControl ? null : claims);
                weights[part] = isControl ? 1 : known > 0.6f ? boundaryWeight : 0;
            }

            if (!weights.AsSpan().ContainsAnyExcept(0f))
            {
                for (int i = 0; i < count; i++)
                {
                    Add(Hash.Below(Hash.Of(random, i), index.places.Count), found);
                }

                return;
            }

            index.tree.Search(query, weights, count, 128 + PointsPerResult * count, scratch);
            foreach (var (place, _) in scratch.Nearest.UnorderedItems)
            {
                Add(place, found);
            }
        }

        private void Add(int place, List<Candidate> found) =>
            found.Add(new Candidate(index.places[place].View, index.places[place].X, index.places[place].Y, 0, 1));

        /// <summary>Projects one part of the query, and returns the share of it that is known.</summary>
        private float Describe(int part, Plane<uint> pixels, Plane<Claim>? claims)
        {
            var (box, basis) = index.parts[part];
            if (claims is null && pixels.Contains(box.Right - 1, box.Bottom - 1))
            {
                query[part] = basis.Project(pixels, box.X, box.Y, 1);
                return 1;
            }

            block.Reshape(box.Width, box.Height);
            int known = 0;
            for (int y = 0; y < box.Height; y++)
            {
                for (int x = 0; x < box.Width; x++)
                {
                    bool isKnown = claims is null || (claims.Contains(box.X + x, box.Y + y) && claims[box.X + x, box.Y + y] <= Claim.Keep);
                    block[x, y] = isKnown ? pixels.Clamped(box.X + x, box.Y + y) : basis.Neutral;
                    known += isKnown ? 1 : 0;
                }
            }

            query[part] = basis.Project(block, 0, 0, 1);
            return (float)known / (box.Width * box.Height);
        }
    }
}
