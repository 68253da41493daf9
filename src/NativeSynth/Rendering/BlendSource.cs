using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Rendering;

/// <summary>A picture as blending reads it: only its colour channels, and only where it is readable, finite and not transparent.</summary>
internal sealed unsafe class BlendSource(Raster picture, Plane<byte>? readable, Box window)
{
    private const float Transparent = 0.25f;

    private readonly Vector4 colourOnly = picture.ColorChannels == 3 ? new(1, 1, 1, 0) : Vector4.UnitX;
    private readonly bool isPlain = !picture.HasAlpha && picture.Depth != PixelDepth.Bits32Float;
    private readonly byte* pixels = picture.Address();
    private readonly long rowBytes = picture.RowBytes, pixelBytes = picture.PixelBytes;
    private readonly PixelDepth depth = picture.Depth;

    public Raster Picture => picture;

    /// <summary>The part from which its light and its slopes are measured.</summary>
    public Box Window => window;

    /// <summary>About so many readable pixels, spread over the window.</summary>
    public IEnumerable<(int X, int Y)> Probes(int count) =>
        Statistics.Probes(window.Width, window.Height, readable?.Crop(window), count).Select(at => (window.X + at.X, window.Y + at.Y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(int x, int y, out Vector4 colour)
    {
        if ((uint)x >= (uint)picture.Width || (uint)y >= (uint)picture.Height || readable?[x, y] == 0)
        {
            colour = default;
            return false;
        }

        if (isPlain)
        {
            colour = Read(x, y);
            return true;
        }

        var stored = picture.Get(x, y);
        colour = colourOnly * stored;
        return float.IsFinite(Vector4.Sum(colour)) && (!picture.HasAlpha || stored[picture.Channels - 1] > Transparent);
    }

    /// <summary>Whether <see cref="Read"/> may have every pixel within a radius.</summary>
    public bool IsPlainAround(int x, int y, int radius) => isPlain && readable is null
        && x >= radius && y >= radius && x + radius < picture.Width && y + radius < picture.Height;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Read(int x, int y) => colourOnly * RasterPixels.Load(pixels + y * rowBytes + x * pixelBytes, depth);

    /// <summary>Bilinear, from the pixels round a position that have a share in it.</summary>
    public bool TryRead(FinePoint position, out Vector4 colour)
    {
        int x = position.X >> FinePoint.Bits, y = position.Y >> FinePoint.Bits;
        if (position.IsWhole)
        {
            return TryRead(x, y, out colour);
        }

        float across = (float)(position.X & FinePoint.Fraction) / FinePoint.One, down = (float)(position.Y & FinePoint.Fraction) / FinePoint.One;
        int right = x + (across > 0 ? 1 : 0), below = y + (down > 0 ? 1 : 0);
        bool isRead = TryRead(x, y, out var topLeft) & TryRead(right, y, out var topRight) & TryRead(x, below, out var bottomLeft) & TryRead(right, below, out var bottomRight);
        Vector4 upper = topLeft + (topRight - topLeft) * across, lower = bottomLeft + (bottomRight - bottomLeft) * across;
        colour = upper + (lower - upper) * down;
        return isRead;
    }
}
