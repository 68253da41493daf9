using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>
/// Courses that only follow their neighbours drift by a pixel or two with each patch, until they miss each other far out
/// or at a wrap. This lays over the output one lattice that closes round its wraps, and charges each patch for being out of step with that.
/// </summary>
internal sealed class LatticeLock
{
    private const float Stiffness = 100, MostCost = 2, PatchesToDrift = 4.5f;

    /// <summary>The share of a cycle by which one patch may have to slip against the next, to close the lattice.</summary>
    private const float MostSlip = 0.15f;

    private readonly int level;
    private readonly Beat[] beats;

    private LatticeLock(int level, Beat[] beats) => (this.level, this.beats) = (level, beats);

    /// <summary>Null if the output is too small to drift, or the sample has no lattice that can close round it.</summary>
    public static LatticeLock? Find(SourceView[] views, PatchGeometry geometry, Extent extent, Workers workers)
    {
        if (extent.Tiling == Tiling.None && Math.Max(extent.Width, extent.Height) < PatchesToDrift * Math.Max(geometry.Width, geometry.Height))
        {
            return null;
        }

        int level = Math.Min(geometry.SearchLevel, geometry.WorkLevel + 1);
        var patch = new Vector2(geometry.Width, geometry.Height);
        Beat[] beats =
        [
            .. from wave in Waves.Find(views[0].Levels[level], workers)
               let own = wave.Frequency / (1 << level)
               let closed = new Vector2(Close(own.X, extent.Width, extent.WrapsX), Close(own.Y, extent.Height, extent.WrapsY))
               where Vector2.Dot(Vector2.Abs(closed - own), patch) <= MostSlip
               select new Beat(own, closed, [.. views.Select(view => Phases(view, level, wave, geometry))]),
        ];
        return beats.Length > 0 ? new(level, beats) : null;
    }

    /// <summary>The factor, at least one, on the cost of laying the source at (x, y) under a box.</summary>
    public float Cost(int view, int x, int y, Box box)
    {
        float exponent = 0;
        foreach (var beat in beats)
        {
            Vector2 half = new Vector2(box.Width, box.Height) / 2, from = new Vector2(x, y) + half, to = new Vector2(box.X, box.Y) + half;
            float cycles = beat.Phases[view].Clamped((int)from.X >> level, (int)from.Y >> level) + Vector2.Dot(beat.Own, from) - Vector2.Dot(beat.Closed, to);
            cycles -= MathF.Round(cycles);
            exponent += Math.Min(MostCost, Stiffness * cycles * cycles);
        }

        return MathF.Exp(exponent);
    }

    private static float Close(float frequency, int length, bool wraps) => wraps ? MathF.Round(frequency * length) / length : frequency;

    /// <summary>How many cycles the patch centred on each pixel runs ahead of the perfect wave.</summary>
    private static Plane<float> Phases(SourceView view, int level, Wave wave, PatchGeometry geometry)
    {
        var guide = view.Levels[level];
        var turned = new Plane<(int Cos, int Sin)>(guide.Width, guide.Height);
        for (int y = 0; y < guide.Height; y++)
        {
            for (int x = 0; x < guide.Width; x++)
            {
                var (sin, cos) = float.SinCosPi(-2 * Vector2.Dot(wave.Frequency, new Vector2(x + 0.5f, y + 0.5f)));
                int value = 16 * (GuidePixel.Channel(guide[x, y], wave.Channel) - GuidePixel.Channel(view.Mean, wave.Channel));
                turned[x, y] = ((int)(value * cos), (int)(value * sin));
            }
        }

        AreaSums cosines = AreaSums.Of(turned, pixel => pixel.Cos), sines = AreaSums.Of(turned, pixel => pixel.Sin);
        int width = Math.Clamp(geometry.Width >> level, 1, guide.Width), height = Math.Clamp(geometry.Height >> level, 1, guide.Height);
        var phases = new Plane<float>(guide.Width, guide.Height);
        for (int y = 0; y < guide.Height; y++)
        {
            for (int x = 0, top = Math.Clamp(y - height / 2, 0, guide.Height - height); x < guide.Width; x++)
            {
                int left = Math.Clamp(x - width / 2, 0, guide.Width - width);
                phases[x, y] = float.Atan2Pi((int)sines.Sum(left, top, width, height), (int)cosines.Sum(left, top, width, height)) / 2;
            }
        }

        return phases;
    }

    /// <summary>One wave: its frequency in the sample and in the output, and its phases in each view.</summary>
    private sealed record Beat(Vector2 Own, Vector2 Closed, Plane<float>[] Phases);
}
