namespace NativeSynth.Studio;

/// <summary>How much the studio takes on. The command line has no such limits.</summary>
internal static class Caps
{
    public const long UploadBytes = 128 << 20, RequestBytes = 4 << 20;
    public const long Pixels = 32 << 20;

    /// <summary>A photograph that is only prepared may be larger.</summary>
    public const long PhotoPixels = 50 << 20;

    public static long AtlasSide(int colors, int tileSize) =>
        (long)Math.Pow(Math.Clamp(colors, 2, 3), 2) * Math.Clamp(tileSize, 1, 1 << 20);

    public static void CheckSize(long width, long height, string what, long most = Pixels, string cure = "use the command line")
    {
        if (width * height > most)
        {
            throw new InputException($"{what}: {width}x{height} is more than the studio's {most / 1_000_000} megapixels; {cure}");
        }
    }

    public static long BytesOf(Raster picture) => (long)picture.Row(0).Length * picture.Height;
}
