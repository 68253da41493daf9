using NativeSynth.Execution;

namespace NativeSynth.Codecs;

/// <summary>What a format can hold.</summary>
internal sealed record FormatTraits(string Name, string[] Extensions, PixelDepth Shallowest, PixelDepth Deepest, int[] Channels)
{
    public int MaxSide { get; init; } = Limits.MaxSide;

    public bool HoldsNegatives { get; init; } = true;

    public static FormatTraits Of(ImageFormat format) => format switch
    {
        ImageFormat.Png => new("PNG", [".png"], PixelDepth.Bits8, PixelDepth.Bits16, [1, 2, 3, 4]),
        ImageFormat.Jpeg => new("JPEG", [".jpg", ".jpeg"], PixelDepth.Bits8, PixelDepth.Bits8, [1, 3]),
        ImageFormat.Tiff => new("TIFF", [".tif", ".tiff"], PixelDepth.Bits8, PixelDepth.Bits32Float, [1, 2, 3, 4]),
        ImageFormat.WebP => new("WebP", [".webp"], PixelDepth.Bits8, PixelDepth.Bits8, [3, 4]) { MaxSide = 16383 },
        ImageFormat.Bmp => new("BMP", [".bmp"], PixelDepth.Bits8, PixelDepth.Bits8, [1, 3, 4]),
        ImageFormat.Tga => new("TGA", [".tga"], PixelDepth.Bits8, PixelDepth.Bits8, [1, 2, 3, 4]),
        ImageFormat.Hdr => new("HDR", [".hdr"], PixelDepth.Bits32Float, PixelDepth.Bits32Float, [3]) { HoldsNegatives = false },
        _ => new("PFM", [".pfm"], PixelDepth.Bits32Float, PixelDepth.Bits32Float, [1, 3]),
    };
}
