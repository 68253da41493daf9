using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// One worker's block of a blend: the half-size correction is enlarged, relaxed until its steps lie exactly on the seams, and applied.
/// Creases enter only here, so that they are rounded off over a few pixels and tilt nothing.
/// Its margin is as wide as the sweeps can carry, so the result does not depend on where the blocks part.
/// </summary>
internal sealed class BlendBlock
{
    public const int Width = 256, Height = 128;

    private readonly Raster output;
    private readonly TexelGrid map;
    private readonly SeamJumps jumps;
    private readonly IJumpMeasure measure;
    private readonly Multigrid coarse;
    private readonly Box region;
    private readonly int margin;
    private readonly Plane<Vector4> values, sources;

    /// <summary>One over the weight of a pixel's own value in its equation, or zero if it has none and stays at zero.</summary>
    private readonly Plane<float> scales;

    private readonly Vector4[] pixels = new Vector4[Width], line;
    private readonly GreyRelaxation? grey;
    private Box area;

    public BlendBlock(Raster output, TexelGrid map, SeamJumps jumps, IJumpMeasure measure, Multigrid coarse, Box region)
    {
        (this.output, this.map, this.jumps, this.measure, this.coarse, this.region) = (output, map, jumps, measure, coarse, region);
        margin = 2 * measure.Effort.Sweeps + map.VoteRadius;
        int width = Math.Min(Width, region.Width) + 2 * margin, height = Math.Min(Height, region.Height) + 2 * margin;
        (values, sources, scales, line) = (new(width, height), new(width, height), new(width, height), new Vector4[Math.Max(width, height)]);
        grey = output.ColorChannels == 1 ? new(width, height) : null;
    }

    public void Correct(Box box, float screening)
    {
        area = box.Grown(margin);
        values.Reshape(area.Width, area.Height).Pixels.Clear();
        sources.Reshape(area.Width, area.Height).Pixels.Clear();
        scales.Reshape(area.Width, area.Height).Pixels.Clear();
        for (int y = 0; y < area.Height; y++)
        {
            LoadRow(y, screening);
        }

        grey?.Relax(values, sources, scales, area.X + area.Y & 1, measure.Effort.Sweeps);
        for (int half = 0; grey is null && half < 2 * measure.Effort.Sweeps; half++)
        {
            Relax(half);
        }

        // Votes have spread each step over a few pixels, and its correction must be as soft.
        for (int pass = 0; pass < map.VoteRadius; pass++)
        {
            Soften();
        }

        for (int y = box.Y; y < box.Bottom; y++)
        {
            Apply(box, y);
        }
    }

    private void LoadRow(int y, float screening)
    {
        var extent = map.Extent;
        int row = extent.Row(area.Y + y);
        if (row < region.Y || row >= region.Bottom)
        {
            return;
        }

        // Each round takes the stretch up to the region's edge, or skips one pixel that lies outside it.
        int upright = (extent.Row(row - 1) >= 0 ? 1 : 0) + (extent.Row(row + 1) >= 0 ? 1 : 0);
        for (int x = 0, length; x < area.Width; x += Math.Max(1, length))
        {
            int column = extent.Column(area.X + x);
            length = column >= region.X ? Math.Min(area.Width - x, region.Right - column) : 0;
            if (length > 0)
            {
                coarse.Enlarge(column - region.X, row - region.Y, values.Row(y).Slice(x, length));
                Weigh(scales.Row(y).Slice(x, length), values.Row(y).Slice(x, length), column, row, upright + screening);
            }
        }

        foreach (var (x, isDown, (step, crease)) in jumps[row])
        {
            // In an output narrower than the block, a seam shows more than once.
            int first = extent.WrapsX ? Extent.Wrap(x - area.X, extent.Width) : x - area.X;
            for (int at = first; at >= 0 && at < area.Width - 1 && y < area.Height - 1; at += extent.WrapsX ? extent.Width : area.Width)
            {
                sources[at, y] += crease / 2 + step;
                sources[isDown ? at : at + 1, isDown ? y + 1 : y] += crease / 2 - step;
            }
        }
    }

    private void Weigh(Span<float> row, Span<Vector4> start, int column, int y, float weight)
    {
        row.Fill(1 / (2 + weight));
        foreach (int x in (ReadOnlySpan<int>)[0, row.Length - 1])
        {
            row[x] = 1 / (weight + (map.Extent.Column(column + x - 1) >= 0 ? 1 : 0) + (map.Extent.Column(column + x + 1) >= 0 ? 1 : 0));
        }

        for (int x = 0; x < row.Length && map.IsEdit; x++)
        {
            (row[x], start[x]) = jumps.IsKept(column + x, y) ? default : (row[x], start[x]);
        }
    }

    private unsafe void Relax(int half)
    {
        int width = area.Width;
        for (int y = 1 + half; y < area.Height - 1 - half; y++)
        {
            Vector4* value = values.Address + y * width, source = sources.Address + y * width;
            float* scale = scales.Address + y * width;
            for (int x = 1 + (area.X + area.Y + y + half & 1); x < width - 1; x += 2)
            {
                value[x] = (source[x] + (value[x - width] + value[x + width]) + (value[x - 1] + value[x + 1])) * scale[x];
            }
        }
    }

    /// <summary>A blur of 1, 2, 1 along both axes. A neighbour without a correction of its own lends the pixel's.</summary>
    private void Soften()
    {
        foreach (var (step, lines, length, across) in (ReadOnlySpan<(int, int, int, int)>)[(1, area.Height, area.Width, area.Width), (area.Width, area.Width, area.Height, 1)])
        {
            for (int start = 0; start < lines * across; start += across)
            {
                for (int i = 1, at = start + step; i < length - 1; i++, at += step)
                {
                    var here = values.Data[at];
                    Vector4 before = scales.Data[at - step] > 0 ? values.Data[at - step] : here, after = scales.Data[at + step] > 0 ? values.Data[at + step] : here;
                    line[i] = (before + after + 2 * here) / 4;
                }

                for (int i = 1; i < length - 1; i++)
                {
                    values.Data[start + i * step] = line[i];
                }
            }
        }
    }

    private void Apply(Box box, int y)
    {
        Span<float> isFree = scales.Row(y - area.Y).Slice(margin, box.Width);
        Span<Vector4> corrections = values.Row(y - area.Y).Slice(margin, box.Width);
        for (int x = 0; x < box.Width && isFree[x..].IndexOfAnyExcept(0) is >= 0 and var skipped;)
        {
            x += skipped;
            int length = isFree[x..].IndexOf(0) is >= 0 and var found ? found : box.Width - x;
            var run = pixels.AsSpan(0, length);
            output.ReadColours(box.X + x, y, run);
            measure.Correct(run, corrections.Slice(x, length));
            output.WriteColours(box.X + x, y, run);
            x += length;
        }
    }
}
