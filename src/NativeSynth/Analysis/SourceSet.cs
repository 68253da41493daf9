using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Analysis;

/// <summary>The samples of a job as the methods see them: guide planes first, then views once the patch size is known.</summary>
internal sealed class SourceSet
{
    /// <summary>Bicubic sampling reaches this far, so patches keep that far from what a mask forbids.</summary>
    private const int SamplingReach = 2;

    private const int BytesPerSamplePixel = 16, FewestPlaces = 64;

    private readonly Job job;
    private readonly Plane<byte>?[] usable;
    private TextureScale? scale;
    private bool? isVeined;

    public SourceSet(IReadOnlyList<Sample> samples, double guideWeight, Job job, bool followCourses = true)
    {
        (Samples, this.job) = (samples, job);
        Limits.CheckMemory(BytesPerSamplePixel * samples.Sum(sample => (long)sample.Width * sample.Height), "the analysis of the samples");
        Projection = new GuideProjection(samples, guideWeight);
        Guides = [.. samples.Select(sample => Projection.Project(sample, job))];
        usable = [.. samples.Select(sample => KeepAway(sample.Usable))];
        IsDrawing = TextureScale.FlatShare(Guides[^1]) > 0.4;
        for (int i = 0; i < Guides.Length && followCourses && !IsDrawing; i++)
        {
            Courses.Emphasize(Guides[i], samples[i].Usable, job);
        }
    }

    public IReadOnlyList<Sample> Samples { get; }

    public GuideProjection Projection { get; }

    public Plane<uint>[] Guides { get; }

    /// <summary>The sample that only gives context, such as a picture that is filled from another one.</summary>
    public int? ContextOnly { get; init; }

    public IReadOnlyList<Turn> Turns { get; init; } = [default];

    public bool SamplesTile { get; init; }

    public TextureScale Scale => scale ??= TextureScale.Measure(Guides[Sources.First()], job);

    /// <summary>Whether the sample is drawn art, with flat stretches in which a broken line cannot hide.</summary>
    public bool IsDrawing { get; }

    /// <summary>Whether the sample is a photograph of long, flowing lines, such as marble or wood, across which any seam shows.</summary>
    public bool IsVeined =>
        isVeined ??= !IsDrawing && TextureScale.Coherence(Guides[Sources.First()]) > 0.55 && !Waves.HasLattice(Guides[Sources.First()], job);

    /// <summary>
    /// How hard even use can be pressed, up to 1. A photograph of only a few courses has few places that are in step with
    /// a neighbour, and pressing would choose one that is not.
    /// </summary>
    public float Variety => IsDrawing || Scale.Period == 0 ? 1 : (float)Math.Clamp(Scale.Repeats(Guides[Sources.First()]) / 4 - 1, 0.15, 1);

    public int ShortestSide => Sources.Min(i => Math.Min(Samples[i].Width, Samples[i].Height));

    private IEnumerable<int> Sources => Enumerable.Range(0, Samples.Count).Where(i => i != ContextOnly);

    public static Turn[] TurnsFor(bool rotate, bool mirror) =>
    [
        .. from quarters in Enumerable.Range(0, 4)
           from mirrored in Enumerable.Range(0, 2).Select(side => side == 1)
           where (mirror || !mirrored) && (rotate || quarters == 0 || (mirror && quarters == 2))
           select new Turn(quarters, mirrored),
    ];

    /// <summary>The user's patch if it fits; otherwise the method's wish, shrunk until the samples and their masks leave it room to move.</summary>
    public PatchGeometry ChoosePatch(int? given, int wish, double largestShare, double elongation = 1)
    {
        if (given is { } side)
        {
            var smallest = Samples[Sources.MinBy(i => Math.Min(Samples[i].Width, Samples[i].Height))];
            string name = $"{smallest.Image.Called("the sample")} ({smallest.Width}x{smallest.Height})";
            return side > ShortestSide ? throw new InputException($"`Patch` {side} is larger than {name}")
                : Places(new(side, side)) == 0 ? throw new InputException($"`Patch` {side} fits nowhere in the usable part of {name}")
                : new(side, side);
        }

        int Fit(int size, double stretch = 1) =>
            Math.Min(size, Math.Max((int)(stretch * Math.Min(wish, size * largestShare)), Math.Min(size * 2 / 3 + 1, Math.Min(wish, 24))));
        var patch = Turns.Any(turn => turn.Quarters % 2 == 1)
            ? new PatchGeometry(Fit(ShortestSide), Fit(ShortestSide))
            : new PatchGeometry(Fit(Sources.Min(i => Samples[i].Width), elongation), Fit(Sources.Min(i => Samples[i].Height), 1 / elongation));
        while (Sources.All(i => usable[i] is not null) && patch != new PatchGeometry(1, 1) && Places(patch) < FewestPlaces)
        {
            patch = new(Math.Max(1, patch.Width * 4 / 5), Math.Max(1, patch.Height * 4 / 5));
        }

        return patch;
    }

