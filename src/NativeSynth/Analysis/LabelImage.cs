using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Analysis;

/// <summary>A picture of labels. Class numbers, which all look black, are spread as far apart as colours are.</summary>
internal readonly record struct LabelImage(Raster Picture, bool IsNumbered)
{
    private const float Spacing = 0.5f;

    public int Width => Picture.Width;

    public int Height => Picture.Height;

    private float Gain => IsNumbered ? Spacing * White(Picture) : 1;

    /// <summary>All that is transparent is one label.</summary>
    public Vector4 this[int x, int y] => Picture.GetRgba(x, y) is var pixel && pixel.W < 0.5f ? default : (pixel * Gain) with { W = 1 };

    /// <summary>Whether the picture is too dark to have been painted by eye.</summary>
    public static bool HoldsNumbers(Raster picture)
    {
        float highest = (picture.Depth == PixelDepth.Bits16 ? 1024f : 32f) / White(picture);
        return picture.Depth != PixelDepth.Bits32Float && Enumerable.Range(0, picture.Height).All(y =>
            Enumerable.Range(0, picture.Width).All(x => picture.GetRgba(x, y) is var pixel && Math.Max(pixel.X, Math.Max(pixel.Y, pixel.Z)) < highest));
    }

    public string Describe(Vector4 label) => label.W == 0 ? "'transparent'" : IsNumbered ? $"{MathF.Round(label.X / Spacing)}" : RasterPixels.Hex(label);

    private static int White(Raster picture) => picture.Depth switch { PixelDepth.Bits8 => byte.MaxValue, PixelDepth.Bits16 => ushort.MaxValue, _ => 1 };
}
