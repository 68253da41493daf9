using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Patching;

/// <summary>The output while patches are laid on it: its source map, and what the next patch needs to know of it.</summary>
internal sealed class Canvas
{
    /// <summary>The map, the guide, a mark and a seam cost.</summary>
    public const int BytesPerPixel = 8 + 4 + 1 + 1;

    /// <summary>A larger output is laid in strips of about so many pixels.</summary>
    public const int StripPixels = 1 << 24;

    private readonly (int X, int Y) origin;

    /// <summary>A canvas for a whole new map.</summary>
    public Canvas(Extent extent, IReadOnlyList<(int Width, int Height)> sampleSizes, Workers workers) : this(extent, TexelGrid.Allocate(extent, sampleSizes), default)
    {
        // Fresh memory that is read before it is written faults twice, and the second fault stops every core.
        workers.ForRows(extent.Width / 8, Math.Min(extent.Height, StripPixels / extent.Width), y =>
        {
            Guide.Row(y).Clear();
            Marks.Row(y).Clear();
            OldSeams.Row(y).Clear();
        });
    }

    /// <summary>A canvas for the part of <paramref name="map"/> that starts at <paramref name="origin"/>.</summary>
    public Canvas(Extent extent, TexelGrid map, (int X, int Y) origin)
    {
        (Extent, Map, this.origin) = (extent, map, origin);
        Guide = new Plane<uint>(extent.Width, extent.Height);
        Marks = new Plane<byte>(extent.Width, extent.Height);
        OldSeams = new Plane<byte>(extent.Width, extent.Height);
    }

    public Extent Extent { get; }

    public TexelGrid Map { get; }

    public Plane<uint> Guide { get; }

    /// <summary>The synthesized feature map, in the marks of <see cref="Tangents"/>. It also tells which pixels are still empty.</summary>
    public Plane<byte> Marks { get; }

    /// <summary>Seam costs, as <see cref="PackSeamCost"/> packs them.</summary>
    public Plane<byte> OldSeams { get; }

    /// <summary>The pixels that an edit must leave as they are, or null if there are none.</summary>
    public Plane<byte>? Locked { get; set; }

    public static byte PackSeamCost(int cost) => (byte)Math.Min(byte.MaxValue, MathF.Sqrt(4 * cost) + 0.5f);

    public static int UnpackSeamCost(byte code) => code * code >> 2;

    public bool IsKnown(int x, int y) => Extent.Column(x) is >= 0 and var column && Extent.Row(y) is >= 0 and var row && Marks[column, row] != Tangents.Empty;

    /// <summary>The texel that a patch has left at a pixel, or null if it is empty or as an edit found it.</summary>
    public Texel? Laid(int x, int y)
    {
        (x, y) = (Extent.Column(x), Extent.Row(y));
        var texel = Map[origin.X + x, origin.Y + y];
        return Marks[x, y] == Tangents.Empty || (Map.IsEdit && texel == Texel.Whole(0, origin.X + x, origin.Y + y)) ? null : texel;
    }

    public Span<Texel> Texels(int y) => Map.Row(origin.Y + y).Slice(origin.X, Extent.Width);

    /// <summary>Gives up all but the map in some rows, which no patch may touch afterwards.</summary>
    public void Release(int top, int bottom)
    {
        Guide.Release(top, bottom);
        Marks.Release(top, bottom);
        OldSeams.Release(top, bottom);
    }

    public Canvas Copy()
    {
        var copy = new Canvas(Extent, Map.Copy(), origin) { Locked = Locked };
        Guide.Pixels.CopyTo(copy.Guide.Pixels);
        Marks.Pixels.CopyTo(copy.Marks.Pixels);
        OldSeams.Pixels.CopyTo(copy.OldSeams.Pixels);
        return copy;
    }

    /// <summary>Takes what lies on this canvas of another whose corner is at (x, y). Its locked pixels only fill empty ones.</summary>
    public void Paste(Canvas other, int x, int y)
    {
        var shared = new Box(x, y, other.Extent.Width, other.Extent.Height).Intersect(new Box(0, 0, Extent.Width, Extent.Height));
        var isTaken = new Plane<byte>(Math.Max(0, shared.Width), 1);
        for (int row = shared.Y; row < shared.Bottom && !shared.IsEmpty; row++)
        {
            MarkTaken(other, shared.X - x, row - y, row * Extent.Width + shared.X, isTaken);
            foreach (var (start, length) in new Runs(isTaken.Pixels))
            {
                int from = shared.X - x + start, to = shared.X + start;
                other.Guide.Row(row - y).Slice(from, length).CopyTo(Guide.Row(row)[to..]);
                other.Marks.Row(row - y).Slice(from, length).CopyTo(Marks.Row(row)[to..]);
                other.OldSeams.Row(row - y).Slice(from, length).CopyTo(OldSeams.Row(row)[to..]);
                other.Texels(row - y).Slice(from, length).CopyTo(Texels(row)[to..]);
            }
        }
    }

