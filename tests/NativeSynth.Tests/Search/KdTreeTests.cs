using System.Runtime.Intrinsics;
using NativeSynth.Methods.Quilting;
using NativeSynth.Seams;
using NativeSynth.Search;

namespace NativeSynth.Tests.Search;

public class KdTreeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(900)]
    public void With_no_budget_the_tree_is_exact(int count)
    {
        var random = new Random(count);
        Vector256<float>[] Parts(int length) =>
            [.. Enumerable.Range(0, length).Select(_ => Vector256.Create([.. Enumerable.Range(0, 8).Select(_ => random.NextSingle())]))];
        var (points, query, scratch) = (Parts(2 * count), Parts(2), new KdTree.Scratch());
        new KdTree(points, 2, [0, 1]).Search(query, [0, 1], 5, int.MaxValue, scratch);
        var expected = Enumerable.Range(0, count).OrderBy(i => Vector256.Sum((points[2 * i + 1] - query[1]) * (points[2 * i + 1] - query[1]))).Take(5);
        Assert.Equal(expected.Order(), scratch.Nearest.UnorderedItems.Select(item => item.Element).Order());
    }

    [Theory]
    [InlineData("gravel")]
    [InlineData("grass")]
    [InlineData("cells")]
    public void The_median_cost_is_within_a_tenth_of_the_exhaustive_best(string name)
    {
        var (ratios, geometry) = (new List<double>(), new PatchGeometry(64, 64));
        PatchIndex? index = null;
        foreach (var (view, window) in PyramidSearchTests.Overlaps(name, geometry, 21))
        {
            index ??= new PatchIndex([view], geometry, 0.25, 3, null, Pictures.NewJob());
            var placer = new QuiltPlacer([view], geometry, index, SeamStyle.Photograph);
            ratios.Add(PyramidSearchTests.OverExhaustiveBest(view, window, placer.Match(window, null, 0)));
        }

        Assert.InRange(ratios.Order().ElementAt(ratios.Count / 2), 1, 1.1);
    }
}
