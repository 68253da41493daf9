using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>
/// What the hot loops see of a pixel: four bytes in one <see cref="uint"/>. The low three are its appearance, strongest
/// first; the top one tells how near a feature is.
/// </summary>
internal static class GuidePixel
{
    /// <summary>The standard deviation of a guide, over its three channels.</summary>
    public const float Contrast = 40;

    private const ulong LowBytes = 0x00FF00FF00FF00FF;

    public static byte Brightness(uint pixel) => (byte)pixel;

    public static int Channel(uint pixel, int channel) => (byte)(pixel >> 8 * channel);

    public static uint WithChannel(uint pixel, int channel, int value) => pixel & ~(0xFFu << 8 * channel) | (uint)value << 8 * channel;

    public static int Distance(uint a, uint b)
    {
        int sum = 0;
        for (int channel = 0; channel < 4; channel++)
        {
            int gap = Math.Min(127, Math.Abs(Channel(a, channel) - Channel(b, channel)));
            sum += gap * gap;
        }

        return sum;
    }

    /// <summary>The plain Euclidean distance between two appearances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float ColourGap(uint a, uint b)
    {
        int first = Channel(a, 0) - Channel(b, 0), second = Channel(a, 1) - Channel(b, 1), third = Channel(a, 2) - Channel(b, 2);
        return MathF.Sqrt(first * first + second * second + third * third);
    }

    /// <summary>Gives each channel 16 bits, so that one multiplication weighs all four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Spread(uint pixel) => (pixel | (ulong)pixel << 24) & LowBytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Gather(ulong spread)
    {
        spread &= LowBytes;
        return (uint)(spread | spread >> 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Mean(uint a, uint b, uint c, uint d) => Gather(Spread(a) + Spread(b) + Spread(c) + Spread(d) + 0x0002000200020002 >> 2);

    /// <summary>Bilinear, to a sixteenth of a pixel. The edges repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe uint Sample(Plane<uint> plane, int fineX, int fineY)
    {
        int x = Math.Clamp(fineX, 0, plane.Width - 1 << FinePoint.Bits), y = Math.Clamp(fineY, 0, plane.Height - 1 << FinePoint.Bits);
        ulong right = (ulong)(x & FinePoint.Fraction) >> 1, down = (ulong)(y & FinePoint.Fraction) >> 1;
        uint* top = plane.Address + ((y >> FinePoint.Bits) * plane.Width + (x >> FinePoint.Bits));
        uint* bottom = down == 0 ? top : top + plane.Width;
        ulong upper = Spread(top[0]) * (16 - right) + Spread(top[1]) * right, lower = Spread(bottom[0]) * (16 - right) + Spread(bottom[1]) * right;
        return Gather(upper * (16 - down) + lower * down + 0x0080008000800080 >> 8);
    }

    /// <summary>Averages blocks of 2x2 into <paramref name="half"/>. An odd last row or column is kept.</summary>
    public static unsafe Plane<uint> Halve(Plane<uint> plane, Plane<uint>? half = null)
    {
        int width = (plane.Width + 1) / 2, height = (plane.Height + 1) / 2;
        half = half?.Reshape(width, height) ?? new Plane<uint>(width, height);
        for (int y = 0; y < height; y++)
        {
            uint* top = plane.Address + 2 * y * plane.Width, bottom = 2 * y + 1 < plane.Height ? top + plane.Width : top, row = half.Address + y * width;
            int x = 0, pairs = plane.Width / 2;
            for (; x + Vector<uint>.Count <= pairs; x += Vector<uint>.Count)
            {
                Vector.Narrow(Means(top + 2 * x, bottom + 2 * x), Means(top + 2 * x + Vector<uint>.Count, bottom + 2 * x + Vector<uint>.Count)).Store(row + x);
            }

            for (; x < pairs; x++)
            {
                row[x] = Mean(top[2 * x], top[2 * x + 1], bottom[2 * x], bottom[2 * x + 1]);
            }

            if (plane.Width % 2 == 1)
            {
                row[width - 1] = Mean(top[plane.Width - 1], top[plane.Width - 1], bottom[plane.Width - 1], bottom[plane.Width - 1]);
            }
        }

        GC.KeepAlive(plane);
        return half;
    }

    /// <summary>The plane itself, then <paramref name="halvings"/> levels of half the size each.</summary>
    public static Plane<uint>[] Pyramid(Plane<uint> plane, int halvings)
    {
        var levels = new Plane<uint>[halvings + 1];
        levels[0] = plane;
        for (int level = 1; level <= halvings; level++)
        {
            levels[level] = Halve(levels[level - 1]);
        }

        return levels;
    }

    /// <summary>The low half of each lane is the mean of a block of 2x2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<ulong> Means(uint* top, uint* bottom)
    {
        Vector<ulong> upper = Vector.Load((ulong*)top), lower = Vector.Load((ulong*)bottom), low = new(LowBytes), half = new(0x00020002);
        Vector<ulong> even = (upper & low) + (lower & low), odd = (upper >>> 8 & low) + (lower >>> 8 & low);
        return even + (even >>> 32) + half >>> 2 & low | (odd + (odd >>> 32) + half >>> 2 & low) << 8;
    }
}
