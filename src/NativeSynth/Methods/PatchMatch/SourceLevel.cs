using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>
/// One view at one level, ready to be compared at any real position. It is interpolated once for each half-pixel
/// phase, so that a comparison is the same integer loop as at a whole position.
/// </summary>
internal sealed class SourceLevel
{
    private const int CellBits = 2, BlandnessSteps = 1 << 14;

    /// <summary>The padded view at each phase, one under the other.</summary>
    private readonly Plane<uint> phases;

    private readonly Plane<Centre> centres;
    private readonly Plane<int> uses;
    private readonly Plane<float> handicaps;
    private readonly Plane<int> room;
    private readonly int margin;

    /// <summary>How many rows lie between two phases; none where positions are whole.</summary>
    private readonly int phaseRows;

    public SourceLevel(Plane<uint> guide, Plane<byte>? usable, LevelPlan step, Steering? steering, Workers workers)
    {
        int patch = step.Patch;
        (Width, Height, margin) = (guide.Width, guide.Height, 2 + (int)(patch * (steering?.LongestStep ?? 1)));
        phases = guide.Padded(margin);
        if (steering is not null)
        {
            (phaseRows, phases) = (phases.Height, AllPhases(phases, workers));
        }

        var allowed = Allowed(usable, step.Level, patch / 2, steering?.LongestStep ?? 1);
        var (blandness, bends) = (Blandness(guide, patch), steering?.Grain.Bends(Width, Height, step.Level));
        Places = [.. Enumerable.Range(0, allowed.Pixels.Length).Where(i => allowed.Data[i] != 0)];
        centres = new Plane<Centre>(Width, Height).Filled(default);
        Array.ForEach(Places, at => centres.Data[at] = new Centre((ushort)(1 + blandness.Data[at] * BlandnessSteps), bends?.Data[at] ?? 0));
        (int columns, int rows) = (PatchGeometry.Reduced(Width, CellBits), PatchGeometry.Reduced(Height, CellBits));
        (uses, room, handicaps) = (new(columns, rows), new(columns, rows), new Plane<float>(columns, rows).Filled(1));
        Array.ForEach(Places, at => room[at % Width >> CellBits, at / Width >> CellBits]++);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The indices of the pixels on which a patch may be centred.</summary>
    public int[] Places { get; }

    /// <summary>Halves a guide through a tent filter, since a box would leave steps that turn with the patches.</summary>
    public static Plane<uint> Halve(Plane<uint> guide, Workers workers)
    {
        var (padded, half) = (guide.Padded(2), new Plane<uint>((guide.Width + 1) / 2, (guide.Height + 1) / 2));
        workers.ForRows(guide.Width, half.Height, y =>
        {
            for (int x = 0; x < half.Width; x++)
            {
                ulong Row(int row) => GuidePixel.Spread(padded[2 * x + 1, row]) + GuidePixel.Spread(padded[2 * x + 4, row])
                    + 3 * (GuidePixel.Spread(padded[2 * x + 2, row]) + GuidePixel.Spread(padded[2 * x + 3, row]));
                half[x, y] = GuidePixel.Gather(Row(2 * y + 1) + Row(2 * y + 4) + 3 * (Row(2 * y + 2) + Row(2 * y + 3)) + 0x0020002000200020 >> 6);
            }
        });
        return half;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(FinePoint centre) =>
        (uint)centre.X <= (uint)(Width - 1 << FinePoint.Bits) && (uint)centre.Y <= (uint)(Height - 1 << FinePoint.Bits)
            && centres[centre.NearestX, centre.NearestY].Blandness != 0;

    /// <summary>How far the sample's lines at an allowed position are turned from its main direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bend(FinePoint centre) => centres[centre.NearestX, centre.NearestY].Bend;

    /// <summary>The pixels at fine positions at most a patch outside the sample, and zero in the lanes that are not <paramref name="wanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> Pixels(Vector256<int> fineX, Vector256<int> fineY, Vector256<int> wanted)
    {
        var quarter = Vector256.Create(FinePoint.One / 4);
        Vector256<int> halvesX = fineX + quarter >> FinePoint.Bits - 1, halvesY = fineY + quarter >> FinePoint.Bits - 1;
        var phase = halvesX & Vector256<int>.One | (halvesY & Vector256<int>.One) << 1;
        var places = ((halvesY >> 1) + phase * phaseRows) * phases.Width + (halvesX >> 1) + Vector256.Create(margin * (phases.Width + 1));
        return Lookup.Values<uint>(phases.Data, places & wanted) & wanted.AsUInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Distance(PatchQuery query, FinePoint centre, int radius, long limit)
    {
        var (x, y) = Locate(centre);
        return query.Distance(phases, x - radius, y - radius, limit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Handicap(FinePoint centre) =>
        centres[centre.NearestX, centre.NearestY].Blandness * (1f / BlandnessSteps) * handicaps[centre.X >> FinePoint.Bits + CellBits, centre.Y >> FinePoint.Bits + CellBits];

    public void CountUse(FinePoint centre) => uses[centre.X >> FinePoint.Bits + CellBits, centre.Y >> FinePoint.Bits + CellBits]++;

    /// <summary>Turns the counts into handicaps, so that voting cannot collapse onto the sample's blandest part.</summary>
    public void WeighUse(float evenUse, float strength)
    {
        for (int i = 0; i < uses.Pixels.Length; i++)
        {
            handicaps.Data[i] = 1 + strength * uses.Data[i] / (evenUse * Math.Max(1, room.Data[i]));
        }

        uses.Pixels.Clear();
    }

    /// <summary>A flat patch is close to any blur, so plain voting fades lines away. This factor evens the odds.</summary>
    private static Plane<float> Blandness(Plane<uint> guide, int patch)
    {
        var grey = guide.Select(pixel => (float)GuidePixel.Brightness(pixel));
        Plane<float> means = Blur.Gaussian(grey, patch / 3f), spread = Blur.Gaussian(grey.Select(value => value * value), patch / 3f);
        double total = 0;
        for (int i = 0; i < spread.Pixels.Length; i++)
        {
            total += spread.Data[i] = Math.Max(0, spread.Data[i] - means.Data[i] * means.Data[i]);
        }

        float typical = (float)(total / spread.Pixels.Length) + 1;
        return spread.Select(variance => MathF.Sqrt(typical / (variance + 0.35f * typical)));
    }

    private static Plane<uint> AllPhases(Plane<uint> whole, Workers workers)
    {
        var (across, all) = (HalfShifted(whole, 1, workers), new Plane<uint>(whole.Width, 4 * whole.Height));
        Plane<uint>[] phases = [whole, across, HalfShifted(whole, whole.Width, workers), HalfShifted(across, whole.Width, workers)];
        for (int i = 0; i < phases.Length; i++)
        {
            phases[i].Pixels.CopyTo(all.Pixels[(i * whole.Pixels.Length)..]);
        }

        return all;
    }

    /// <summary>Cubic, so that the shifted plane is as sharp as the whole one and neither is favoured.</summary>
    private static Plane<uint> HalfShifted(Plane<uint> plane, int step, Workers workers)
    {
        var shifted = plane.Copy();
        workers.ForRows(plane.Width, plane.Height - 3, y =>
        {
            for (int i = (y + 1) * plane.Width, end = i + plane.Width; i < end; i++)
            {
                uint pixel = 0;
                for (int channel = 0; channel < 3; channel++)
                {
                    int Tap(int offset) => GuidePixel.Channel(plane.Data[i + offset * step], channel);
                    pixel |= (uint)Math.Clamp(19 * (Tap(0) + Tap(1)) - 3 * (Tap(-1) + Tap(2)) + 16 >> 5, 0, byte.MaxValue) << 8 * channel;
                }

                shifted.Data[i] = pixel;
            }
        });
        return shifted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int X, int Y) Locate(FinePoint position)
    {
        int halvesX = position.X + FinePoint.One / 4 >> FinePoint.Bits - 1, halvesY = position.Y + FinePoint.One / 4 >> FinePoint.Bits - 1;
        return ((halvesX >> 1) + margin, (halvesY >> 1) + margin + (halvesX & 1 | (halvesY & 1) << 1) * phaseRows);
    }

    /// <summary>
    /// Keeps centres a radius away from the sample's edge and from its mask, or as far as still leaves some. A step in the output is up
    /// to <paramref name="longestStep"/> pixels of the sample, and the votes reach that much further.
    /// </summary>
    private Plane<byte> Allowed(Plane<byte>? usable, int level, int radius, float longestStep)
    {
        var whole = usable is null ? null : Masks.ReduceAll(usable, level);
        for (int reach = (int)MathF.Ceiling(radius * longestStep); reach >= 0; reach--)
        {
            var allowed = whole is null ? new Plane<byte>(Width, Height).Filled(Masks.On) : Masks.Shrink(whole, reach);
            int border = Math.Min(reach, radius) - 1, marginX = Math.Clamp(border, 0, (Width - 1) / 4), marginY = Math.Clamp(border, 0, (Height - 1) / 4);
            allowed.Pixels[..(marginY * Width)].Clear();
            allowed.Pixels[^(marginY * Width)..].Clear();
            for (int y = 0; y < Height; y++)
            {
                allowed.Row(y)[..marginX].Clear();
                allowed.Row(y)[^marginX..].Clear();
            }

            // A sliver of the usable part would be all that the output showed.
            if (allowed.Pixels.Count(Masks.On) > (reach == 0 || whole is null ? 0 : whole.Pixels.Count(Masks.On) / 8))
            {
                return allowed;
            }
        }

        return Masks.ReduceAny(usable!, level);
    }

    /// <summary>All that a candidate looks up, in one place for the cache's sake. No patch may be centred where the blandness is zero.</summary>
    private readonly record struct Centre(ushort Blandness, short Bend);
}
