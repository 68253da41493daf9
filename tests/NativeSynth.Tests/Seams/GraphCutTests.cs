using NativeSynth.Seams;

namespace NativeSynth.Tests.Seams;

public class GraphCutTests
{
    [Fact]
    public void The_cut_is_the_cheapest_of_all_labelings()
    {
        const int Width = 4, Count = 12;
        var (graph, random) = (new FlowGraph(), new Random(5));
        for (int round = 0; round < 200; round++)
        {
            int[] pulls = [.. Enumerable.Range(0, Count).Select(_ => random.Next(3) == 0 ? 0 : random.Next(-30, 31))];
            var edges = Enumerable.Range(0, Count).SelectMany(i => new[] { (From: i, Side: 0, To: i + 1), (From: i, Side: 1, To: i + Width) })
                .Where(edge => edge.To < Count && (edge.Side == 1 || edge.To % Width != 0))
                    .Select(edge => (edge.From, edge.Side, edge.To, Weight: random.Next(15))).ToArray();
            graph.Reset(Count);
            Array.ForEach(pulls, pull => graph.Pull(graph.Add(), pull));
            Array.ForEach(edges, edge => graph.Join(edge.From + 1, edge.Side, edge.To + 1, edge.Weight));
            graph.Solve();

            int Cost(int onSource) => pulls.Select((pull, i) => Math.Max(0, (onSource >> i & 1) == 1 ? -pull : pull)).Sum()
                + edges.Sum(edge => ((onSource >> edge.From ^ onSource >> edge.To) & 1) * edge.Weight);
            int found = Enumerable.Range(0, Count).Sum(i => graph.IsOnSourceSide(i + 1) ? 1 << i : 0);
            Assert.Equal(Enumerable.Range(0, 1 << Count).Min(Cost), Cost(found));
        }
    }

    [Fact]
    public void The_seam_follows_the_path_on_which_both_pictures_agree()
    {
        static int Path(int y) => 40 + (int)(12 * Math.Sin(y / 14.0));
        var (cutter, overlap) = Overlap((_, _) => 0);
        cutter.Cut(overlap, 0, Pictures.PlaneOf(96, 96, (x, y) => Math.Abs(x - Path(y)) <= 3 ? 0u : 100));
        Assert.All(Enumerable.Range(0, 96), y => Assert.InRange(cutter.Taken(0).Row(y).IndexOf((byte)1), Path(y) - 3, Path(y) + 4));
    }

    [Fact]
    public void An_old_seam_is_covered_when_that_costs_less_than_keeping_it()
    {
        var patch = Pictures.PlaneOf(96, 96, (x, _) => x is > 56 and < 64 ? 0u : x is > 8 and < 16 ? 10u : 100);
        var (cutter, overlap) = Overlap((_, _) => 0);
        cutter.Cut(overlap, 0, patch);
        Assert.Equal(0, cutter.Taken(0)[30, 48]);

        (cutter, overlap) = Overlap((x, _) => x == 30 ? 500 : 0);
        Assert.True(cutter.Cut(overlap, 0, patch) < 0);
        Assert.Equal(1, cutter.Taken(0)[30, 48]);
    }

    private static (SeamCutter, OverlapLevel[]) Overlap(Func<int, int, int> scar)
    {
        var geometry = new PatchGeometry(96, 96);
        OverlapLevel[] levels = [.. OverlapLevel.Planes<byte>(geometry).Select(plane => new OverlapLevel(plane.Width, plane.Height))];
        foreach (var (x, y) in Pictures.Points(96, 96))
        {
            (levels[0].Claims[x, y], levels[0].OldSeams[x, y]) = (x == 0 ? Claim.Keep : x < 80 ? Claim.Open : Claim.Empty, scar(x, y));
        }

        for (int level = 1; level < levels.Length; level++)
        {
            levels[level].Halve(levels[level - 1]);
        }

        Array.ForEach(levels, level => level.Survey());
        return (new SeamCutter(geometry, new SeamStyle(20_000, 16)), levels);
    }
}
