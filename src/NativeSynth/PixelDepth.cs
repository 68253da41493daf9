namespace NativeSynth;

/// <summary>How one channel of one pixel is stored, in the machine's byte order.</summary>
public enum PixelDepth
{
    /// <summary>Unsigned 8-bit, 0 to 255.</summary>
    Bits8 = 0,

    /// <summary>Unsigned 16-bit, 0 to 65535.</summary>
    Bits16 = 1,

    /// <summary>32-bit float. White is 1, and values outside 0 to 1 are kept.</summary>
    Bits32Float = 2,
}
