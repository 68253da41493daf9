namespace NativeSynth.Studio;

/// <summary>How much the studio takes on. The command line has no such limits.</summary>
internal static class Caps
{
    public const long UploadBytes = 128 << 20, RequestBytes = 4 << 20, HeldBytes = 1L << 30;
    public const long Pixels = 32 << 20;

    public static void CheckSize(long width, long height, string what)
    {
        if (width * height > Pixels)
        {
            throw new InputException($"{what}: {width}x{height} is more than the studio's {Pixels / 1_000_000} megapixels; use the command line");
        }
    }

    public static long BytesOf(Raster picture) => (long)picture.Row(0).Length * picture.Height;
}
