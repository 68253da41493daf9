using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Tone;

namespace NativeSynth.Rendering;

/// <summary>The pictures that a map is applied to, made ready: evenly lit, of one type, and with their treatment decided.</summary>
internal sealed class RenderSources
{
    private readonly Treatment treatment;
    private readonly Raster[] pictures, variants;
    private readonly Plane<byte>?[] gaps;
    private readonly NormalTurner? turner;
    private readonly KernelSet? madeWith;
    private readonly Raster original;
    private readonly bool isEdit;

    /// <summary>Only the sizes and the recipe of <paramref name="map"/> are read, and whether it is an edit.</summary>
    public RenderSources(TexelGrid map, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        gaps = [.. images.Select(NoData.Mask)];
        treatment = Treatment.For(map, images, options, job);
        (original, isEdit) = (images[0], map.IsEdit);
        images = [.. images.Select((image, i) => treatment.Flattens && treatment.Own!.Flattenings[i] is { } grid
            ? Toning.Flatten(image, grid.Scaled((image.Width, image.Height), map.SampleSizes[i]), job)
            : Lighting.Even(image, treatment.EvenedAxes, treatment.Readable[i], job))];
        pictures = ToOneType(images, map.IsEdit ? [images[0]] : images, job);
        variants = Renderer.Repeated(pictures, map.Recipe?.Variants);
        turner = NormalTurner.For(pictures[0], options.Normals, keepsLean: map.Recipe?.Decisions is not null);

        // The first release knew no other default, and version 3 needs no OpenCV.
        madeWith = map.Recipe is { Decisions: not null } ? null : map.Recipe?.Kernels ?? KernelSet.OpenCv;
    }

    /// <summary>For pictures of this size, or null if they are not blended.</summary>
    public RenderRecipe? Recipe => treatment.Kind == MapKind.Height || treatment.Recipe?.ToneShare > 0 ? treatment.Recipe : null;

    /// <summary>The first picture, as it is rendered.</summary>
    public Raster First => pictures[0];

    public Raster Blank(int width, int height)
    {
        var output = First.Blank(width, height);
        output.Metadata = isEdit ? output.Metadata : output.Metadata.ForNewPicture();
        output.Palette = treatment.Kind == MapKind.Ids ? First.Palette : null;
        return output;
    }

    /// <summary>
    /// The picture that a map gives. It is made and corrected in strips, so that it grows as the corrections give up
    /// their memory.
    /// </summary>
    public Raster Rearrange(TexelGrid map, Job job, params Action<Raster, Box>[] corrections)
    {
        const int StripPixels = 1 << 23;
        CheckMeasured(map, job);
        var output = Blank(map.Width, map.Height);
        job.BeginStage(1, map.Height);
        IImageKernels Kernels() => madeWith is { } set ? job.KernelsLike(set) : JobKernels.Managed;
        RowRenderer NewWorker() => new(map, variants, output, turner, treatment.Kind == MapKind.Ids, Kernels);
        foreach (var strip in new Box(0, 0, map.Width, map.Height).Blocks(map.Width, StripPixels / map.Width))
        {
            job.ForRows(strip.Width, strip.Height, NewWorker, (y, renderer) =>
            {
                renderer.Render(strip.Y + y);
                job.Step();
            });
            Array.ForEach(corrections, correct => correct(output, strip));
        }

        return output;
    }

    /// <summary>How steps are measured, judged by a window of each picture, or by default by all of it. Null if none could be seen.</summary>
    public IJumpMeasure? MeasureOver(int region, Box[]? windows, Job job)
    {
        var recipe = Recipe!;
        BlendSource[] readable =
            [.. pictures.Select((picture, i) => new BlendSource(picture, treatment.Readable[i], windows?[i] ?? new Box(0, 0, picture.Width, picture.Height)))];
        ToneFacts Recall(int area, BlendSource[] sources, int reach)
        {
            ToneFacts Survey() => new ToneSurvey(sources, reach, job).Facts;
            return treatment.Own?.Recall(region, area, Survey) ?? Survey();
        }

        IJumpMeasure measure = treatment.Kind == MapKind.Height ? new HeightJumps(readable, recipe.Decisions is { IsLaidOut: true })
            : recipe.Areas is { } areas && pictures.Length == 1 ? new AreaJumps(First, treatment.Readable[0], areas, recipe.Reach, Recall, job)
            : new ToneJumps(readable, recipe.Reach, (float)recipe.ToneShare / byte.MaxValue, Recall(-1, readable, recipe.Reach), job) { TintsMatch = isEdit };
        return recipe.Blend == Blending.On || measure.CanShow ? measure : null;
    }

    /// <summary>The picture has <paramref name="scale"/> times the resolution that the map was made for.</summary>
    public void Feather(Raster output, TexelGrid map, float scale, Job job)
    {
        if (treatment is { Tones: true, Own.Streaks: var streaks } && streaks != default)
        {
            Feathering.Apply(output, map, treatment.Recipe!.Kept, scale * streaks, job);
        }
    }

