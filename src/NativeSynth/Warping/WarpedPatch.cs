using System.Numerics;
using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Seams;

namespace NativeSynth.Warping;

/// <summary>A shift in 32nds of a pixel.</summary>
internal readonly record struct Shift(short X, short Y);

/// <summary>A patch read through a warp, at one level of its view.</summary>
internal sealed unsafe class WarpedPatch(PatchGeometry geometry)
{
    private readonly Plane<short> bends = new(geometry.Width / WarpField.Spacing + 2, geometry.Height / WarpField.Spacing + 2);
    private readonly Plane<uint> line = new(geometry.Width, 1);
    private int cellBits;

    public Plane<uint> Pixels { get; } = new(geometry.Width, geometry.Height);

    public Plane<Shift> Shifts { get; } = new(geometry.Width, geometry.Height);

    /// <summary>The warp's own turn at a pixel, in the angle steps of a texel.</summary>
    public int Bend(int x, int y) => bends[x >> cellBits, y >> cellBits];

    /// <summary>
    /// Reads the patch under <paramref name="source"/>, a box of that level. False if the warp reaches what may not be used.
    /// With <paramref name="trialOn"/> it gives only the pixels that a cut on that overlap reads, and no shifts.
    /// </summary>
    public bool Render(WarpField warp, SourceView view, int level, Box source, OverlapLevel? trialOn = null)
    {
        var plane = view.Levels[level];
        Pixels.Reshape(source.Width, source.Height);
        Shifts.Reshape(source.Width, trialOn is null ? source.Height : 0).Pixels.Clear();
        for (int y = 0; y < source.Height; y++)
        {
            plane.Row(source.Y + y).Slice(source.X, source.Width).CopyTo(Pixels.Row(y));
        }

        cellBits = WarpField.SpacingBits + geometry.WorkLevel - level;
        var nodes = warp.Nodes;
        bends.Reshape(nodes.Width - 1, nodes.Height - 1);
        for (int y = 0; y < bends.Height; y++)
        {
            for (int x = 0; x < bends.Width; x++)
            {
                var reach = Vector2.Max(
                    Vector2.Max(Vector2.Abs(nodes[x, y]), Vector2.Abs(nodes[x + 1, y])),
                    Vector2.Max(Vector2.Abs(nodes[x, y + 1]), Vector2.Abs(nodes[x + 1, y + 1])));
                if (reach == default)
                {
                    continue;
                }

                var cell = new Box(x << cellBits, y << cellBits, 1 << cellBits, 1 << cellBits).Intersect(new Box(0, 0, source.Width, source.Height));
                if (view.Usable is not null && !IsAllowed(view, level, cell with { X = source.X + cell.X, Y = source.Y + cell.Y }, Math.Max(reach.X, reach.Y)))
                {
                    return false;
                }

                bends[x, y] = level == 0 && trialOn is null ? (short)Texel.AngleOf(warp.Turn(x, y)) : default;
                if (trialOn is null || cell.X <= Math.Max(trialOn.BusyWidth(cell.Y), trialOn.BusyWidth(cell.Bottom - 1)))
                {
                    RenderCell(nodes, x, y, cell, plane, source);
                }
            }
        }

        return true;
    }

    private bool IsAllowed(SourceView view, int level, Box cell, float reach)
    {
        var read = new Box(cell.X << level, cell.Y << level, cell.Width << level, cell.Height << level)
            .Grown((int)MathF.Ceiling(reach * (1 << geometry.WorkLevel))).Intersect(new Box(0, 0, view.Width, view.Height));
        return view.Allows(read.X, read.Y, read.Width, read.Height);
    }

    private void RenderCell(Plane<Vector2> nodes, int cellX, int cellY, Box cell, Plane<uint> plane, Box source)
    {
        // Shifts run in 256ths of their own unit, so that stepping along a row needs no floats.
        float step = 1f / (1 << cellBits), scale = 256 * FinePoint.One << (cellBits - WarpField.SpacingBits);
        Vector2 topLeft = nodes[cellX, cellY], leftSlope = nodes[cellX, cellY + 1] - topLeft;
        Vector2 topRight = nodes[cellX + 1, cellY], rightSlope = nodes[cellX + 1, cellY + 1] - topRight;
        var guide = new GuideLine(plane);

        // Sampling writes whole chunks, so a ragged cell goes by way of a spare line.
        bool isRagged = cell.Width % QueryChunk.Length != 0, keepsShifts = Shifts.Height > 0;
        uint* pixels = Pixels.Address + cell.Y * source.Width + cell.X;
        for (int y = cell.Y; y < cell.Bottom; y++, pixels += source.Width)
        {
            const int Whole = FinePoint.Bits + 8;
            float down = (y - cell.Y) * step;
            Vector2 left = (topLeft + leftSlope * down) * scale, right = (topRight + rightSlope * down) * scale;
            var rounded = Vector128.ConvertToInt32Native(Vector128.Create(left.X, left.Y, (right.X - left.X) * step, (right.Y - left.Y) * step));
            int shiftX = rounded[0] + 128, shiftY = rounded[1] + 128, stepX = rounded[2], stepY = rounded[3];
            guide.Sample((source.X + cell.X << Whole) + shiftX, (source.Y + y << Whole) + shiftY, (1 << Whole) + stepX, stepY, cell.Width, isRagged ? line.Address : pixels);
            if (isRagged)
            {
                line.Pixels[..cell.Width].CopyTo(new Span<uint>(pixels, cell.Width));
            }

            if (keepsShifts)
            {
                foreach (ref var shift in Shifts.Row(y).Slice(cell.X, cell.Width))
                {
                    (shift, shiftX, shiftY) = (new Shift((short)(shiftX >> 8), (short)(shiftY >> 8)), shiftX + stepX, shiftY + stepY);
                }
            }
        }
    }
}
