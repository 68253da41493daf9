using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;
using NativeSynth.Rendering;

namespace NativeSynth.Analysis;

/// <summary>Checks a job's pictures against its shared options, and joins them into samples.</summary>
internal static class SampleReader
{
    public const int SmallestPatch = 3;

    public static Sample[] Read(IReadOnlyList<Raster> images, JobOptions options)
    {
        ArgumentNullException.ThrowIfNull(images);
        if (images.Count is < 1 or > Texel.MaxSamples || images.Any(image => image is null))
        {
            throw new InputException($"give from 1 to {Texel.MaxSamples} samples, none of them null");
        }

        CheckShared(options);
        Limits.CheckRange(options.GuideWeight, 0, 100, nameof(options.GuideWeight));
        options.Lattice?.Check();
        CheckOneEach(options.SourceMasks, images.Count, nameof(options.SourceMasks));
        CheckOneEach(options.Joints, images.Count, nameof(options.Joints));
        if (options is { Units: UnitFinding.Off, Joints.Count: > 0 })
        {
            throw new InputException("`Joints` says where the units are, and `Units` off refuses them; leave one out");
        }

        CheckNoNulls(options.Guides, nameof(options.Guides));
        if (options.Guides.Count % images.Count != 0)
        {
            throw new InputException($"give each of `Guides` once for each of the {images.Count} samples, not {options.Guides.Count} in all");
        }

        return [.. images.Select((image, index) => Read(image, index, images.Count, options))];
    }

    /// <summary>A picture to edit and another to draw from. The guides belong to both, the source mask and the joints only to the second.</summary>
    public static (Sample Picture, Sample Source) ReadEdit(Raster picture, Raster source, JobOptions options)
    {
        var both = Read([picture, source], options with { SourceMasks = [], Joints = [], AlphaIsMask = false });

        // In a picture without alpha, the colour under the source's transparency would come into view.
        var alone = Read([source], options with { Guides = [], AlphaIsMask = options.AlphaIsMask || !picture.HasAlpha });
        return (both[0], new Sample(1, both[1].Layers, alone[0].Usable) { Joints = alone[0].Joints });
    }

    public static void CheckShared(JobOptions options)
    {
        Limits.CheckRange(options.Patch, SmallestPatch, Limits.MaxSide, nameof(options.Patch));
        Limits.CheckDefined(options.Blend, nameof(options.Blend));
        Limits.CheckDefined(options.Units, nameof(options.Units));
    }

    public static void CheckOneEach(IReadOnlyList<Raster> pictures, int samples, string option)
    {
        CheckNoNulls(pictures, option);
        if (pictures.Count != 0 && pictures.Count != samples)
        {
            throw new InputException($"give `{option}` once for each of the {samples} sample(s), not {pictures.Count} time(s)");
        }
    }

    public static void CheckNoNulls(IReadOnlyList<Raster>? pictures, string option)
    {
        if (pictures is null || pictures.Any(picture => picture is null))
        {
            throw new InputException($"`{option}` is null, or holds a null");
        }
    }

    public static (int Width, int Height)[] Sizes(IEnumerable<Sample> samples) => [.. samples.Select(sample => (sample.Width, sample.Height))];

    /// <summary>Throws if a pixel that may be drawn from is NaN or infinite.</summary>
    public static void CheckFinite(Sample sample)
    {
        foreach (var layer in sample.Layers.Where(layer => layer.Depth == PixelDepth.Bits32Float))
        {
            for (int y = 0; y < layer.Height; y++)
            {
                var row = layer.Floats(y);
                for (int i = 0; i < row.Length; i++)
                {
                    if (!float.IsFinite(row[i]) && sample.Usable?[i / layer.Channels, y] != 0)
                    {
                        throw Renderer.NotFinite(layer, sample.Origin.X + i / layer.Channels, sample.Origin.Y + y);
                    }
                }
            }
        }
    }

    private static Sample Read(Raster image, int index, int count, JobOptions options)
    {
        Raster[] ownGuides = [.. options.Guides.Where((_, i) => i % count == index)];
        var guides = ownGuides.Select(guide =>
        {
            Renderer.CheckAspect(guide, "the guide", (image.Width, image.Height));
            return Resampling.Resize(guide, image.Width, image.Height);
        });
        var usable = options.SourceMasks.Count == 0
            ? null
            : MaskReader.Read(options.SourceMasks[index], options.InvertSourceMask, "the source mask", image, "the sample");
        var sample = new Sample(index, [image, .. guides], usable);
        if (options.Joints.Count > 0)
        {
            const string Role = "the joint mask";
            var joints = options.Joints[index];
            sample = sample with { Joints = (MaskReader.Read(joints, invert: false, Role, image, "the sample"), joints.Called(Role)) };
        }

        if (usable is not null && !Masks.Any(usable))
        {
            throw new InputException($"{options.SourceMasks[index].Called("the source mask")} ({usable.Width}x{usable.Height}) leaves no source in "
                + $"{image.Called("the sample")} ({image.Width}x{image.Height}); {(options.InvertSourceMask ? "black" : "white")} marks what may be used");
        }

        foreach (var layer in ownGuides.Prepend(image))
        {
            sample = NoData.Mask(layer) is { } unmeasured ? sample.Without(Covering(unmeasured, image)) : sample;
            if (sample.Usable is not null && !Masks.Any(sample.Usable))
            {
                throw new InputException($"{layer.Called("the sample")}: its nodata value leaves no source");
            }
        }

        if (options.AlphaIsMask && image.HasAlpha)
        {
            sample = sample.Without(Transparent(image));
        }

        return sample.Usable is null || Masks.Any(sample.Usable)
            ? sample
            : throw new InputException($"{image.Called("the sample")}: its transparency leaves no source");
    }

    /// <summary>At the picture's size, all that a mask of any size touches.</summary>
    private static Plane<byte> Covering(Plane<byte> mask, Raster picture) => Masks.Invert(Treatment.Resized(Masks.Invert(mask), picture.Width, picture.Height));

    private static Plane<byte> Transparent(Raster image)
    {
        var transparent = new Plane<byte>(image.Width, image.Height);
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                transparent[x, y] = image.GetRgba(x, y).W < 0.5f ? Masks.On : (byte)0;
            }
        }

        return transparent;
    }
}
