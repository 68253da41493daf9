using NativeSynth.Analysis;
using NativeSynth.Search;

namespace NativeSynth.Tests.Search;

public class CellSumsTests
{
    [Fact]
    public void The_mean_under_a_box_is_that_of_its_pixels_cells()
    {
        var (random, patch) = (new Random(4), new PatchGeometry(96, 96));
        var sources = Pictures.PlanOf(Pictures.Sample("gravel")).Sources;
        var views = new ViewBuilder(sources, new ViewRequest(patch), Pictures.NewJob()).All();
        var grid = new UseGrid(views, patch);
        float[] values = [.. grid.Areas.Select(_ => random.NextSingle())];
        var sums = new CellSums(grid);
        sums.Fill(values);
        for (int round = 0; round < 100; round++)
        {
            int width = 2 * random.Next(2, 60), height = 2 * random.Next(2, 60);
            var box = new Box(random.Next(257 - width), random.Next(257 - height), width, height);
            float plain = Pictures.Points(width, height)
                .Average(at => values[grid.CellOf(NativeSynth.Mapping.Texel.Whole(0, box.X + at.X, box.Y + at.Y))]);
            Assert.Equal(plain, sums.Mean(views[0], box), 0.001);
        }
    }
}
