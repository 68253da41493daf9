namespace NativeSynth.Tests.Analysis;

public class ExemplarTests
{
    [Fact]
    public void Many_threads_share_one_and_get_what_the_plain_jobs_give()
    {
        var sample = Pictures.Sample("bricks");
        var exemplar = new Exemplar(sample);
        SynthesisOptions[] jobs =
        [
            .. Enumerable.Range(0, 12).Select(i => new SynthesisOptions
            {
                Seed = (ulong)i, Width = 150 + 20 * i, Height = 200, Method = (SynthesisMethod)(i % 3), Tiling = (Tiling)(i / 3), Mirror = i % 5 == 0,
            }),
        ];
        var images = new Raster[jobs.Length];
        Parallel.For(0, jobs.Length, new() { MaxDegreeOfParallelism = 6 }, i => images[i] = exemplar.Synthesize(jobs[i]).Image);
        Assert.All(jobs.Zip(images), each => Pictures.AssertSame(Synthesizer.Synthesize(sample, each.First).Image, each.Second));
    }

    [Fact]
    public void Neither_its_jobs_nor_a_change_to_the_sample_change_it()
    {
        var (sample, small) = (Pictures.Sample("discs"), new SynthesisOptions { Width = 200, Height = 200 });
        var exemplar = new Exemplar(sample);
        var first = exemplar.Synthesize(small).Image;
        Pictures.AssertSame(Synthesizer.Pattern(sample, new() { Width = 99, Height = 99 }).Image, exemplar.Pattern(new() { Width = 99, Height = 99 }).Image);
        Assert.Throws<OperationCanceledException>(() => exemplar.Synthesize(small with { Patch = 30 }, null, new CancellationToken(canceled: true)));
        sample.Row(100).Clear();
        Pictures.AssertSame(first, exemplar.Synthesize(small).Image);
    }

    [Fact]
    public void What_belongs_to_the_analysis_is_refused_in_a_job()
    {
        var gravel = Pictures.Sample("gravel");
        var exemplar = new Exemplar([gravel, gravel]);
        Assert.Contains("`SourceMasks` is part of the analysis", Pictures.Refusal(() => exemplar.Synthesize(new() { SourceMasks = [gravel, gravel] })));
        Assert.Contains("`Lattice`", Pictures.Refusal(() => exemplar.Synthesize(new() { Lattice = Lattice.Off })));
        Assert.Contains("`Patch`", Pictures.Refusal(() => exemplar.Synthesize(new() { Patch = 1 })));
        Assert.Contains("one sample", Pictures.Refusal(() => exemplar.Pattern()));
    }
}
