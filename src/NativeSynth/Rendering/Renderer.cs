using NativeSynth.Execution;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Applies a source map to pictures that are aligned with its samples.</summary>
internal static class Renderer
{
    public static Raster Render(TexelGrid map, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        var fitted = FitTo(map, images, job);
        var sources = new RenderSources(map, images, options, job);
        var output = sources.Rearrange(fitted, job);
        if (sources.Recipe is { } recipe)
        {
            foreach (var (region, windows) in BlendRegion.Of(fitted, recipe.Kept))
            {
                if (sources.MeasureOver(windows, job) is { } measure)
                {
                    Blender.Blend(output, fitted, recipe, region, measure, job);
                }
            }

            sources.RestoreGaps(output, fitted);
        }

        return output;
    }

    public static void CheckFit(IReadOnlyList<(int Width, int Height)> sampleSizes, IReadOnlyList<Raster> images)
    {
        if (images.Count != sampleSizes.Count)
        {
            throw new InputException($"the source map draws from {sampleSizes.Count} sample(s), so it takes as many pictures, not {images.Count}");
        }

        for (int i = 0; i < images.Count; i++)
        {
            ArgumentNullException.ThrowIfNull(images[i], nameof(images));
            CheckAspect(images[i], "the picture", sampleSizes[i]);
        }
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

    private static TexelGrid FitTo(TexelGrid map, IReadOnlyList<Raster> images, Job job)
    {
        CheckFit(map.SampleSizes, images);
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
}
