using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Lattices;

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

    /// <summary>The share of the variance that is a change of light across the sample.</summary>
    public required float UnevenLight { get; init; }

    /// <summary>The typical side of the separate elements that lie on a plain ground, or null if the samples are not made so.</summary>
    public required float? ElementSize { get; init; }

    public required Repeat? Repeat { get; init; }

    /// <summary>How each sample lies on <see cref="Repeat"/>, by its index.</summary>
    public required IReadOnlyDictionary<int, Drift> Drifts { get; init; }

    /// <summary>A <paramref name="lattice"/> overrules the search for one.</summary>
    public static Profile Measure(SourceSet sources, Lattice? lattice, Job job)
    {
        var thumbnails = sources.Sources.ToDictionary(i => i, i => Thumbnail.Of(sources.Guides[i], sources.Samples[i].Usable));
        var ((repeat, drifts), each) = job.Both(
            () => FindRepeat(sources, lattice, job, thumbnails[sources.Sources[0]]),
            () => sources.Sources.Select(i => MeasureOne(sources.Guides[i], sources.Samples[i].Usable, thumbnails[i], job)).ToArray());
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
            UnevenLight = Mean(one => one.UnevenLight),
            ElementSize = each.All(one => one.ElementSize is not null) ? each.Max(one => one.ElementSize) : null,
            Repeat = repeat,
            Drifts = drifts,
        };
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
            UnevenLight = measures.UnevenLight(),
            ElementSize = elements is { AreSeparate: true } ? elements.TypicalSize * thumbnail.Scale : null,
            Repeat = null,
            Drifts = new Dictionary<int, Drift>(),
        };
    }

    /// <summary>A lattice that was found must be in every sample. One that was given holds whatever they show.</summary>
    public static (Repeat?, Dictionary<int, Drift>) FindRepeat(SourceSet sources, Lattice? lattice, Workers workers, Thumbnail? first = null)
    {
        if (lattice == Lattice.Off)
        {
            return (null, []);
        }

        int reference = sources.Sources[0];
        first ??= Thumbnail.Of(sources.Guides[reference], sources.Samples[reference].Usable);
        var repeat = Repeat.Find(first, sources.Guides[reference], sources.Samples[reference].Usable, lattice?.ToBasis(), workers);
        if (repeat is null)
        {
            return (null, []);
        }

        Dictionary<int, Drift> drifts = new() { [reference] = repeat.Reference.Drift };
        foreach (int index in Enumerable.Range(0, sources.Samples.Count).Where(index => index != reference))
        {
            var drift = repeat.Register(sources.Guides[index], sources.Samples[index].Usable, workers);
            if (drift is null && lattice is null)
            {
                return (null, []);
            }

            drifts[index] = drift ?? Drift.None;
        }

        return (repeat, drifts);
    }
}
