using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Lattices;
using NativeSynth.Units;

namespace NativeSynth.Analysis;

/// <summary>What was measured of the samples, on their usable pixels and over all of them. Only a <see cref="Plan"/> draws conclusions from it.</summary>
internal sealed record Profile
{
    /// <summary>The sides of the cells, in thumbnail pixels, over which edges count as one line and as one flow.</summary>
    private const int LineCell = 6, FlowCells = 8;

    /// <summary>With less flat ground than this, nothing lies on a ground.</summary>
    private const float LeastGround = 0.3f;

    /// <summary>The shift along each axis at which the texture stops resembling itself.</summary>
    public required Vector2 Grain { get; init; }

    /// <summary>The share of the area that is flat beside the edges.</summary>
    public required float Flatness { get; init; }

    /// <summary>How well edges agree on a direction over a few pixels, from 0 to 1: low for sand, high for cracks and outlines.</summary>
    public required float Linearity { get; init; }

    /// <summary>The same over a wider cell: high only where many lines run side by side, as in marble and wood.</summary>
    public required float Coherence { get; init; }

    /// <summary>How far the edges come in close pairs, as the two sides of thin lines. Zero where they part regions.</summary>
    public required float Thinness { get; init; }

    /// <summary>The lines' power vector over their energy. Its length is 1 if all run one way.</summary>
    public required Vector2 Direction { get; init; }

    /// <summary>
    /// The share of the area that runs that way. One strong line, such as a horizon, can set the direction alone.
    /// </summary>
    public required float DirectedShare { get; init; }

    /// <summary>The share of the variance that is a change of light across the sample.</summary>
    public required float UnevenLight { get; init; }

    /// <summary>The typical side of the separate elements that lie on a plain ground, or null if the samples are not made so.</summary>
    public required float? ElementSize { get; init; }

    public required Repeat? Repeat { get; init; }

    /// <summary>Of one sample that has no repeat or units as a whole: the part of it that does repeat, if any.</summary>
    public RegularCore? Core { get; init; }

    /// <summary>How each sample lies on <see cref="Repeat"/>, by its index.</summary>
    public required IReadOnlyDictionary<int, Drift> Drifts { get; init; }

    /// <summary>Of each sample that is drawn from, by its index, in the order of their content.</summary>
    public Dictionary<int, Thumbnail> Thumbnails { get; init; } = [];

    /// <summary>The axes on which every sample already tiles.</summary>
    public Tiling Wraps { get; init; }

    /// <summary>Null if the samples have none, or the user refused them.</summary>
    public UnitSet? Units { get; init; }

    /// <summary>The lines that run through the samples, likewise.</summary>
    public RunningGrain? Runs { get; init; }

    /// <summary>Whether straight lines cross them, likewise.</summary>
    public bool IsRuled { get; init; }

    public static Profile Measure(SourceSet sources, Overrides given, Job job)
    {
        var thumbnails = sources.Sources.ToDictionary(i => i, i => Thumbnail.Of(sources.Guides[i], sources.Samples[i].Usable));
        var ((found, core), (each, survey)) = job.Both(() => FindRepeat(sources, given.Lattice, thumbnails[sources.Sources[0]], job), () =>
        {
            Profile[] measured = [.. sources.Sources.Select(i => MeasureOne(sources.Guides[i], sources.Samples[i].Usable, thumbnails[i], job))];
            return (measured, sources.Sources.Zip(measured, (i, one) => SurveyOne(sources, i, given.Units, one)).Aggregate((all, one) => all.With(one)));
        });
        survey = sources.Samples.All(sample => sample.Joints is null) ? survey.Beside(found?.Basis) : survey;
        var wraps = survey.Units is Masonry ? survey.Wraps : sources.Sources.Aggregate(survey.Wraps, (all, i) => all & Closing(found, sources.Samples[i]));

        // What meets itself round a wrap was not photographed aslant.
        var (repeat, drifts) = RegisterAll(sources, wraps != Tiling.None ? found?.Rigid() : found, isGiven: given.Lattice is not null, job);
        float[] areas = [.. sources.Sources.Select(i => thumbnails[i].UsableArea * MathF.Pow(4, thumbnails[i].Level) + 1)];
        float Mean(Func<Profile, float> measure) => each.Zip(areas, (profile, area) => measure(profile) * area).Sum() / areas.Sum();
        return new()
        {
            Grain = new(Mean(one => one.Grain.X), Mean(one => one.Grain.Y)),
            Flatness = Mean(one => one.Flatness),
            Linearity = Mean(one => one.Linearity),
            Coherence = Mean(one => one.Coherence),
            Thinness = Mean(one => one.Thinness),
            Direction = new(Mean(one => one.Direction.X), Mean(one => one.Direction.Y)),
            DirectedShare = Mean(one => one.DirectedShare),
            UnevenLight = Mean(one => one.UnevenLight),
            ElementSize = each.All(one => one.ElementSize is not null) ? each.Max(one => one.ElementSize) : null,
            Repeat = repeat,
            Core = survey is { Units: null, Grain: null } ? core : null,
            Drifts = drifts,
            Thumbnails = thumbnails,
            Wraps = wraps,
            Units = survey.Units,
            Runs = survey.Grain,
            IsRuled = survey.IsRuled,
        };
    }

