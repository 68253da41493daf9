using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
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

    /// <summary>The weight of a pixel whose correction stays zero.</summary>
    private const float Fixed = float.PositiveInfinity;

    private readonly Raster output;
    private readonly TexelGrid map;
    private readonly SeamJumps jumps;
    private readonly IJumpMeasure measure;
    private readonly Plane<float>[] coarse;
    private readonly Box region;
    private readonly int margin;
    private readonly Plane<float>[] values, sources;

    /// <summary>The screening, less one for each neighbour that a pixel lacks.</summary>
    private readonly Plane<float> weights;

    private readonly Vector4[] pixels = new Vector4[Width], corrections = new Vector4[Width];
    private readonly float[] line;
    private Box area;

    /// <summary><paramref name="coarse"/> holds the half-size correction of each colour channel.</summary>
    public BlendBlock(Raster output, TexelGrid map, SeamJumps jumps, IJumpMeasure measure, Plane<float>[] coarse, Box region)
    {
        (this.output, this.map, this.jumps, this.measure, this.coarse, this.region) = (output, map, jumps, measure, coarse, region);
        margin = MarginFor(map, measure);
        int width = Math.Min(Width, region.Width) + 2 * margin, height = Math.Min(Height, region.Height) + 2 * margin;
        Plane<float>[] Channels() => [.. coarse.Select(_ => new Plane<float>(width, height))];
        (values, sources, weights, line) = (Channels(), Channels(), new(width, height), new float[Math.Max(width, height)]);
    }

    public static int MarginFor(TexelGrid map, IJumpMeasure measure) => 2 * measure.Effort.Sweeps + map.VoteRadius;

    public void Correct(Box box, float screening)
    {
        area = box.Grown(margin);
        weights.Reshape(area.Width, area.Height).Filled(Fixed);
        foreach (var plane in values.Concat(sources))
        {
            plane.Reshape(area.Width, area.Height).Pixels.Clear();
        }

        for (int y = 0; y < area.Height; y++)
        {
            LoadRow(y, screening);
        }

        for (int channel = 0; channel < values.Length; channel++)
        {
            Relax(values[channel], sources[channel]);

            // Votes have spread each step over a few pixels, and its correction must be as soft.
            for (int pass = 0; pass < map.VoteRadius; pass++)
            {
                Soften(values[channel]);
            }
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
        float weight = screening - (extent.Row(row - 1) < 0 ? 1 : 0) - (extent.Row(row + 1) < 0 ? 1 : 0);
        for (int x = 0, length; x < area.Width; x += Math.Max(1, length))
        {
            int column = extent.Column(area.X + x);
            length = column >= region.X ? Math.Min(area.Width - x, region.Right - column) : 0;
            if (length > 0)
            {
                LoadStretch(new Box(x, y, length, 1), column, row, weight);
            }
        }

        var seams = jumps[row];
        for (int i = 0; i < seams.Length; i++)
        {
            var (x, isDown) = (seams[i].X, seams[i].IsDown);

            // In an output narrower than the block, a seam shows more than once.
            int first = extent.WrapsX ? Extent.Wrap(x - area.X, extent.Width) : x - area.X;
            for (int at = first; at >= 0 && at < area.Width - 1 && y < area.Height - 1; at += extent.WrapsX ? extent.Width : area.Width)
            {
                var (step, crease) = (seams[i].Step, jumps.Crease(row, i));
                for (int channel = 0; channel < sources.Length; channel++)
                {
                    sources[channel][at, y] += crease[channel] / 2 + step[channel];
                    sources[channel][isDown ? at : at + 1, isDown ? y + 1 : y] += crease[channel] / 2 - step[channel];
                }
            }
        }
    }

    /// <summary>Fills a part of one of the block's rows, which starts at (column, row) of the output.</summary>
    private void LoadStretch(Box stretch, int column, int row, float weight)
    {
        Span<float> Of(Plane<float> plane) => plane.Row(stretch.Y).Slice(stretch.X, stretch.Width);
        Of(weights).Fill(weight);
        Of(weights)[0] -= map.Extent.Column(column - 1) < 0 ? 1 : 0;
        Of(weights)[^1] -= map.Extent.Column(column + stretch.Width) < 0 ? 1 : 0;
        for (int channel = 0; channel < values.Length; channel++)
        {
            HalfGrid.Enlarge(coarse[channel], map.Extent.Tiling, column - region.X, row - region.Y, Of(values[channel]));
        }

        for (int x = 0; x < stretch.Width && map.IsEdit; x++)
        {
            if (jumps.IsKept(column + x, row))
            {
                Of(weights)[x] = Fixed;
                foreach (var plane in values)
                {
                    Of(plane)[x] = 0;
                }
            }
        }
    }

    /// <summary>Each half-sweep leaves out one more row at either end, which could no longer reach the block.</summary>
    private unsafe void Relax(Plane<float> value, Plane<float> source)
    {
        int width = area.Width;
        for (int half = 0; half < 2 * measure.Effort.Sweeps; half++)
        {
            for (int y = 1 + half; y < area.Height - 1 - half; y++)
            {
                float* own = value.Address + y * width;
                new PoissonRow(own, own - width, own + width, source.Address + y * width, weights.Address + y * width, width)
                    .RelaxInner(area.X + area.Y + y + half + 1 & 1);
            }
        }
    }

    /// <summary>A blur of 1, 2, 1 along both axes. A neighbour without a correction of its own lends the pixel's.</summary>
    private void Soften(Plane<float> value)
    {
        foreach (var (step, lines, length, across) in (ReadOnlySpan<(int, int, int, int)>)[(1, area.Height, area.Width, area.Width), (area.Width, area.Width, area.Height, 1)])
        {
            for (int start = 0; start < lines * across; start += across)
            {
                for (int i = 1, at = start + step; i < length - 1; i++, at += step)
                {
                    float here = value.Data[at];
                    float before = weights.Data[at - step] < Fixed ? value.Data[at - step] : here, after = weights.Data[at + step] < Fixed ? value.Data[at + step] : here;
                    line[i] = (before + after + 2 * here) / 4;
                }

                for (int i = 1; i < length - 1; i++)
                {
                    value.Data[start + i * step] = line[i];
                }
            }
        }
    }

    private void Apply(Box box, int y)
    {
        var held = MemoryMarshal.Cast<float, int>(weights.Row(y - area.Y).Slice(margin, box.Width));
        int fixedBits = BitConverter.SingleToInt32Bits(Fixed);
        for (int x = 0; x < box.Width && held[x..].IndexOfAnyExcept(fixedBits) is >= 0 and var skipped;)
        {
            x += skipped;
            int length = held[x..].IndexOf(fixedBits) is >= 0 and var found ? found : box.Width - x;
            var run = pixels.AsSpan(0, length);
            output.ReadColours(box.X + x, y, run);
            measure.Correct(run, Interleave((y - area.Y) * area.Width + margin + x, length));
            output.WriteColours(box.X + x, y, run);
            x += length;
        }
    }

    /// <summary>A grey picture's correction stands in all three lanes.</summary>
    private unsafe Span<Vector4> Interleave(int start, int length)
    {
        Debug.Assert(start + length <= values[0].Pixels.Length, "the stretch lies in the block");
        float* red = values[0].Address + start, green = values[values.Length / 2].Address + start, blue = values[^1].Address + start;
        var run = corrections.AsSpan(0, length);
        for (int i = 0; i < run.Length; i++)
        {
            run[i] = new Vector4(red[i], green[i], blue[i], 0);
        }

        return run;
    }
}
