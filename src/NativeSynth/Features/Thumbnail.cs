using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>The usable part of a guide, small enough that measuring it costs the same for any sample.</summary>
/// <param name="Guide">The guide under <paramref name="Bounds"/>, halved <paramref name="Level"/> times.</param>
/// <param name="Usable">Which of its pixels are made of usable ones alone.</param>
/// <param name="Bounds">In the pixels of the full-size guide.</param>
/// <param name="Level">How often it was halved.</param>
internal sealed record Thumbnail(Plane<uint> Guide, Plane<byte> Usable, Box Bounds, int Level)
{
    /// <summary>With the margin that an autocorrelation needs, this just fits a transform of 512.</summary>
    public const int Side = 312;

    public int Width => Guide.Width;

    public int Height => Guide.Height;

    /// <summary>Full-size pixels for each of its own.</summary>
    public int Scale => 1 << Level;

    public int UsableArea { get; } = Usable.Pixels.Count(Masks.On);

    public static Thumbnail Of(Plane<uint> guide, Plane<byte>? usable) =>
        Of(guide, usable, Masks.Bounds(usable, guide.Width, guide.Height));

    public static Thumbnail Of(Plane<uint> guide, Plane<byte>? usable, Box bounds, int side = Side)
    {
        int level = 0;
        while ((long)PatchGeometry.Reduced(bounds.Width, level) * PatchGeometry.Reduced(bounds.Height, level) > side * side)
        {
            level++;
        }

        bool isWhole = (bounds.Width, bounds.Height) == (guide.Width, guide.Height);
        var reduced = GuidePixel.Pyramid(isWhole ? guide : guide.Crop(bounds), level)[level];
        var mask = usable is null ? new Plane<byte>(reduced.Width, reduced.Height).Filled(Masks.On) : Masks.ReduceAll(usable.Crop(bounds), level);
        return new(reduced, mask, bounds, level);
    }

    public Vector2 ToFullSize(Vector2 point) => (point + new Vector2(0.5f)) * Scale - new Vector2(0.5f) + new Vector2(Bounds.X, Bounds.Y);
}