    private static Survey SurveyOne(SourceSet sources, int index, UnitFinding finding, Profile measured)
    {
        var sample = sources.Samples[index];
        var wraps = Wrapping.Of(sample.Original, sample.Usable);
        if (finding == UnitFinding.Off)
        {
            return new(null, null) { Wraps = wraps };
        }

        var picture = Survey.Look(sources.Guides[index], sample.Usable);
        if (sample.Joints is not var (mask, name))
        {
            return Survey.Of(sample.Index, picture, wraps, measured.Direction, hasElements: measured.ElementSize is not null);
        }

        var survey = Survey.OfJoints(sample.Index, picture, mask, wraps);
        return survey.Units is { WholeCount: > 0 } ? survey
            : throw new InputException($"{name}: leaves no whole unit in {sample.Image.Called("the sample")}; draw the joints in white, all round each unit");
    }

    private static Profile MeasureOne(Plane<uint> guide, Plane<byte>? usable, Thumbnail thumbnail, Workers workers)
    {
        var measures = new Measures(guide, usable);
        var tensor = StructureTensor.Of(thumbnail.Guide, thumbnail.Usable, folds: 2, LineCell, workers);
        float energy = tensor.Energy + 1, flatness = measures.FlatShare();
        var elements = flatness >= LeastGround ? new Elements(Segmentation.Ink(thumbnail.Guide, thumbnail.Usable), thumbnail.Usable) : null;
        return new()
        {
            Grain = measures.Grain(),
            Flatness = flatness,
            Linearity = tensor.AgreedEnergy / energy,
            Coherence = tensor.Pooled(FlowCells).AgreedEnergy / energy,
            Thinness = Math.Abs(Ridges.Skew(Ridges.Response(thumbnail.Guide.Select(GuidePixel.Brightness)), thumbnail.Usable)),
            Direction = tensor.Total / energy,
            DirectedShare = tensor.DirectedShare,
            UnevenLight = measures.UnevenLight(),
            ElementSize = elements is { AreSeparate: true } ? elements.TypicalSize * thumbnail.Scale : null,
            Repeat = null,
            Drifts = new Dictionary<int, Drift>(),
        };
    }

    private static (Repeat?, RegularCore?) FindRepeat(SourceSet sources, Lattice? given, Thumbnail first, Workers workers)
    {
        if (given == Lattice.Off)
        {
            return default;
        }

        var (guide, usable) = (sources.Guides[sources.Sources[0]], sources.Samples[sources.Sources[0]].Usable);
        var repeat = Repeat.Find(first, guide, usable, given?.ToBasis(), workers);
        bool mayBend = repeat is null && given is null && usable is null && sources.Samples.Count == 1;
        return (repeat, mayBend ? RegularCore.Find(guide, workers) : null);
    }

    /// <summary>The axes on which a sample's lattice lets it tile. Two edges that both show bare ground are alike whatever lies further in.</summary>
    private static Tiling Closing(Repeat? repeat, Sample sample)
    {
        bool Closes(Vector2 side) => repeat is null || repeat.Basis.LeastRemainder(side).Length() <= 2 + repeat.Basis.Longest / 50;
        return (Closes(new(sample.Width, 0)) ? Tiling.X : Tiling.None) | (Closes(new(0, sample.Height)) ? Tiling.Y : Tiling.None);
    }

    /// <summary>A lattice that was found must be in every sample. One that was given holds whatever they show.</summary>
    private static (Repeat?, Dictionary<int, Drift>) RegisterAll(SourceSet sources, Repeat? repeat, bool isGiven, Workers workers)
    {
        if (repeat is null)
        {
            return (null, []);
        }

        int reference = sources.Sources[0];
        Dictionary<int, Drift> drifts = new() { [reference] = repeat.Reference.Drift };
        foreach (int index in Enumerable.Range(0, sources.Samples.Count).Where(index => index != reference))
        {
            var drift = repeat.Register(sources.Guides[index], sources.Samples[index].Usable, workers);
            if (drift is null && !isGiven)
            {
                return (null, []);
            }

            drifts[index] = drift ?? Drift.None;
        }

        return (repeat, drifts);
    }
}
