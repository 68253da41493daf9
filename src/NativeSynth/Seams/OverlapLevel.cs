using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Seams;

/// <summary>What lies under a new patch, at one resolution.</summary>
internal sealed unsafe class OverlapLevel(int maxWidth, int maxHeight)
{
    private readonly List<(int Empty, int Known)> rim = [];
    private readonly List<int> onOldSeams = [];
    private readonly List<Box> compared = [];
    private readonly int[] busyWidths = new int[maxHeight];

    public Plane<uint> Guide { get; } = new(maxWidth, maxHeight);

    public Plane<Claim> Claims { get; } = new(maxWidth, maxHeight);

    /// <summary>What the seams beside each pixel cost when they were cut.</summary>
    public Plane<int> OldSeams { get; } = new(maxWidth, maxHeight);

    public int Width => Guide.Width;

    public int Height => Guide.Height;

    /// <summary>Each empty pixel that touches a known one.</summary>
    public ReadOnlySpan<(int Empty, int Known)> Rim => CollectionsMarshal.AsSpan(rim);

    public ReadOnlySpan<int> OnOldSeams => CollectionsMarshal.AsSpan(onOldSeams);

    public long OldSeamCost { get; private set; }

    /// <summary>The pixels that a patch should resemble, as boxes that do not overlap.</summary>
    public ReadOnlySpan<Box> Compared => CollectionsMarshal.AsSpan(compared);

    /// <summary>How far along a row a cut may need costs. Beyond that all is empty, also on the coarser levels.</summary>
    public int BusyWidth(int y) => busyWidths[y];

    /// <summary>One scratch plane for each level of a patch.</summary>
    public static Plane<T>[] Planes<T>(PatchGeometry patch) where T : unmanaged =>
        [.. Enumerable.Range(0, SeamCutter.LevelCount(patch) + 1).Select(level => Plane<T>(patch, level))];

    public static Plane<T> Plane<T>(PatchGeometry patch, int level) where T : unmanaged =>
        new(PatchGeometry.Reduced(patch.Width, level), PatchGeometry.Reduced(patch.Height, level));

    /// <summary>Halves a plane of costs. Four pixels merge but a seam gets only half as long, so their sum is halved.</summary>
    public static void PoolCosts(Plane<int> fine, Plane<int> coarse)
    {
        coarse.Reshape((fine.Width + 1) / 2, (fine.Height + 1) / 2);
        for (int y = 0, last = fine.Width - 1; y < coarse.Height; y++)
        {
            int* top = fine.Address + 2 * y * fine.Width, bottom = 2 * y + 1 < fine.Height ? top + fine.Width : top, row = coarse.Address + y * coarse.Width;

            // What spills into the next row is overwritten by it.
            for (int x = 0; 2 * x < last; x += Vector<int>.Count)
            {
                var first = Vector.AsVectorInt64(Vector.Load(top + 2 * x) + Vector.Load(bottom + 2 * x));
                var second = Vector.AsVectorInt64(Vector.Load(top + 2 * x + Vector<int>.Count) + Vector.Load(bottom + 2 * x + Vector<int>.Count));
                (Vector.Narrow(first + (first >>> 32), second + (second >>> 32)) >> 1).Store(row + x);
            }

            if (last % 2 == 0)
            {
                row[last / 2] = top[last] + bottom[last];
            }
        }
    }

    public void Reshape(int width, int height)
    {
        Guide.Reshape(width, height);
        Claims.Reshape(width, height);
        OldSeams.Reshape(width, height);
    }

    public void Halve(OverlapLevel finer)
    {
        GuidePixel.Halve(finer.Guide, Guide);
        PoolClaims(finer.Claims, Claims);
        PoolCosts(finer.OldSeams, OldSeams);
    }

    /// <summary>Lists the rim, the seam costs and the compared boxes, once the planes are final.</summary>
    public void Survey()
    {
        rim.Clear();
        onOldSeams.Clear();
        OldSeamCost = 0;
        compared.Clear();
        for (int y = 0; y < Height; y++)
        {
            var row = MemoryMarshal.AsBytes(Claims.Row(y));
            for (int x = 0; x < Width && row[x..].IndexOfAnyInRange((byte)Claim.Open, (byte)Claim.Keep) is >= 0 and var skipped;)
            {
                int length = row[(x += skipped)..].IndexOfAnyExceptInRange((byte)Claim.Open, (byte)Claim.Keep);
                AddRun(x, y, length = length < 0 ? Width - x : length);
                x += length;
            }
        }

        foreach (var box in compared)
        {
            AddRim(box);
        }

        MeasureBusyWidths();
        var oldSeams = OldSeams.Pixels;
        for (int i = 0; oldSeams[i..].IndexOfAnyExcept(0) is >= 0 and var skipped; i++)
        {
            onOldSeams.Add(i += skipped);
            OldSeamCost += oldSeams[i];
        }
    }

    private static void PoolClaims(Plane<Claim> fine, Plane<Claim> coarse)
    {
        coarse.Reshape((fine.Width + 1) / 2, (fine.Height + 1) / 2);
        for (int y = 0, last = fine.Width - 1; y < coarse.Height; y++)
        {
            byte* top = (byte*)fine.Address + 2 * y * fine.Width, bottom = 2 * y + 1 < fine.Height ? top + fine.Width : top;
            byte* row = (byte*)coarse.Address + y * coarse.Width;
            for (int x = 0; 2 * x < last; x += Vector<ushort>.Count)
            {
                var pairs = Vector.AsVectorUInt16(Vector.Max(Vector.Load(top + 2 * x), Vector.Load(bottom + 2 * x)));
                Vector.Narrow(Vector.Max(pairs & new Vector<ushort>(0xFF), pairs >>> 8), Vector<ushort>.Zero).Store(row + x);
            }

            if (last % 2 == 0)
            {
                row[last / 2] = Math.Max(top[last], bottom[last]);
            }
        }
    }

    private void MeasureBusyWidths()
    {
        int margin = 2 << SeamCutter.CoarsestLevel(Width, Height);
        Array.Clear(busyWidths);
        foreach (var box in compared)
        {
            for (int y = Math.Max(0, box.Y - margin); y < Math.Min(Height, box.Bottom + margin); y++)
            {
                busyWidths[y] = Math.Max(busyWidths[y], Math.Min(Width, box.Right + margin));
            }
        }
    }

    private void AddRun(int x, int y, int length)
    {
        for (int i = compared.Count - 1; i >= Math.Max(0, compared.Count - 4); i--)
        {
            if (compared[i] is var above && above.X == x && above.Width == length && above.Bottom == y)
            {
                compared[i] = above with { Height = above.Height + 1 };
                return;
            }
        }

        compared.Add(new Box(x, y, length, 1));
    }

    private void AddRim(Box box)
    {
        void Try(int x, int y, int dx, int dy)
        {
            if (Claims.Contains(x + dx, y + dy) && Claims[x + dx, y + dy] == Claim.Empty)
            {
                rim.Add(((y + dy) * Width + x + dx, y * Width + x));
            }
        }

        for (int x = box.X; x < box.Right; x++)
        {
            Try(x, box.Y, 0, -1);
            Try(x, box.Bottom - 1, 0, 1);
        }

        for (int y = box.Y; y < box.Bottom; y++)
        {
            Try(box.X, y, -1, 0);
            Try(box.Right - 1, y, 1, 0);
        }
    }
}