    /// <summary>Empties every pixel that lies under none of the boxes.</summary>
    public void KeepOnly(Box[] boxes)
    {
        byte[] before = new byte[Extent.Width];
        for (int y = 0; y < Extent.Height; y++)
        {
            Marks.Row(y).CopyTo(before);
            Marks.Row(y).Clear();
            foreach (var box in boxes)
            {
                if (box.Intersect(new Box(0, y, Extent.Width, 1)) is { IsEmpty: false } kept)
                {
                    before.AsSpan(kept.X, kept.Width).CopyTo(Marks.Row(y)[kept.X..]);
                }
            }
        }
    }

    /// <summary>Copies a stretch of one row of a view, unwarped. The stretch may run round the edge.</summary>
    public void Copy(int x, int y, int length, SourceView view, int fromX, int fromY, int featureLevel)
    {
        for (x = Extent.Column(x), y = Extent.Row(y); length > 0; x = 0)
        {
            int count = Math.Min(length, Extent.Width - x);
            view.Levels[0].Row(fromY).Slice(fromX, count).CopyTo(Guide.Row(y)[x..]);
            view.ToTexels(fromX, fromY, Texels(y).Slice(x, count));
            OldSeams.Row(y).Slice(x, count).Clear();
            CopyMarks(view, fromX, fromY, featureLevel, Marks.Row(y).Slice(x, count));
            (fromX, length) = (fromX + count, length - count);
        }
    }

    /// <summary>Sets one pixel from between the pixels of a view.</summary>
    public void Set(int x, int y, uint guide, SourceView view, FinePoint from, int bend, int featureLevel)
    {
        (x, y) = (Extent.Column(x), Extent.Row(y));
        (Guide[x, y], OldSeams[x, y]) = (guide, 0);
        Marks[x, y] = view.Features?.Marks.Clamped(from.NearestX >> featureLevel, from.NearestY >> featureLevel) ?? Tangents.Plain;
        Texels(y)[x] = view.ToTexel(from.X, from.Y, bend);
    }

    /// <summary>Sets one pixel to any texel, with no feature.</summary>
    public void Set(int x, int y, uint guide, Texel texel)
    {
        (x, y) = (Extent.Column(x), Extent.Row(y));
        (Guide[x, y], OldSeams[x, y], Marks[x, y]) = (guide, 0, Tangents.Plain);
        Texels(y)[x] = texel;
    }

    public void AddSeamCost(int x, int y, int cost)
    {
        ref byte code = ref OldSeams[Extent.Column(x), Extent.Row(y)];
        code = PackSeamCost(UnpackSeamCost(code) + cost);
    }

    public bool IsLocked(int x, int y) => Locked is not null && Locked[Extent.Column(x), Extent.Row(y)] != 0;

    /// <summary>For another canvas from (x, y) on, which lies here from the pixel <paramref name="at"/> on.</summary>
    private void MarkTaken(Canvas other, int x, int y, int at, Plane<byte> isTaken)
    {
        var empty = new Vector<byte>(Tangents.Empty);
        for (int i = 0, from = y * other.Extent.Width + x; i < isTaken.Width; i += Vector<byte>.Count)
        {
            var locked = other.Locked is null ? default : new Vector<byte>(other.Locked.Data, from + i);
            var isFree = Vector.Equals(new Vector<byte>(Marks.Data, at + i), empty) | Vector.Equals(locked, default);
            var isLaid = ~Vector.Equals(new Vector<byte>(other.Marks.Data, from + i), empty);
            (isFree & isLaid & Vector<byte>.One).CopyTo(isTaken.Data, i);
        }
    }

    private static void CopyMarks(SourceView view, int x, int y, int featureLevel, Span<byte> marks)
    {
        if (view.Features is null)
        {
            marks.Fill(Tangents.Plain);
            return;
        }

        var from = view.Features.Marks.Row(y >> featureLevel);
        if (featureLevel == 0)
        {
            from.Slice(x, marks.Length).CopyTo(marks);
            return;
        }

        for (int i = 0; i < marks.Length; i++)
        {
            marks[i] = from[x + i >> featureLevel];
        }
    }
}
