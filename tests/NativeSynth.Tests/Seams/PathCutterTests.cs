using NativeSynth.Seams;

namespace NativeSynth.Tests.Seams;

public class PathCutterTests
{
    [Fact]
    public void The_path_is_the_cheapest_of_all_connected_paths()
    {
        const int Depth = 4, Height = 7;
        var (random, cutter, overlap) = (new Random(2), new PathCutter(new PatchGeometry(12, Height), new SeamStyle(20_000, 16)), new OverlapLevel(12, Height));
        Pictures.PlaneOf(12, Height, (x, _) => x < Depth ? Claim.Open : Claim.Empty).Pixels.CopyTo(overlap.Claims.Pixels);
        overlap.Survey();
        for (int round = 0; round < 50; round++)
        {
            long cost = cutter.Cut(overlap, Pictures.PlaneOf(12, Height, (_, _) => (uint)random.Next(100)), 0, 0);
            int From(int x, int y) =>
                x is < 0 or >= Depth ? 1 << 20 : cutter.Costs.Right[x, y] + (y + 1 == Height ? 0 : Enumerable.Range(x - 1, 3).Min(next => From(next, y + 1)));
            Assert.Equal(Enumerable.Range(0, Depth).Min(x => From(x, 0)), cost);
            Assert.Equal(cost, Enumerable.Range(0, Height).Sum(y => cutter.Costs.Right[cutter.Taken.Row(y).IndexOf((byte)1) - 1, y]));
        }
    }
}
