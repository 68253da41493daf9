using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>The corner of a neighbourhood's match in the sample, and its mean cost for each pixel.</summary>
internal readonly record struct Match(int X, int Y, float Cost);

/// <summary>The paper's set of overlapping neighbourhoods, a quarter of their side apart, each with its match.</summary>
internal sealed class Neighbourhoods
{
    public const int PerSide = 4;

    public Neighbourhoods(Extent extent, int side, Plane<float> unsettled)
    {
        (Extent, Side) = (extent, side);
        (Lefts, Tops) = (Starts(extent.Width, extent.WrapsX), Starts(extent.Height, extent.WrapsY));
        (ColumnsOver, RowsOver) = (Covering(Lefts, extent.Width), Covering(Tops, extent.Height));
        Matches = new Plane<Match>(Lefts.Length, Tops.Length);
        Weights = new Plane<float>(Lefts.Length, Tops.Length);
        var work = AreaSums.Of(unsettled.Repeated(new Box(0, 0, extent.Width + side, extent.Height + side)), share => share > 0 ? 1 : 0);
        for (int i = 0; i < Weights.Pixels.Length; i++)
        {
            Weights.Data[i] = work.Sum(Lefts[i % Lefts.Length], Tops[i / Lefts.Length], side, side) > 0 ? 1 : 0;
        }
    }

    public Extent Extent { get; }

    public int Side { get; }

    public int[] Lefts { get; }

    public int[] Tops { get; }

    /// <summary>For each column of pixels, the columns of neighbourhoods over it, and how far into them it lies.</summary>
    public (int Index, int Offset)[][] ColumnsOver { get; }

    public (int Index, int Offset)[][] RowsOver { get; }

    public Plane<Match> Matches { get; set; }

    /// <summary>The weights of equation 9: above one where a neighbourhood meets the outline of a shape, and zero where all of it is settled.</summary>
    public Plane<float> Weights { get; }

    /// <summary>A neighbourhood's say at an offset into it, which fades toward its rim.</summary>
    public float Window(int offset) => Math.Min(offset + 1, Side - offset);

    /// <summary>Equation 8, for each neighbourhood and pixel.</summary>
    public double Energy() => Matches.Data.Sum(match => (double)match.Cost) / Matches.Pixels.Length;

    private int[] Starts(int length, bool wraps)
    {
        int step = Math.Max(1, Side / PerSide), last = wraps ? length - 1 : length - Side;
        return [.. Enumerable.Range(0, (wraps ? last : last + step - 1) / step + 1).Select(i => Math.Min(i * step, last))];
    }

    private (int Index, int Offset)[][] Covering(int[] starts, int length)
    {
        var over = Enumerable.Range(0, starts.Length * Side).ToLookup(i => (starts[i / Side] + i % Side) % length, i => (Index: i / Side, Offset: i % Side));
        return [.. Enumerable.Range(0, length).Select(at => over[at].ToArray())];
    }
}
