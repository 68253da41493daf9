using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Lattices;
using NativeSynth.Mapping;

namespace NativeSynth.Analysis;

/// <summary>One sample in one of its turns, with everything that a search reads.</summary>
internal sealed class SourceView
{
    private Texel[]?[]? straightenedRows;
    private readonly Sample sample;
    private readonly Turn turn;
    private readonly AreaSums? forbidden;

    /// <summary>Takes the guide and the mask as already turned. They are larger than the sample if it tiles.</summary>
    public SourceView(Sample sample, Turn turn, Plane<uint> guide, Plane<byte>? usable, int halvings, uint? sharedMean)
    {
        (this.sample, this.turn, Usable) = (sample, turn, usable);
        Levels = GuidePixel.Pyramid(guide, halvings);
        forbidden = usable is null ? null : AreaSums.Of(usable, value => value == 0 ? 1 : 0);
        uint mean = sharedMean ?? MeanOf(Levels[^1]);
        CoarseEnergy = AreaSums.Of(Levels[^1], pixel => GuidePixel.Distance(pixel, mean));
        Mean = mean;
        Tones = new ToneTable(Levels, usable, mean);
        UsableArea = guide.Pixels.Length - (usable?.Pixels.Count((byte)0) ?? 0);
    }

    public Sample Sample => sample;

    public int Width => Levels[0].Width;

    public int Height => Levels[0].Height;

    /// <summary>The guide at full size, then halved again and again.</summary>
    public Plane<uint>[] Levels { get; }

    public Plane<byte>? Usable { get; }

    public int UsableArea { get; }

    public ToneTable Tones { get; }

    public uint Mean { get; }

    /// <summary>How far the coarsest level strays from <see cref="Mean"/>.</summary>
    public AreaSums CoarseEnergy { get; }

    public FeatureIndex? Features { get; init; }

    /// <summary>The axes on which the view runs on past the sample's far edge into its start.</summary>
    public Extent Wraps { get; init; }

    /// <summary>From this view to the lattice, or null if there is none.</summary>
    public Drift? Drift { get; init; }

    /// <summary>If the view was resampled: where each of its pixels lies in the turned sample.</summary>
    public Plane<FinePoint>? Origins { get; init; }

    public bool Allows(int x, int y, int width, int height) =>
        x >= 0 && y >= 0 && x + width <= Width && y + height <= Height && (forbidden is null || forbidden.Sum(x, y, width, height) == 0);

    /// <summary>The map entry for a position of this view, with a further small turn from a warp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Texel ToTexel(int fineX, int fineY, int bend = 0)
    {
        if (Origins is not null)
        {
            (fineX, fineY, bend) = Unstraightened(new(fineX, fineY), bend);
        }

        var (width, height) = turn.Size(sample.Width, sample.Height);
        var (x, y) = turn.ToOriginal(Fold(fineX, width, Wraps.WrapsX), Fold(fineY, height, Wraps.WrapsY), sample.Width - 1 << FinePoint.Bits, sample.Height - 1 << FinePoint.Bits);
        var position = new FinePoint(x + (sample.Origin.X << FinePoint.Bits), y + (sample.Origin.Y << FinePoint.Bits));
        return new Texel(sample.Index, position, turn.Quarters * Texel.AngleSteps / 4 + (turn.Mirrored ? -bend : bend), turn.Mirrored);
    }

    /// <summary>The map entries of whole pixels along a row.</summary>
    public void ToTexels(int x, int y, Span<Texel> texels)
    {
        if (Origins is not null)
        {
            StraightenedRow(y).AsSpan(x, texels.Length).CopyTo(texels);
            return;
        }

        int period = turn.Size(sample.Width, sample.Height).Width;
        for (x %= period; !texels.IsEmpty; x = 0)
        {
            int count = Math.Min(texels.Length, period - x);
            ulong bits = ToTexel(x << FinePoint.Bits, y << FinePoint.Bits).Bits;
            ulong step = count > 1 ? ToTexel(x + 1 << FinePoint.Bits, y << FinePoint.Bits).Bits - bits : 0;
            var row = MemoryMarshal.Cast<Texel, ulong>(texels[..count]);
            int i = 0;
            for (var run = Vector.CreateSequence(bits, step); i + Vector<ulong>.Count <= count; i += Vector<ulong>.Count)
            {
                run.CopyTo(row[i..]);
                run += new Vector<ulong>(step * (ulong)Vector<ulong>.Count);
            }

            for (; i < count; i++)
            {
                row[i] = bits + (ulong)i * step;
            }

            texels = texels[count..];
        }
    }

    /// <summary>Each row is worked out once. Threads that race for one get the same.</summary>
    private Texel[] StraightenedRow(int y)
    {
        var rows = straightenedRows ??= new Texel[Height][];
        return rows[y] ??= [.. Enumerable.Range(0, Width).Select(x => ToTexel(x << FinePoint.Bits, y << FinePoint.Bits))];
    }

    /// <summary>The place in the turned sample, and the turn that the resampling adds, from the slopes round the nearest pixel.</summary>
    private (int X, int Y, int Bend) Unstraightened(FinePoint position, int bend)
    {
        int x = Math.Clamp(position.NearestX, 0, Width - 1), y = Math.Clamp(position.NearestY, 0, Height - 1);
        var origin = Origins![x, y];
        int curl = Origins.Clamped(x + 1, y).Y - Origins.Clamped(x - 1, y).Y - (Origins.Clamped(x, y + 1).X - Origins.Clamped(x, y - 1).X);

        // A step of a whole pixel or more is the edge of an element that moved as one, and no turn.
        bend += Math.Abs(curl) < FinePoint.One ? Texel.AngleOf(curl / (4f * FinePoint.One)) : 0;
        return (origin.X + position.X - (x << FinePoint.Bits), origin.Y + position.Y - (y << FinePoint.Bits), bend);
    }

    /// <summary>Brings a position on the repeated margin of a tiling sample back inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Fold(int fine, int size, bool tiles) =>
        Math.Clamp(tiles && fine >= (size << FinePoint.Bits) - FinePoint.One / 2 ? fine - (size << FinePoint.Bits) : fine, 0, size - 1 << FinePoint.Bits);

    private static uint MeanOf(Plane<uint> plane)
    {
        uint mean = 0;
        for (int channel = 0; channel < 4; channel++)
        {
            long sum = 0;
            foreach (uint pixel in plane.Pixels)
            {
                sum += GuidePixel.Channel(pixel, channel);
            }

            mean = GuidePixel.WithChannel(mean, channel, (int)(sum / plane.Pixels.Length));
        }

        return mean;
    }
}
