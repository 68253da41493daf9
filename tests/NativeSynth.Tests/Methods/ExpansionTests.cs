using NativeSynth.Methods.Filling;

namespace NativeSynth.Tests.Methods;

public class ExpansionTests
{
    [Fact]
    public void A_cut_never_raises_the_energy_and_nearly_always_finds_the_best_move()
    {
        var random = new Random(2);
        var hole = new Box(10, 10, 3, 3);
        int best = 0;
        for (int round = 0; round < 40; round++)
        {
            var guide = Pictures.PlaneOf(24, 24, (x, y) => (uint)(100 + 2 * x + random.Next(12)));
            var open = Pictures.PlaneOf(24, 24, (x, y) => hole.Contains(x, y) ? Masks.On : (byte)0);
            var map = new ShiftMap(new FillLevel(new Extent(24, 24), guide, open, Masks.Invert(open), guide, Masks.Invert(open)));
            var expansion = new Expansion(map);
            expansion.Offer(hole, (random.Next(-2, 3), -5));
            expansion.Offer(hole, (random.Next(-2, 3), 5));
            var (offset, before) = ((X: random.Next(-2, 3), Y: -8), map.Energy());
            long least = LeastByTrial(map, offset);
            expansion.Offer(hole, offset);
            Assert.InRange(map.Energy(), least, before);
            best += map.Energy() <= least + map.Nodes.Length ? 1 : 0;
        }

        Assert.InRange(best, 38, 40);
    }

    /// <summary>Tries every subset of the nodes, and leaves the map as it was.</summary>
    private static long LeastByTrial(ShiftMap map, (int X, int Y) offset)
    {
        int[] own = [.. map.Nodes.Select(node => node.From)];
        long least = long.MaxValue;
        for (int subset = (1 << own.Length) - 1; subset >= 0; subset--)
        {
            for (int id = 0; id < own.Length; id++)
            {
                map.Set(id, (subset >> id & 1) == 0 ? own[id] : map.Level.IndexOf(map.Nodes[id].X + offset.X, map.Nodes[id].Y + offset.Y));
            }

            least = Math.Min(least, map.Energy());
        }

        return least;
    }
}
