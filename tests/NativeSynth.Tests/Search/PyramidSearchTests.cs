using NativeSynth.Analysis;
using NativeSynth.Kernels;
using NativeSynth.Patching;
using NativeSynth.Search;

namespace NativeSynth.Tests.Search;

public class PyramidSearchTests
{
    [Theory]
    [InlineData("gravel")]
    [InlineData("contours")]
    public void Coarse_to_fine_comes_close_to_the_exhaustive_best(string name)
    {
        var (ratios, geometry) = (new List<double>(), new PatchGeometry(64, 64));
        foreach (var (view, window) in Overlaps(name, geometry, 15))
        {
            var (search, found) = (new PyramidSearch([view], geometry), new Shortlist(32));
            search.Scan(window.Levels, null, 0, found, 32);
            for (int level = geometry.SearchLevel - 1; level >= 0; level--)
            {
                search.Refine(level, found.Items, null);
                found.Rerank(12);
            }

            ratios.Add(OverExhaustiveBest(view, window, found.Items[0]));
        }

        Assert.InRange(ratios.Order().ElementAt(ratios.Count / 2), 1, 1.01);
        Assert.InRange(ratios.Max(), 1, 1.15);
    }

    /// <summary>L-shaped overlaps from the bottom of a sample, to be matched in its top, where they do not occur.</summary>
    internal static IEnumerable<(SourceView View, PatchWindow Window)> Overlaps(string name, PatchGeometry geometry, int count, int overlap = 16)
    {
        var exemplar = new SourceSet(SampleReader.Read([Pictures.Sample(name)], new SynthesisOptions()), 0, Pictures.NewJob());
        var whole = new ViewBuilder(exemplar, new ViewRequest(geometry), Pictures.NewJob()).One(0);
        var top = new SourceView(exemplar.Samples[0], default, whole.Levels[0].Crop(new Box(0, 0, 256, 190)), null, geometry.SearchLevel, null);
        for (int i = 0; i < count; i++)
        {
            var canvas = new Canvas(new Extent(geometry.Width, geometry.Height), [(256, 256)], Pictures.NewJob());
            for (int y = 0; y < geometry.Height; y++)
            {
                canvas.Copy(0, y, y < overlap ? geometry.Width : overlap, whole, i * 190 / count, 191 + y, 0);
            }

            var window = new PatchWindow(geometry);
            window.Load(canvas, new Box(0, 0, geometry.Width, geometry.Height));
            yield return (top, window);
        }
    }

    internal static double OverExhaustiveBest(SourceView view, PatchWindow window, Candidate found)
    {
        var query = new PatchQuery(window.Box.Width, window.Box.Height);
        query.Set(window.Levels[0].Guide, window.Levels[0].Compared);
        long best = Pictures.Points(view.Width - window.Box.Width + 1, view.Height - window.Box.Height + 1)
            .Min(at => query.Distance(view.Levels[0], at.X, at.Y));
        return (double)query.Distance(view.Levels[0], found.X, found.Y) / best;
    }
}
