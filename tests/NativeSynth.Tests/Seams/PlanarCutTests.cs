using NativeSynth.Seams;

namespace NativeSynth.Tests.Seams;

public class PlanarCutTests
{
    private const int Width = 6, Height = 6;

    /// <summary>Rows of a grid: 0 and 1 are settled labels, and a dot is open.</summary>
    [Theory]
    [InlineData("000000 0....0 0...11 0..111 001111 001111")]
    [InlineData("0...11 0...11 0...11 0...11 0...11 001111")]
    [InlineData("111111 111111 1..... ...... ....00 000000")]
    [InlineData("000000 000000 0....0 0....0 0.11.0 0.11.0")]
    [InlineData("1...00 ....00 ...000 000000 000000 000000")]
    [InlineData("0.11.0 0.11.0 0.11.0 0.11.0 0.11.0 0.11.0")]
    [InlineData("1.00.1 1.00.1 1.00.1 1.00.1 1.00.1 1.00.1")]
    public void The_path_costs_what_the_best_of_all_labellings_does(string rows)
    {
        var (random, cut) = (new Random(1), new PlanarCut(Width, Height));
        for (int round = 0; round < 20; round++)
        {
            var (labels, open, costs) = Grid(rows, random);
            Assert.True(cut.TrySolve(labels, open, costs));
            Assert.Equal(Best(labels, open, costs), Cost(labels.Data, costs));
        }
    }

    /// <summary>
    /// A ring is closed blindly. Two seams in one open area may also join its ends the other way round.
    /// </summary>
    [Theory]
    [InlineData("000000 0....0 0.11.0 0.11.0 0....0 000000", 1.04)]
    [InlineData("0.11.0 0.11.0 0....0 0....0 0.11.0 001100", 1)]
    public void Where_a_harder_shape_is_solved_it_costs_little_more_than_the_best(string rows, double most)
    {
        var (random, cut) = (new Random(1), new PlanarCut(Width, Height));
        var solved = Enumerable.Range(0, 40).Select(_ => Grid(rows, random))
            .Where(grid => cut.TrySolve(grid.Labels, grid.Open, grid.Costs)).ToList();
        Assert.InRange(solved.Count, 10, 40);
        double found = solved.Sum(grid => Cost(grid.Labels.Data, grid.Costs));
        Assert.InRange(found / solved.Sum(grid => Best(grid.Labels, grid.Open, grid.Costs)), 1, most);
    }

    [Theory]
    [InlineData("111111 1....1 1.00.1 1.00.1 1....1 111111")]
    [InlineData("0...11 0...11 0..101 0...11 0...11 0...11")]
    public void A_hole_or_an_island_is_left_to_the_flow(string rows)
    {
        var (labels, open, costs) = Grid(rows, new Random(1));
        byte[] before = labels.Pixels.ToArray();
        Assert.False(new PlanarCut(Width, Height).TrySolve(labels, open, costs));
        Assert.Equal(before, labels.Pixels);
    }

    private static (Plane<byte> Labels, Plane<byte> Open, SeamCosts Costs) Grid(string rows, Random random)
    {
        var costs = new SeamCosts(Width, Height, SeamStyle.Photograph);
        for (int i = 0; i < Width * Height; i++)
        {
            (costs.Right.Data[i], costs.Down.Data[i]) = (random.Next(1, 50), random.Next(1, 50));
        }

        Plane<byte> Where(char sign) => Pictures.PlaneOf(Width, Height, (x, y) => (byte)(rows[y * (Width + 1) + x] == sign ? 1 : 0));
        return (Where('1'), Where('.'), costs);
    }

    private static int Best(Plane<byte> labels, Plane<byte> open, SeamCosts costs)
    {
        int[] free = [.. Enumerable.Range(0, Width * Height).Where(i => open.Data[i] == 1)];
        return Enumerable.Range(0, 1 << free.Length).Min(bits => Cost(Relabelled(labels, free, bits), costs));
    }

    private static byte[] Relabelled(Plane<byte> labels, int[] free, int bits)
    {
        byte[] copy = labels.Pixels.ToArray();
        for (int i = 0; i < free.Length; i++)
        {
            copy[free[i]] = (byte)(bits >> i & 1);
        }

        return copy;
    }

    private static int Cost(byte[] labels, SeamCosts costs)
    {
        int total = 0;
        for (int i = 0; i < Width * Height; i++)
        {
            total += (i + 1) % Width > 0 && labels[i] != labels[i + 1] ? costs.Right.Data[i] : 0;
            total += i + Width < Width * Height && labels[i] != labels[i + Width] ? costs.Down.Data[i] : 0;
        }

        return total;
    }
}
