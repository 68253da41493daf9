namespace NativeSynth.Imaging;

/// <summary>
/// One of the eight ways to turn and mirror a picture. A step in the turned picture becomes a step in the original
/// by mirroring x, if asked, and then turning by quarters from x toward y.
/// </summary>
internal readonly record struct Turn(int Quarters, bool Mirrored)
{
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

    public Raster Apply(Raster raster)
    {
        if (IsIdentity)
        {
            return raster;
        }

        var (width, height) = Size(raster.Width, raster.Height);
        var turned = raster.Blank(width, height);
        int size = raster.PixelBytes;
        for (int y = 0; y < height; y++)
        {
            var row = turned.Row(y);
            for (int x = 0; x < width; x++)
            {
                var (fromX, fromY) = ToOriginal(x, y, raster.Width - 1, raster.Height - 1);
                raster.Row(fromY).Slice(fromX * size, size).CopyTo(row[(x * size)..]);
            }
        }

        return turned;
    }
}
