using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Applies a source map to pictures that are aligned with its samples.</summary>
internal static class Renderer
{
    public static Raster Render(TexelGrid map, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        if (PackedPictures.Of(images, options) is { } packed)
        {
            var front = Render(map, packed.Fronts, options, job);
            var both = packed.Blank(front, front.Width, front.Height);
            PackedPictures.Join(front, Render(map, packed.Backs, packed.BackOptions, job), both);
            return both;
        }
        return map.Parts is null ? RenderSamples(map, images, options, job) : MixRenderer.Render(map, images, options, job);
    }

    /// <summary>With the very pictures that the map's texels point into.</summary>
    public static Raster RenderSamples(TexelGrid map, IReadOnlyList<Raster> images, ApplyOptions options, Job job)
    {
        images = Extended(map, images);
        var fitted = FitTo(map, images, job);
        var sources = new RenderSources(map, images, options, job);
        List<Action<Raster, Box>?> corrections = [];
        if (sources.Recipe is { } recipe)
        {
            foreach (var (index, (region, windows)) in BlendRegion.Of(fitted, recipe.Kept, images.Count).Index())
            {
                var measure = sources.MeasureOver(index, windows, job);
                corrections.Add(measure is null ? null : Blender.Solve(sources.First.ColorChannels, fitted, recipe, region, measure, job));
            }
        }

        // The output comes only now, so that it is not in memory beside the solver's grids.
        var output = sources.Rearrange(fitted, job, [.. corrections.OfType<Action<Raster, Box>>()]);
        sources.Feather(output, fitted, (float)fitted.Width / map.Width, job);
        sources.Tone(output, fitted, map.Recipe?.Decisions?.Layer?.Scaled((fitted.Width, fitted.Height), (map.Width, map.Height)), job);
        sources.RestoreGaps(output, fitted);
        return output;
    }

    /// <summary>Once for each of a map's variants.</summary>
    public static T[] Repeated<T>(IEnumerable<T> each, int? variants) => [.. Enumerable.Repeat(each, variants ?? 1).SelectMany(items => items)];

    /// <summary>Returns the pictures' sizes as the map would list them.</summary>
    public static (int Width, int Height)[] CheckFit(IReadOnlyList<(int Width, int Height)> sampleSizes, RenderRecipe? recipe, IReadOnlyList<Raster> images)
    {
        int samples = sampleSizes.Count / (recipe?.Variants ?? 1);
        if (images.Count != samples)
        {
            throw new InputException($"the source map draws from {samples} sample(s), so it takes as many pictures, not {images.Count}");
        }

        for (int i = 0; i < images.Count; i++)
        {
            ArgumentNullException.ThrowIfNull(images[i], nameof(images));
            CheckAspect(images[i], "the picture", sampleSizes[i]);
        }

        return Repeated(images.Select(image => (image.Width, image.Height)), recipe?.Variants);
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

    /// <summary>With the margins that the job gave its picture. That is then of the map's aspect only to within rounding, so it is checked here.</summary>
    private static IReadOnlyList<Raster> Extended(TexelGrid map, IReadOnlyList<Raster> images)
    {
        if (map.Recipe?.Decisions?.Margins is not { } margins || margins == default)
        {
            CheckFit(map.SampleSizes, map.Recipe, images);
            return images;
        }

        var inside = margins.Inside(map.SampleSizes[0]);
        CheckFit([inside, .. map.SampleSizes.Skip(1)], map.Recipe, images);
        var own = margins.For(images[0], inside);
        Limits.CheckSize((long)own.Left + images[0].Width + own.Right, (long)own.Top + images[0].Height + own.Bottom, $"the output for {images[0].Called("the picture")}");
        return [own.Around(images[0]), .. images.Skip(1)];
    }

    private static TexelGrid FitTo(TexelGrid map, IReadOnlyList<Raster> images, Job job)
    {
        var sizes = Repeated(images.Select(image => (image.Width, image.Height)), map.Recipe?.Variants);
        if (sizes.SequenceEqual(map.SampleSizes))
        {
            return map;
        }

        AtlasScale.Check(map, images[0]);
        long width = Math.Max(1, (long)Math.Round((double)map.Width * sizes[0].Width / map.SampleSizes[0].Width));
        long height = Math.Max(1, (long)Math.Round((double)map.Height * sizes[0].Height / map.SampleSizes[0].Height));
        Limits.CheckSize(width, height, $"the output for {images[0].Called("the picture")}");
        return MapScaling.Resize(map, (int)width, (int)height, sizes, job);
    }
}
