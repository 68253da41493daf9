using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>One row's running sums of what the neighbourhoods expect: a line for the weights, for each colour and for each layer.</summary>
internal sealed unsafe class VoteSums(Neighbourhoods set, PatternImage sample)
{
    private const int FirstColour = 1, FirstLayer = 4;

    /// <summary>Sums run past the right edge, and what lies there is folded back.</summary>
    private readonly Plane<float> sums = new(set.Extent.Width + set.Side + Vector<float>.Count, FirstLayer + sample.Layers.Length);

    /// <summary>Zero past a neighbourhood's side.</summary>
    private readonly float[] window = [.. Enumerable.Range(0, set.Side + Vector<float>.Count).Select(offset => Math.Max(0, set.Window(offset)))];

    private readonly Plane<uint> colours = new(set.Extent.Width, 1);

    public void Clear() => sums.Pixels.Clear();

    /// <summary>Adds a neighbourhood's row, which starts at (fromX, fromY) in the sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int left, int fromX, int fromY, float say)
    {
        nint stride = sums.Width, from = fromY * sample.Appearance.Width + fromX;
        for (int i = 0; i < set.Side; i += Vector<float>.Count)
        {
            float* at = sums.Address + left + i;
            var weights = new Vector<float>(window, i) * say;
            Vector<int> pixels = Vector.Load((int*)sample.Appearance.Address + from + i), level = new(byte.MaxValue);
            AddTo(at, weights);
            AddTo(at += stride, weights * Vector.ConvertToSingle(pixels & level));
            AddTo(at += stride, weights * Vector.ConvertToSingle(pixels >> 8 & level));
            AddTo(at += stride, weights * Vector.ConvertToSingle(pixels >> 16 & level));
            foreach (var layer in sample.Layers)
            {
                AddTo(at += stride, weights * Vector.Load(layer.Address + from + i));
            }
        }
    }

    /// <summary>A pixel on which nothing voted becomes zero.</summary>
    public void WriteMeans(PatternImage mean, int y)
    {
        int width = set.Extent.Width;
        for (int line = 0; line < sums.Height; line++)
        {
            for (int x = 0; x < set.Side; x++)
            {
                sums[x, line] += sums[width + x, line];
            }
        }

        for (int x = 0; x < width; x += Vector<float>.Count)
        {
            var weights = Vector.MaxNative(Vector.Load(sums.Address + x), new Vector<float>(1e-30f));
            var pixels = Vector<int>.Zero;
            for (int line = FirstColour; line < sums.Height; line++)
            {
                float* at = sums.Address + line * sums.Width + x;
                var means = Vector.Load(at) / weights;
                means.Store(at);
                pixels |= line < FirstLayer ? Vector.ConvertToInt32Native(means + new Vector<float>(0.5f)) << 8 * (line - FirstColour) : default;
            }

            pixels.Store((int*)colours.Address + x);
        }

        colours.Pixels.CopyTo(mean.Appearance.Row(y));
        for (int layer = 0; layer < mean.Layers.Length; layer++)
        {
            sums.Row(FirstLayer + layer)[..width].CopyTo(mean.Layers[layer].Row(y));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(float* sums, Vector<float> values) => (Vector.Load(sums) + values).Store(sums);
}
