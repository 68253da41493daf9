using System.Numerics;

namespace NativeSynth.Imaging;

/// <summary>The pixels that an elevation model or a satellite picture marks as not measured.</summary>
internal static class NoData
{
    /// <summary>A mask of them, or null if there are none.</summary>
    public static Plane<byte>? Mask(Raster picture)
    {
        if (Value(picture) is not { } marker)
        {
            return null;
        }

        var mask = new Plane<byte>(picture.Width, picture.Height);
        for (int y = 0; y < picture.Height; y++)
        {
            for (int x = 0; x < picture.Width; x++)
            {
                mask[x, y] = Marks(marker, picture, picture.Get(x, y)) ? Masks.On : (byte)0;
            }
        }

        return Masks.Any(mask) ? mask : null;
    }

    /// <summary>The marker as <see cref="RasterPixels.Get"/> reads it.</summary>
    public static float? Value(Raster picture) => (picture.Metadata.NoData, picture.Depth) switch
    {
        (null, _) => null,
        ({ } stored, PixelDepth.Bits8) => (float)stored * (1f / byte.MaxValue),
        ({ } stored, PixelDepth.Bits16) => (float)stored * (1f / ushort.MaxValue),
        ({ } stored, _) => (float)stored,
    };

    /// <summary>Among integers the marker is also a valid value of one band, such as 0 in pure red, so there all colours must hold it.</summary>
    public static bool Marks(float marker, Raster picture, Vector4 pixel)
    {
        int marked = 0;
        for (int channel = 0; channel < picture.ColorChannels; channel++)
        {
            marked += marker.Equals(pixel[channel]) ? 1 : 0;
        }

        return marked >= (picture.Depth == PixelDepth.Bits32Float && marker != 0 ? 1 : picture.ColorChannels);
    }
}
