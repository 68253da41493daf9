using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Units;

namespace NativeSynth.Layouts;

/// <summary>
/// Completes the stones of an edit. Its patches have made the joints meet, but their seams run through stones. So the joints are carried
/// through the map, and each mesh that has a seam in it gets one whole stone.
/// </summary>
/// <param name="paving">Of the one picture.</param>
/// <param name="guide">That picture.</param>
/// <param name="open">What may change in it.</param>
/// <param name="extent">Its size, and the axes on which it is to wrap.</param>
internal sealed class Refacing(Paving paving, Plane<uint> guide, Plane<byte> open, Extent extent)
{
    /// <summary>The distance in guide levels between a stone's colour and what stays of the old one that costs as much as a stretch by a tenth.</summary>
    private const float Mismatch = 8;

    /// <summary>A mesh with less than this share of the smallest stone is a crumb, and one with less than the second on seams is whole.</summary>
    private const float Crumb = 0.6f, FewSeams = 0.003f;

    /// <summary>Changes a map whose texels are in the picture's own coordinates.</summary>
    public void Apply(TexelGrid map, bool keepsPixels, Workers workers)
    {
        // A margin round a wrap lets the stones that lie across it be seen whole.
        int margin = (int)paving.Stones.Max(stone => (stone.Outline.Most - stone.Outline.Least).Length());
        var box = extent.Clip(Masks.Bounds(open, 0, 0).Grown(margin));
        var (joints, mask) = (new Plane<byte>(box.Width, box.Height), paving.Joints[0]);
        Texel At(int x, int y) => map[extent.Column(box.X + x), extent.Row(box.Y + y)];
        workers.ForRows(box.Width, box.Height, y =>
        {
            for (int x = 0; x < box.Width; x++)
            {
                joints[x, y] = mask.At(At(x, y).Position.NearestX, At(x, y).Position.NearestY);
            }
        });

        var meshes = new Meshes(joints, new Plane<byte>(box.Width, box.Height).Filled(Masks.On), Crumb * paving.Stones.Min(stone => stone.Outline.Area));
        var pixels = Enumerable.Range(0, joints.Pixels.Length).ToLookup(i => meshes.Labels.Data[i], i => (X: i % box.Width, Y: i / box.Width));
        bool IsSeam((int X, int Y) at) => joints[at.X, at.Y] == 0 && !(At(at.X, at.Y).RunsOnInto(At(at.X + 1, at.Y), 1, 0) && At(at.X, at.Y).RunsOnInto(At(at.X, at.Y + 1), 0, 1));
        Meshes.Mesh[] cut =
        [
            .. meshes.All.Where(mesh => !mesh.IsCut && new Box(-box.X, -box.Y, extent.Width, extent.Height).Contains((int)mesh.Centre.X, (int)mesh.Centre.Y))
                .Where(mesh => pixels[mesh.Label].Count(IsSeam) > FewSeams * mesh.Area),
        ];

        var yard = new StoneYard(paving, [default]);
        List<(Vector2 At, int Number)> chosen = [];
        foreach (var mesh in cut)
        {
            workers.Poll();
            var (outline, corner) = (meshes.OutlineOf(mesh), new Vector2(box.X, box.Y));
            (int X, int Y) Place((int X, int Y) at) => (extent.Column(box.X + at.X), extent.Row(box.Y + at.Y));
            Vector3[] staying = [.. pixels[mesh.Label].Where(at => joints[at.X, at.Y] == 0).Select(Place).Where(at => open[at.X, at.Y] == 0).Select(at => Levelled.Colour(guide[at.X, at.Y]))];
            var colour = staying.Aggregate(Vector3.Zero, Vector3.Add) / Math.Max(1, staying.Length);
            bool IsNear(Vector2 at) => Vector2.DistanceSquared(at, corner + mesh.Centre) < 3 * paving.MeanArea;
            float Cost(TurnedStone stone) => 100 * outline.Misfit(stone.Outline)
                + (staying.Length > 0 ? Vector3.Distance(stone.Stone.Colour, colour) / Mismatch : 0)
                + (IsNear(stone.Stone.Centre) || chosen.Exists(other => other.Number == stone.Number && IsNear(other.At)) ? 4 : 0);

            var best = yard.Stones.MinBy(Cost)!;
            chosen.Add((corner + mesh.Centre, best.Number));
            float meanStretch = MathF.Sqrt(best.Outline.Area / outline.Area);
            foreach (var at in pixels[mesh.Label])
            {
                if (Place(at) is var (x, y) && open[x, y] != 0)
                {
                    var offset = new Vector2(at.X + 0.5f, at.Y + 0.5f) - mesh.Centre;
                    var (bearing, length) = Outline.Polar(offset);
                    var from = StonePainter.Source(offset, bearing, length * outline.Gauge(bearing), outline, best, meanStretch);
                    map.Row(y)[x] = new(0, new FinePoint(Sheet.Fine(from.X, guide.Width, false, keepsPixels), Sheet.Fine(from.Y, guide.Height, false, keepsPixels)));
                }
            }
        }
    }
}
