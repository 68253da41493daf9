using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Runs a filter of bounded reach strip by strip, so that it uses every core and can be cancelled.</summary>
internal static class Strips
{
    private const int StripPixels = 1 << 17;

    public static Plane<T> Filter<T>(Plane<byte> plane, int reach, Workers workers, Func<Plane<byte>, Plane<T>> filter) where T : unmanaged
    {
        int rows = Math.Max(4 * reach, StripPixels / plane.Width);
        if (rows >= plane.Height)
        {
            return filter(plane);
        }

        var result = new Plane<T>(plane.Width, plane.Height);
        workers.For((plane.Height + rows - 1) / rows, strip =>
        {
            int top = strip * rows, bottom = Math.Min(plane.Height, top + rows), start = Math.Max(0, top - reach);
            var filtered = filter(plane.Crop(Box.Between(0, start, plane.Width, Math.Min(plane.Height, bottom + reach))));
            filtered.Pixels.Slice((top - start) * plane.Width, (bottom - top) * plane.Width).CopyTo(result.Pixels[(top * plane.Width)..]);
        });
        return result;
    }
}
