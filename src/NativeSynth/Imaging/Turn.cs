using System.Numerics;

namespace NativeSynth.Imaging;

/// <summary>
/// One of the eight ways to turn and mirror a picture. A step in the turned picture becomes a step in the original
/// by mirroring x, if asked, and then turning by quarters from x toward y.
/// </summary>
internal readonly record struct Turn(int Quarters, bool Mirrored)
{
    private const int ColumnsAtOnce = 256;

    /// <summary>The turns that the options allow, starting with none.</summary>
    public static Turn[] Allowed(bool rotate, bool mirror) =>
    [
        .. from quarters in Enumerable.Range(0, 4)
           from mirrored in Enumerable.Range(0, 2).Select(side => side == 1)
           where (mirror || !mirrored) && (rotate || quarters == 0 || (mirror && quarters == 2))
           select new Turn(quarters, mirrored),
    ];

    public bool IsIdentity => Quarters == 0 && !Mirrored;

    public (int Width, int Height) Size(int width, int height) => Quarters % 2 == 0 ? (width, height) : (height, width);

    /// <summary>Where a point of the turned picture lies in the original, whose last pixel is at (lastX, lastY).</summary>
    public (int X, int Y) ToOriginal(int x, int y, int lastX, int lastY)
    {
        if (Mirrored)
        {
            x = (Quarters % 2 == 0 ? lastX : lastY) - x;
        }

        return Quarters switch
        {
            0 => (x, y),
            1 => (lastX - y, x),
            2 => (lastX - x, lastY - y),
            _ => (y, lastY - x),
        };
    }

    /// <summary>What a step in the turned picture is in the original.</summary>
    public Vector2 ToOriginal(Vector2 step) => Quartered(Mirrored ? step with { X = -step.X } : step, Quarters);

    public Vector2 FromOriginal(Vector2 step) => Quartered(step, 4 - Quarters) * new Vector2(Mirrored ? -1 : 1, 1);

    public Plane<T> Apply<T>(Plane<T> plane) where T : unmanaged
    {
        if (IsIdentity)
        {
            return plane;
        }

        var (width, height) = Size(plane.Width, plane.Height);
        var turned = new Plane<T>(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                var (fromX, fromY) = ToOriginal(x, y, plane.Width - 1, plane.Height - 1);
                turned[x, y] = plane[fromX, fromY];
            }
        }

        return turned;
    }

    public unsafe Raster Apply(Raster raster)
    {
        if (IsIdentity)
        {
            return raster;
        }

        var (width, height) = Size(raster.Width, raster.Height);
        var turned = raster.Blank(width, height);
        int size = raster.PixelBytes, lastX = raster.Width - 1, lastY = raster.Height - 1;
        var turn = this;
        long OffsetOf(int x, int y) => turn.ToOriginal(x, y, lastX, lastY) is var (fromX, fromY) ? (long)fromY * raster.RowBytes + fromX * size : 0;

        // In narrow columns, the rows that a quarter turn reads stay in the cache.
        long step = OffsetOf(1, 0) - OffsetOf(0, 0);
        for (int left = 0; left < width; left += ColumnsAtOnce)
        {
            for (int y = 0; y < height; y++)
            {
                byte* from = raster.Address() + OffsetOf(left, y), to = turned.Address() + (long)y * turned.RowBytes + left * size;
                for (int x = left; x < Math.Min(width, left + ColumnsAtOnce); x++, from += step, to += size)
                {
                    RasterPixels.Copy(from, to, size);
                }
            }
        }

        GC.KeepAlive(raster);
        return turned;
    }

    private static Vector2 Quartered(Vector2 step, int quarters) => quarters switch { 1 => new(-step.Y, step.X), 2 => -step, 3 => new(step.Y, -step.X), _ => step };
}
