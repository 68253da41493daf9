using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Applies a source map to pictures that are aligned with its samples.</summary>
internal static class Renderer
{
    public static Raster Render(TexelGrid map, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        var fitted = FitTo(map, images, job);
        CheckMeasured(fitted, images, job);
        var treatment = Treatment.For(map, images, options);
        images = [.. images.Select((image, i) => Lighting.Even(image, treatment.EvenedAxes, treatment.Readable[i], job))];
        var sources = ToOneType(images, map.IsEdit ? [images[0]] : images, job);
        var output = Rearrange(fitted, sources, options.Normals, treatment.Kind == MapKind.Ids, job);
        if (treatment.Recipe is { } recipe && (treatment.Kind == MapKind.Height || recipe.ToneShare > 0))
        {
            foreach (var (region, windows) in BlendRegion.Of(fitted, recipe.Kept))
            {
                BlendSource[] readable = [.. sources.Select((source, i) => new BlendSource(source, treatment.Readable[i], windows[i]))];
                IJumpMeasure measure = treatment.Kind == MapKind.Height ? new HeightJumps(readable)
                    : recipe.Areas is { } areas && sources.Length == 1 ? new AreaJumps(sources[0], treatment.Readable[0], areas, recipe.Reach, job)
                    : new ToneJumps(readable, recipe.Reach, (float)recipe.ToneShare / byte.MaxValue, job);
                if (recipe.Blend == Blending.On || measure.CanShow)
                {
                    Blender.Blend(output, fitted, recipe, region, measure, job);
                }
            }
        }

        return output;
    }

    /// <summary>To within the rounding of one pixel.</summary>
    public static bool HasAspect(Raster image, (int Width, int Height) sample)
    {
        long mismatch = Math.Abs((long)image.Width * sample.Height - (long)image.Height * sample.Width);
        bool sharesASide = image.Width == sample.Width || image.Height == sample.Height;
        return mismatch == 0 || (!sharesASide && 2 * mismatch <= Math.Max(sample.Width, sample.Height));
    }

    public static void CheckAspect(Raster image, string role, (int Width, int Height) sample)
    {
        if (!HasAspect(image, sample))
        {
            throw new InputException($"{image.Called(role)} is {image.Width}x{image.Height}, but the sample is {sample.Width}x{sample.Height}; "
                + "a map needs the sample's size or its aspect");
        }
    }

    public static InputException NotFinite(Raster picture, int x, int y) =>
        new($"{picture.Called("the sample")}: holds NaN or infinity, as at ({x}, {y}); replace those pixels, or leave them out of the synthesis with `SourceMasks`");

    /// <summary>A job keeps off the gaps of its sample and its guides, but knows nothing of a map that only goes along.</summary>
    private static void CheckMeasured(TexelGrid map, IReadOnlyList<Raster> images, Job job)
    {
        Plane<byte>?[] gaps = [.. images.Select(NoData.Mask)];
        job.ForRows(map.Width, gaps.Any(mask => mask is not null) ? map.Height : 0, y =>
        {
            for (int x = 0; x < map.Width; x++)
            {
                var texel = map[x, y];
                bool isKept = map.IsEdit && texel == Texel.Whole(0, x, y);
                if (!isKept && gaps[texel.Sample] is { } mask && mask[texel.Position.NearestX, texel.Position.NearestY] != 0)
                {
                    throw new InputException($"{images[texel.Sample].Called("the picture")}: has no data where the result is drawn from; "
                        + "give it to the job among the `Guides`, so that its gaps are left out");
                }
            }
        });
    }

    private static Raster Rearrange(TexelGrid map, Raster[] sources, NormalConvention normals, bool isExact, Job job)
    {
        var turner = NormalTurner.For(sources[0], normals);
        var output = sources[0].Blank(map.Width, map.Height);
        output.Metadata = map.IsEdit ? output.Metadata : output.Metadata.ForNewPicture();
        output.Palette = isExact ? sources[0].Palette : null;
        job.BeginStage(1, map.Height);
        job.ForRows(map.Width, map.Height, () => new RowRenderer(map, sources, output, turner, isExact, job.Kernels), (y, renderer) =>
        {
            renderer.Render(y);
            job.Step();
        });
        return output;
    }

    private static TexelGrid FitTo(TexelGrid map, IReadOnlyList<Raster> images, Job job)
    {
        if (images.Count != map.SampleSizes.Count)
        {
            throw new InputException($"the source map draws from {map.SampleSizes.Count} sample(s), so it takes as many pictures, not {images.Count}");
        }

        for (int i = 0; i < images.Count; i++)
        {
            ArgumentNullException.ThrowIfNull(images[i], nameof(images));
            CheckAspect(images[i], "the picture", map.SampleSizes[i]);
        }

        (int Width, int Height)[] sizes = [.. images.Select(image => (image.Width, image.Height))];
        if (sizes.SequenceEqual(map.SampleSizes))
        {
            return map;
        }

        long width = Math.Max(1, (long)Math.Round((double)map.Width * sizes[0].Width / map.SampleSizes[0].Width));
        long height = Math.Max(1, (long)Math.Round((double)map.Height * sizes[0].Height / map.SampleSizes[0].Height));
        Limits.CheckSize(width, height, $"the output for {images[0].Called("the picture")}");
        return MapScaling.Resize(map, (int)width, (int)height, sizes, job);
    }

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
