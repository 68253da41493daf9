using NativeSynth.Seams;

namespace NativeSynth.Tests.Seams;

/// <summary>The planes under a cut, and the cut itself, against plain loops.</summary>
public class OverlapTests
{
    private readonly Random random = new(3);

    [Fact]
    public void Halving_pools_costs_and_keeps_the_highest_claim_at_every_width()
    {
        for (int width = 1; width <= 70; width++)
        {
            var fine = Speckled(width, 3 + width % 2);
            var half = new OverlapLevel(width, fine.Height);
            half.Halve(fine);
            Assert.Equal(((width + 1) / 2, 2), (half.Claims.Width, half.OldSeams.Height));
            foreach (var (x, y) in Pictures.Points(half.Width, half.Height))
            {
                IEnumerable<T> Block<T>(Plane<T> plane) where T : unmanaged =>
                    Pictures.Points(2, 2).Select(at => plane.Clamped(2 * x + at.X, 2 * y + at.Y));
                Assert.Equal(Block(fine.Claims).Max(), half.Claims[x, y]);
                Assert.Equal(Block(fine.OldSeams).Sum() / 2, half.OldSeams[x, y]);
            }
        }
    }

    [Fact]
    public void A_survey_lists_what_is_compared_its_rim_and_its_old_seams()
    {
        const int Width = 23, Height = 17;
        var level = Speckled(Width, Height);
        level.Survey();
        level.Survey();
        int[] all = [.. Enumerable.Range(0, Width * Height)];
        int[] known = Array.FindAll(all, at => level.Claims.Data[at] <= Claim.Keep);
        var compared = level.Compared.ToArray()
            .SelectMany(box => Pictures.Points(box.Width, box.Height).Select(at => (box.Y + at.Y) * Width + box.X + at.X));
        Assert.Equal(known, compared.Order());

        var rim = from empty in all
                  from at in known
                  where level.Claims.Data[empty] == Claim.Empty
                  where Math.Abs(empty % Width - at % Width) + Math.Abs(empty / Width - at / Width) == 1
                  select (empty, at);
        Assert.Equal(rim.Order(), level.Rim.ToArray().Order());
        Assert.Equal(all.Where(at => level.OldSeams.Data[at] != 0), level.OnOldSeams.ToArray());
        Assert.Equal(all.Sum(at => level.OldSeams.Data[at]), level.OldSeamCost);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_band_is_what_lies_within_reach_of_a_seam(int reach)
    {
        var labels = Pictures.PlaneOf(40, 21, (_, _) => (byte)(random.Next(60) == 0 ? 1 : 0));
        var band = new Plane<byte>(40, 21).Filled(1);
        Labels.MarkNearSeam(labels, reach, band);
        bool IsOnSeam(int x, int y) => labels.Contains(x, y)
            && new[] { (1, 0), (-1, 0), (0, 1), (0, -1) }.Any(step => labels.Clamped(x + step.Item1, y + step.Item2) != labels[x, y]);
        Assert.All(Pictures.Points(40, 21), at => Assert.Equal(
            Pictures.Points(2 * reach - 1, 2 * reach - 1).Any(near => IsOnSeam(at.X + near.X - reach + 1, at.Y + near.Y - reach + 1)),
            band[at.X, at.Y] == 1));
    }

    /// <summary>With neighbours on one side, on two that are opposite, or all round.</summary>
    [Theory]
    [InlineData(true, false, false)]
    [InlineData(false, true, false)]
    [InlineData(true, true, true)]
    public void A_cut_heeds_the_claims_and_returns_what_it_costs(bool hasLeft, bool hasTopAndBottom, bool hasRight)
    {
        const int Side = 90, Depth = 24;
        var geometry = new PatchGeometry(Side, Side);
        OverlapLevel[] levels =
            [.. OverlapLevel.Planes<byte>(geometry).Select(plane => new OverlapLevel(plane.Width, plane.Height))];
        var full = levels[0];
        foreach (var (x, y) in Pictures.Points(Side, Side))
        {
            int[] depths = [hasLeft ? x : Side, hasRight ? Side - 1 - x : Side, hasTopAndBottom ? Math.Min(y, Side - 1 - y) : Side];
            full.Claims[x, y] = depths.Min() switch { 0 => Claim.Keep, < Depth => Claim.Open, _ => Claim.Empty };
            full.OldSeams[x, y] = full.Claims[x, y] == Claim.Open && random.Next(40) == 0 ? random.Next(300) : 0;
        }

        for (int level = 1; level < levels.Length; level++)
        {
            levels[level].Halve(levels[level - 1]);
        }

        Array.ForEach(levels, level => level.Survey());
        var patch = Pictures.PlaneOf(Side, Side, (x, y) => (uint)(60 + 8 * Hills.At(2 * x, 2 * y) * 3));
        var cutter = new SeamCutter(geometry, SeamStyle.Photograph);
        long exact = cutter.Cut(levels, 0, patch);
        Assert.Equal(Cost(cutter, full), exact);

        cutter.Cut(levels, 0, patch, draft: true);
        Assert.Equal(1, cutter.Reached);
        long quick = cutter.Finish(levels, 0);
        Assert.Equal(Cost(cutter, full), quick);
        Assert.InRange((double)quick / exact, 0.99, 1.0);
    }

    private static long Cost(SeamCutter cutter, OverlapLevel full)
    {
        var (taken, costs) = (cutter.Taken(0), cutter.Costs(0));
        return Pictures.Points(full.Width, full.Height).Sum(at =>
        {
            var (x, y) = at;
            Assert.True(full.Claims[x, y] == Claim.Open || taken[x, y] == (full.Claims[x, y] == Claim.Keep ? 0 : 1));
            long across = taken[x, y] != taken.Clamped(x + 1, y) ? costs.Right[x, y] : 0;
            long down = taken[x, y] != taken.Clamped(x, y + 1) ? costs.Down[x, y] : 0;
            return across + down - taken[x, y] * full.OldSeams[x, y];
        });
    }

    private OverlapLevel Speckled(int width, int height)
    {
        var level = new OverlapLevel(width, height);
        foreach (var (x, y) in Pictures.Points(width, height))
        {
            level.Claims[x, y] = random.Next(3) == 0 ? (Claim)random.Next(4) : Claim.Open;
            level.OldSeams[x, y] = random.Next(4) == 0 ? random.Next(1000) : 0;
        }

        return level;
    }
}