    /// <summary>The last step: the units' tones, and the <paramref name="layer"/>, which is in the map's own pixels.</summary>
    public void Tone(Raster output, TexelGrid map, ToneGrid? layer, Job job)
    {
        if (treatment.Tones && treatment.Own!.Tones is { } tones)
        {
            Toning.Tint(output, map, tones, job);
        }

        if (treatment.Tones && layer is not null)
        {
            Toning.PutIn(output, layer, job);
            RestoreKept(output, map);
        }
    }

    /// <summary>Taking a change of tone out and putting it back rounds twice, so what an edit keeps is copied once more.</summary>
    private void RestoreKept(Raster output, TexelGrid map)
    {
        var kept = isEdit ? treatment.Recipe!.Kept : default;
        for (int y = kept.Y; y < Math.Min(kept.Bottom, Math.Min(map.Height, original.Height)); y++)
        {
            for (int x = kept.X; x < Math.Min(kept.Right, Math.Min(map.Width, original.Width)); x++)
            {
                if (map[x, y] == Texel.Whole(0, x, y))
                {
                    original.Row(y).Slice(x * original.PixelBytes, original.PixelBytes).CopyTo(output.Row(y)[(x * original.PixelBytes)..]);
                }
            }
        }
    }

    /// <summary>A nodata value that an edit left in its place would no longer be known for one after any correction.</summary>
    public void RestoreGaps(Raster output, TexelGrid map)
    {
        for (int y = 0; y < map.Height && map.IsEdit && treatment.Recipe is not null && gaps[0] is { } mask; y++)
        {
            for (int x = 0; x < map.Width; x++)
            {
                if (map[x, y] == Texel.Whole(0, x, y) && mask[x, y] != 0)
                {
                    output.Set(x, y, First.Get(x, y));
                }
            }
        }
    }

    /// <summary>A job keeps off the gaps of its sample and its guides, but knows nothing of a map that only goes along.</summary>
    private void CheckMeasured(TexelGrid map, Job job) => job.ForRows(map.Width, gaps.Any(mask => mask is not null) ? map.Height : 0, y =>
    {
        for (int x = 0; x < map.Width; x++)
        {
            var texel = map[x, y];
            bool isKept = map.IsEdit && texel == Texel.Whole(0, x, y);
            if (!isKept && gaps[texel.Sample % gaps.Length] is { } mask && mask[texel.Position.NearestX, texel.Position.NearestY] != 0)
            {
                throw new InputException($"{variants[texel.Sample].Called("the picture")}: has no data where the result is drawn from; "
                    + "give it to the job among the `Guides`, so that its gaps are left out");
            }
        }
    });

    private static bool WouldClip(Vector4 pixel) =>
        float.IsFinite(Vector4.Sum(pixel)) && Vector4.Distance(pixel, Vector4.Clamp(pixel, Vector4.Zero, Vector4.One)) > 0.01f;

    /// <summary>Samples of mixed types are brought to one that loses nothing of any of <paramref name="kept"/>.</summary>
    private static Raster[] ToOneType(IReadOnlyList<Raster> images, IReadOnlyList<Raster> kept, Job job)
    {
        if (images.All(image => (image.Depth, image.Channels, image.HasAlpha) == (images[0].Depth, images[0].Channels, images[0].HasAlpha)))
        {
            return [.. images];
        }

        if (images.FirstOrDefault(image => image.Metadata.LastChannelIsData) is { } banded)
        {
            throw new InputException($"{banded.Called("a sample")}: has a band that is not alpha, so the pictures that go with it need the same depth and bands");
        }

        var depth = kept.Max(image => image.Depth);
        int channels = kept.Max(image => image.ColorChannels) + (kept.Any(image => image.HasAlpha) ? 1 : 0);
        return [.. images.Select(image => image.Depth == depth && image.Channels == channels ? image : Convert(image))];

        Raster Convert(Raster image)
        {
            var converted = new Raster(image.Width, image.Height, channels, depth) { Name = image.Name };
            converted.Metadata = image.Metadata.ForChannels(converted.ColorChannels == image.ColorChannels) with { WasHalf = false, NoData = null };
            job.ForRows(image.Width, image.Height, y =>
            {
                for (int x = 0; x < image.Width; x++)
                {
                    var pixel = image.GetRgba(x, y);
                    if (depth != PixelDepth.Bits32Float && WouldClip(pixel))
                    {
                        throw new InputException($"{image.Called("the source")}: has values outside 0 to 1, as at ({x}, {y}), "
                            + $"which {kept[0].Called("the picture")} cannot hold; save both as float, or scale the source");
                    }

                    converted.Set(x, y, channels > 2 ? pixel : new(image.Channels > 2 ? RasterPixels.Luma(pixel) : pixel.X, pixel.W, 0, 0));
                }
            });
            return converted;
        }
    }
}