    /// <summary>
    /// The patch for growing a sample: many grains or two periods wide, since every seam is a risk. In a photograph
    /// it lies along the grain; a drawing's lines wander too far for that, and need the room to be cut between.
    /// </summary>
    public PatchGeometry ChooseLargePatch(int? given) =>
        ChoosePatch(given, (int)Math.Max(143, Math.Max(40 * Scale.Grain, 2 * Scale.Period)), 0.56, IsDrawing ? 1 : Scale.Elongation);

    /// <summary>Every source in every turn. <paramref name="features"/> holds each sample's feature lines at the work level.</summary>
    public SourceView[] BuildViews(PatchGeometry patch, Plane<byte>[]? features = null)
    {
        var kinds = Sources.SelectMany(_ => Turns, (index, turn) => (Index: index, Turn: turn)).ToArray();
        long bytesPerPixel = 8 + (features is null ? 0 : 24 >> 2 * patch.WorkLevel);
        Limits.CheckMemory(bytesPerPixel * kinds.Sum(kind => (long)Guides[kind.Index].Pixels.Length), "the index of the samples");
        var views = new SourceView[kinds.Length];
        for (int i = 0; i < views.Length; i++)
        {
            views[i] = BuildView(kinds[i].Index, kinds[i].Turn, patch, features?[kinds[i].Index], i > 0 ? views[0].Mean : null);
        }

        return views;
    }

    private static Plane<byte>? KeepAway(Plane<byte>? mask) =>
        mask is not null && Masks.Invert(Masks.Grow(Masks.Invert(mask), SamplingReach)) is var inner && Masks.Any(inner) ? inner : mask;

    public SourceView BuildView(int index, Turn turn, PatchGeometry patch, Plane<byte>? lines, uint? mean = null)
    {
        job.Poll();
        Plane<T> Arrange<T>(Plane<T> plane) where T : unmanaged =>
            turn.Apply(plane) is var turned && SamplesTile
                ? turned.Repeated(new Box(0, 0, turned.Width + patch.Width - 1, turned.Height + patch.Height - 1))
                : turned;

        var guide = Arrange(Guides[index]);
        FeatureIndex? features = null;
        if (lines is not null)
        {
            bool asDetected = turn.IsIdentity && !SamplesTile;
            var sample = Samples[index];
            lines = asDetected
                ? lines
                : FeatureLines.Reduce(Arrange(FeatureLines.Enlarge(lines, sample.Width, sample.Height, patch.WorkLevel)), patch.WorkLevel);
            features = new FeatureIndex(lines, job);
            guide = features.AddNearness(guide, patch.WorkLevel, job);
        }

        return new SourceView(Samples[index], turn, guide, usable[index] is { } mask ? Arrange(mask) : null, patch.SearchLevel, mean) { Features = features };
    }

    /// <summary>Counts, up to a few, the places on the search's grid where a patch fits, in the turn that has the fewest.</summary>
    private int Places(PatchGeometry patch) => Turns.Min(turn => Sources.Sum(index =>
    {
        if (usable[index] is not { } mask)
        {
            return FewestPlaces;
        }

        mask = turn.Apply(mask);
        var forbidden = AreaSums.Of(mask, value => value == 0 ? 1 : 0);
        int count = 0, step = 1 << patch.SearchLevel;
        for (int y = 0; y + patch.Height <= mask.Height && count < FewestPlaces; y += step)
        {
            for (int x = 0; x + patch.Width <= mask.Width; x += step)
            {
                count += forbidden.Sum(x, y, patch.Width, patch.Height) == 0 ? 1 : 0;
            }
        }

        return count;
    }));
}
