using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Rendering;
using NativeSynth.Tone;

namespace NativeSynth.Analysis;

/// <summary>A picture to draw from, or a part of one, with the maps that steer its matching.</summary>
/// <param name="Index">Its number in the source map.</param>
/// <param name="Layers">The picture, then its guide maps, all of one size.</param>
/// <param name="Usable">What may be drawn from, or null for all of it.</param>
internal sealed record Sample(int Index, Raster[] Layers, Plane<byte>? Usable)
{
    public Raster Image => Layers[0];

    public int Width => Image.Width;

    public int Height => Image.Height;

    public Box UsableBounds => Masks.Bounds(Usable, Width, Height);

    /// <summary>Where this part lies in the whole picture.</summary>
    public (int X, int Y) Origin { get; init; }

    /// <summary>The pixels whose look counts, or null for all. In a picture that is edited, what is no source still shows.</summary>
    public Plane<byte>? Seen { get; init; } = Usable;

    /// <summary>The joints that the user drew, or null if they are to be found.</summary>
    public (Plane<byte> Mask, string Name)? Joints { get; init; }

    /// <summary>The change of tone that was taken out of its picture, though not out of its guides, and the picture as it was given.</summary>
    public (ToneGrid Grid, Raster From)? Flattening { get; private init; }

    /// <summary>Whether that was asked for, and so is not to come back.</summary>
    public bool IsEvened { get; private init; }

    public Raster Original => Flattening?.From ?? Image;

    /// <summary>Whether it is plainly palette art or IDs.</summary>
    public bool HasExactValues =>
        Flattening is null && (Sprites.IsOne(Image) || new PictureKinds(Image, Seen).HasExactValues);

    /// <summary>Whether a job's output may hold only values of these samples.</summary>
    public static bool AreExact(IReadOnlyList<Sample> samples, JobOptions options) => options.Exact || samples.All(sample => sample.HasExactValues);

    public Broad MeasureBroad(Tiling axes = Tiling.Both) => new(Original, Seen, Wrapping.Of(Original, Seen), axes);

    /// <summary>Without its slow change of tone along some axes. Exact values are no light, and stay.</summary>
    public Sample Evened(Tiling axes, JobOptions options, Job job)
    {
        if (axes != Tiling.None && (options.Exact || HasExactValues))
        {
            job.Warnings.Add($"{Image.Called("the sample")}: keeps its exact values, so `EvenLighting` does nothing");
            return this;
        }

        return axes == Tiling.None ? this : Flattened(MeasureBroad(axes).LightGrid(ToneLimits.Light), job) with { IsEvened = true };
    }

    public Sample Flattened(ToneGrid grid, Workers workers) => this with { Layers = [Toning.Flatten(Image, grid, workers), .. Layers[1..]], Flattening = (grid, Image) };

    /// <summary>The box may reach round its edges.</summary>
    public Sample Crop(Box box) =>
        new(Index, [.. Layers.Select(layer => layer.Crop(box))], Usable?.Repeated(box))
        {
            Origin = (Origin.X + box.X, Origin.Y + box.Y),
            Joints = Joints is var (mask, name) ? (mask.Repeated(box), name) : null,
        };

    /// <summary>With margins that may not be drawn from, if any part may not.</summary>
    public Sample Extended(Margins margins) => margins == default ? this
        : new(Index, Array.ConvertAll(Layers, margins.Around), Usable is null ? null : margins.Around(Usable, 0))
        {
            Joints = Joints is var (mask, name) ? (margins.Around(mask, 0), name) : null,
        };

    /// <summary>With its own pixels, which whoever gave the pictures cannot change.</summary>
    public Sample Copy() => Crop(new Box(0, 0, Width, Height));

    public Sample Without(Plane<byte> excluded)
    {
        var usable = Masks.Invert(excluded);
        usable = Usable is null ? usable : Masks.Both(usable, Usable);
        return this with { Usable = usable, Seen = usable };
    }
}
