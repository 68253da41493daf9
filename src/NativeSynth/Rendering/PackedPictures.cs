using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>
/// Pictures whose last channel is a map of its own, such as a height beside a colour. Each part is rendered as its kind
/// needs.
/// </summary>
/// <param name="Fronts">The pictures without that channel.</param>
/// <param name="Backs">That channel of each.</param>
/// <param name="BackOptions">How it is rendered.</param>
internal sealed record PackedPictures(Raster[] Fronts, Raster[] Backs, ApplyOptions BackOptions)
{
    /// <summary>Null unless all of them are packed.</summary>
    public static PackedPictures? Of(IReadOnlyList<Raster> images, ApplyOptions options)
    {
        if (options.AlphaIsData)
        {
            images = [.. images.Select(image => image is { Metadata.Packed: null } ? image.WithAlphaAsData() : image)];
        }

        if (images.Count == 0 || images.Any(image => image?.Metadata.Packed is null))
        {
            return null;
        }

        Raster[] fronts = [.. images.Select(image => Channels.Take(image, 0, image.ColorChannels))];
        Raster[] backs = [.. images.Select(image => Channels.Take(image, image.ColorChannels, 1))];
        return new(fronts, backs,
            options with { Kind = images[0].Metadata.Packed!.Value, Normals = default, EvenLighting = false });
    }

    /// <summary>An empty picture for both parts.</summary>
    public Raster Blank(Raster front, int width, int height) => new(width, height, front.Channels + 1, front.Depth)
    {
        Metadata = front.Metadata with { LastChannelIsData = true, Packed = BackOptions.Kind },
    };

    public static void Join(Raster front, Raster back, Raster output, int x = 0, int y = 0)
    {
        Channels.Copy(front, 0, output, 0, front.Channels, x, y);
        Channels.Copy(back, 0, output, front.Channels, 1, x, y);
    }
}
