using System.Numerics;
using System.Runtime.InteropServices;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Analysis;

/// <summary>
/// Maps a sample's colour, alpha and guide maps, at any depth and range, onto the three appearance bytes of a guide
/// pixel. The bytes are the principal components at one standard contrast, so no later step needs to know the input.
/// </summary>
internal sealed class GuideProjection
{
    private const int Probes = 4096, StripRows = 96, SpreadReach = 24;
    private const uint Grey = 0x808080;

    private readonly Vector4[] centres;
    private readonly Matrix4x4[] matrices;
    private Vector4 offset;

    public GuideProjection(IReadOnlyList<Sample> samples, double guideWeight)
    {
        int layers = samples[0].Layers.Length;
        var probes = CollectionsMarshal.AsSpan(Probe(samples));
        centres = new Vector4[layers];
        float[] weights = [.. Enumerable.Range(0, layers).Select(layer => layer == 0 ? 1 : (float)Math.Sqrt(guideWeight))];
        for (int layer = 0; layer < layers; layer++)
        {
            weights[layer] = Standardize(probes, layer, weights[layer]);
        }

        float[][] axes = PrincipalAxes.Find(MemoryMarshal.Cast<Vector4, float>(probes), 4 * layers, 3).Axes;
        float brightIsUp = axes[0].Take(4).Sum() < 0 ? -1 : 1;
        matrices = new Matrix4x4[layers];
        for (int i = 0; i < 4 * layers; i++)
        {
            matrices[i / 4][i % 4] = new Vector4(axes[0][i] * brightIsUp, axes[1][i], axes[2][i], 0);
        }

        float gain = FitToBytes(probes);
        for (int layer = 0; layer < layers; layer++)
        {
            matrices[layer] *= gain * weights[layer];
        }

        Gain = Math.Clamp(gain * weights[0] * MathF.Sqrt(3) / byte.MaxValue, 0.5f, 4);
    }

    /// <summary>How many guide levels one 8-bit grey level of the sample became, within reason.</summary>
    public float Gain { get; }

    /// <summary>What is not seen takes the look of a nearby pixel that is, so a mask's rim is no edge.</summary>
    public Plane<uint> Project(Sample sample, Job job)
    {
        var guide = new Plane<uint>(sample.Width, sample.Height);
        job.ForRows(guide.Width, guide.Height, y =>
        {
            var row = guide.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                var sum = offset;
                for (int layer = 0; layer < matrices.Length; layer++)
                {
                    var (value, matrix) = (Premultiplied(sample.Layers[layer], x, y) - centres[layer], matrices[layer]);
                    sum += value.X * matrix.X + value.Y * matrix.Y + value.Z * matrix.Z + value.W * matrix.W;
                }

                sum = Vector4.Clamp(sum, Vector4.Zero, new Vector4(byte.MaxValue));
                row[x] = (uint)((int)sum.X | (int)sum.Y << 8 | (int)sum.Z << 16);
            }
        });

        if (sample.Seen is not null)
        {
            job.For((guide.Height + StripRows - 1) / StripRows, strip => SpreadSeen(guide, sample.Seen, new Box(0, strip * StripRows, guide.Width, StripRows)));
        }

        return guide;
    }

    /// <summary>Reads only pixels that are seen and writes only the others, so strips can run side by side.</summary>
    private static void SpreadSeen(Plane<uint> guide, Plane<byte> seen, Box strip)
    {
        Box whole = new(0, 0, guide.Width, guide.Height), unseen = default;
        for (int y = strip.Y; y < Math.Min(strip.Bottom, guide.Height); y++)
        {
            unseen = seen.Row(y).IndexOf((byte)0) is >= 0 and var first
                ? unseen.Union(Box.Between(first, y, seen.Row(y).LastIndexOf((byte)0) + 1, y + 1))
                : unseen;
        }

        if (unseen.IsEmpty)
        {
            return;
        }

        var around = unseen.Grown(SpreadReach).Intersect(whole);
        var nearest = DistanceTransform.Nearest(seen.Crop(around));
        for (int y = unseen.Y; y < unseen.Bottom; y++)
        {
            for (int x = unseen.X; x < unseen.Right; x++)
            {
                if (seen[x, y] == 0)
                {
                    guide[x, y] = nearest[x - around.X, y - around.Y] is >= 0 and var at
                        ? guide[around.X + at % around.Width, around.Y + at / around.Width]
                        : Grey;
                }
            }
        }
    }

    private static Vector4 Premultiplied(Raster layer, int x, int y)
    {
        var pixel = layer.GetRgba(x, y);
        return layer.HasAlpha ? new Vector4(pixel.AsVector3() * pixel.W, pixel.W) : pixel;
    }

    private static List<Vector4> Probe(IReadOnlyList<Sample> samples)
    {
        var probes = new List<Vector4>();
        foreach (var sample in samples)
        {
            SampleReader.CheckFinite(sample);
            foreach (var (x, y) in Statistics.Probes(sample.Width, sample.Height, sample.Usable, Probes / samples.Count))
            {
                probes.AddRange(sample.Layers.Select(layer => Premultiplied(layer, x, y)));
            }
        }

        return probes;
    }

    /// <summary>Centres one layer of the probes and gives it a deviation of <paramref name="weight"/>. Returns the factor.</summary>
    private float Standardize(Span<Vector4> probes, int layer, float weight)
    {
        int layers = centres.Length, count = Math.Max(1, probes.Length / layers);
        Vector4 first = probes.IsEmpty ? default : probes[layer], mean = default;
        for (int i = layer; i < probes.Length; i += layers)
        {
            mean += (probes[i] - first) / count;
        }

        centres[layer] = first + mean;
        double squares = 0;
        for (int i = layer; i < probes.Length; i += layers)
        {
            var d = probes[i] -= centres[layer];
            squares += (double)d.X * d.X + (double)d.Y * d.Y + (double)d.Z * d.Z + (double)d.W * d.W;
        }

        float factor = squares > 1e-30 ? (float)(weight / Math.Sqrt(squares / count)) : 0;
        for (int i = layer; i < probes.Length; i += layers)
        {
            probes[i] *= factor;
        }

        return factor;
    }

    /// <summary>Sets the offset, and returns the gain that gives the standard contrast, or less if the brightness would clip.</summary>
    private float FitToBytes(ReadOnlySpan<Vector4> probes)
    {
        var brightness = new float[Math.Max(1, probes.Length / matrices.Length)];
        double squares = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            var (probe, matrix) = (probes[i], matrices[i % matrices.Length]);
            brightness[i / matrices.Length] += probe.X * matrix.M11 + probe.Y * matrix.M21 + probe.Z * matrix.M31 + probe.W * matrix.M41;
            squares += probe.X * probe.X + probe.Y * probe.Y + probe.Z * probe.Z + probe.W * probe.W;
        }

        Array.Sort(brightness);
        float dark = brightness[brightness.Length / 500], light = brightness[^(brightness.Length / 500 + 1)];
        float gain = squares > 0 ? Math.Min(GuidePixel.Contrast / (float)Math.Sqrt(squares / brightness.Length), 250 / Math.Max(light - dark, 1e-6f)) : 0;
        offset = new Vector4(128.5f - gain * (dark + light) / 2, 128.5f, 128.5f, 0);
        return gain;
    }
}
