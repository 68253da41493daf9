using System.Numerics;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.LevelSet;

/// <summary>What the matched neighbourhoods expect of each pixel, and bringing their colours onto the actual curves.</summary>
internal static class Voting
{
    /// <summary>A curve takes the colours this far around it along.</summary>
    private const float Carried = 3;

    private const float TrustFloor = 30;

    /// <summary>The weighted mean over the neighbourhoods that cover each pixel. A poor match has less say, as in Kwatra's robust energy.</summary>
    public static unsafe PatternImage Expectation(Neighbourhoods set, PatternImage sample, Workers workers)
    {
        var (width, height, side, count) = (set.Extent.Width, set.Extent.Height, set.Side, sample.Layers.Length);
        var mean = new PatternImage(new Plane<uint>(width, height), [.. sample.Layers.Select(_ => new Plane<float>(width, height))], set.Extent.Tiling);
        float[] window = [.. Enumerable.Range(0, side).Select(set.Window)];
        var trust = set.Matches.Select(match => 1 / ((match.Cost + TrustFloor) * (match.Cost + TrustFloor)));

        // Sums run past the right edge, and what lies there is folded back.
        workers.ForRows(16 * width, height, () => (Colours: new Vector4[width + side], Distances: new Plane<float>(width + side, count)), (y, sums) =>
        {
            Array.Clear(sums.Colours);
            sums.Distances.Pixels.Clear();
            foreach (var (row, offset) in set.RowsOver[y])
            {
                for (int column = 0; column < set.Lefts.Length; column++)
                {
                    var (match, left, say) = (set.Matches[column, row], set.Lefts[column], window[offset] * trust[column, row] * set.Weights[column, row]);
                    if (say == 0)
                    {
                        continue;
                    }

                    uint* colours = sample.Appearance.Address + (match.Y + offset) * sample.Appearance.Width + match.X;
                    AddWindowed(sums.Colours.AsSpan(left, side), colours, window, say);

                    for (int layer = 0; layer < count; layer++)
                    {
                        AddWindowed(sums.Distances.Row(layer).Slice(left, side), sample.Layers[layer].Row(match.Y + offset).Slice(match.X, side), window, say);
                    }
                }
            }

            for (int x = 0; x < width; x++)
            {
                var sum = sums.Colours[x] + (x < side ? sums.Colours[width + x] : default);
                if (sum.W == 0)
                {
                    continue;
                }

                var whole = Vector128.ConvertToInt32Native((sum / sum.W + new Vector4(0.5f)).AsVector128());
                mean.Appearance[x, y] = (uint)(whole[0] | whole[1] << 8 | whole[2] << 16);
                for (int layer = 0; layer < count; layer++)
                {
                    mean.Layers[layer][x, y] = (sums.Distances[x, layer] + (x < side ? sums.Distances[width + x, layer] : 0)) / sum.W;
                }
            }
        });
        return mean;
    }

    /// <summary>The colours of <paramref name="from"/>, moved with its curves onto those of <paramref name="layers"/>.</summary>
    public static Plane<uint> Warp(PatternImage from, Plane<float>[] layers, Workers workers)
    {
        var warped = new Plane<uint>(from.Appearance.Width, from.Appearance.Height);
        workers.ForRows(warped.Width, warped.Height, y =>
        {
            for (int x = 0; x < warped.Width; x++)
            {
                var shift = ShiftOntoCurve(from.Layers, x, y, layers, x, y);
                var position = FinePoint.From(x + shift.X, y + shift.Y);
                warped[x, y] = shift == default ? from.Appearance[x, y] : GuidePixel.Sample(from.Appearance, position.X, position.Y);
            }
        });
        return warped;
    }

    /// <summary>
    /// The step from a point of one picture to where its distance equals the one wanted at a point of another. Layers
    /// collapse in order: the topmost whose elements cover or touch the point decides.
    /// </summary>
    public static Vector2 ShiftOntoCurve(Plane<float>[] from, int fromX, int fromY, Plane<float>[] wanted, int x, int y)
    {
        int ruling = 0;
        for (int layer = 1; layer < wanted.Length && wanted[ruling][x, y] > 1; layer++)
        {
            ruling = wanted[layer][x, y] < wanted[ruling][x, y] ? layer : ruling;
        }

        var distances = from[ruling];
        float goal = wanted[ruling][x, y], own = distances[fromX, fromY], miss = goal - own;
        float share = float.ClampNative(Carried - float.MinNative(Math.Abs(goal), Math.Abs(own)), 0, 1) * float.ClampNative(4 * Math.Abs(miss) - 1, 0, 1);
        if (share == 0)
        {
            return default;
        }

        var slope = new Vector2(
            distances.Clamped(fromX + 1, fromY) - distances.Clamped(fromX - 1, fromY),
            distances.Clamped(fromX, fromY + 1) - distances.Clamped(fromX, fromY - 1));
        return Rosy.Unit(slope) * (share * miss);
    }

    /// <summary>The spare fourth channel counts the weights.</summary>
    private static unsafe void AddWindowed(Span<Vector4> sums, uint* colours, float[] window, float scale)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            var levels = Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalarUnsafe(colours[i] & 0xFFFFFF | 1 << 24).AsByte()));
            sums[i] += scale * window[i] * Vector128.ConvertToSingle(levels.AsInt32()).AsVector4();
        }
    }

    private static void AddWindowed(Span<float> sums, ReadOnlySpan<float> values, float[] window, float scale)
    {
        int i = 0;
        for (; i <= sums.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            (new Vector<float>(sums[i..]) + new Vector<float>(window, i) * scale * new Vector<float>(values[i..])).CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += window[i] * scale * values[i];
        }
    }
}
