namespace NativeSynth;

/// <summary>The picture formats that can be read and written.</summary>
public enum ImageFormat
{
    /// <summary>8 or 16 bits, any channels, with a colour profile.</summary>
    Png = 0,

    /// <summary>8 bits, lossy, no alpha, with a colour profile.</summary>
    Jpeg = 1,

    /// <summary>Every depth and channel count, with a colour profile.</summary>
    Tiff = 2,

    /// <summary>8-bit colour, written without loss, up to 16383 pixels a side, with a colour profile.</summary>
    WebP = 3,

    /// <summary>8 bits, with a colour profile.</summary>
    Bmp = 4,

    /// <summary>8 bits, any channels.</summary>
    Tga = 5,

    /// <summary>Radiance: float colour with no negative values and no alpha.</summary>
    Hdr = 6,

    /// <summary>Portable float map: float grey or colour, no alpha.</summary>
    Pfm = 7,

    /// <summary>OpenEXR: half or float, any channels, written without loss.</summary>
    Exr = 8,
}
