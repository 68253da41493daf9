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

    /// <summary>A curve that moves less than this leaves the colours where they are.</summary>
    private const float Unnoticed = 0.25f;

    private const float TrustFloor = 30;

    /// <summary>The weighted mean over the neighbourhoods that cover each pixel. A poor match has less say, as in Kwatra's robust energy.</summary>
    public static PatternImage Expectation(Neighbourhoods set, PatternImage sample, Workers workers)
    {
        var (width, height) = (set.Extent.Width, set.Extent.Height);
        var mean = new PatternImage(new Plane<uint>(width, height), [.. sample.Layers.Select(_ => new Plane<float>(width, height))], set.Extent.Tiling);
        var trust = set.Matches.Select(match => 1 / ((match.Cost + TrustFloor) * (match.Cost + TrustFloor)));
        workers.ForRows(4 * width, height, () => new VoteSums(set, sample), (y, sums) =>
        {
            sums.Clear();
            foreach (var (row, offset) in set.RowsOver[y])
            {
                // Sums that overlap would each wait for the one before, so the neighbourhoods go in turns that lie side by side.
                for (int turn = 0; turn < Neighbourhoods.PerSide; turn++)
                {
                    for (int column = turn; column < set.Lefts.Length; column += Neighbourhoods.PerSide)
                    {
                        if (set.Window(offset) * trust[column, row] * set.Weights[column, row] is > 0 and var say)
                        {
                            sums.Add(set.Lefts[column], set.Matches[column, row].X, set.Matches[column, row].Y + offset, say);
                        }
                    }
                }
            }

            sums.WriteMeans(mean, y);
        });
        return mean;
    }

    /// <summary>The colours of <paramref name="from"/>, moved with its curves onto those of <paramref name="layers"/>.</summary>
    public static unsafe Plane<uint> Warp(PatternImage from, Plane<float>[] layers, Workers workers)
    {
        var warped = new Plane<uint>(from.Appearance.Width, from.Appearance.Height);
        workers.ForRows(warped.Width, warped.Height, y =>
        {
            from.Appearance.Row(y).CopyTo(warped.Row(y));
            for (int left = 0; left < warped.Width; left += Vector256<float>.Count)
            {
                uint moved = 0;
                for (int layer = 0, at = y * warped.Width + left; layer < layers.Length; layer++)
                {
                    Vector256<float> goal = Vector256.Load(layers[layer].Address + at), own = Vector256.Load(from.Layers[layer].Address + at);
                    var isNear = Vector256.LessThan(Vector256.MinNative(Vector256.Abs(goal), Vector256.Abs(own)), Vector256.Create(Carried));
                    moved |= (isNear & Vector256.GreaterThan(Vector256.Abs(goal - own), Vector256.Create(Unnoticed))).ExtractMostSignificantBits();
                }

                for (; moved != 0 && left + BitOperations.TrailingZeroCount(moved) is var x && x < warped.Width; moved &= moved - 1)
                {
                    var shift = ShiftOntoCurve(from.Layers, x, y, layers, x, y);
                    var position = FinePoint.From(x + shift.X, y + shift.Y);
                    warped[x, y] = GuidePixel.Sample(from.Appearance, position.X, position.Y);
                }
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
        float share = float.ClampNative(Carried - float.MinNative(Math.Abs(goal), Math.Abs(own)), 0, 1) * float.ClampNative(Math.Abs(miss) / Unnoticed - 1, 0, 1);
        if (share == 0)
        {
            return default;
        }

        var slope = new Vector2(
            distances.Clamped(fromX + 1, fromY) - distances.Clamped(fromX - 1, fromY),
            distances.Clamped(fromX, fromY + 1) - distances.Clamped(fromX, fromY - 1));
        return Rosy.Unit(slope) * (share * miss);
    }
}
