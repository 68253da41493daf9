using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Lattices;
using NativeSynth.Search;

namespace NativeSynth.Methods.Editing;

/// <summary>
/// The outer quarters of a picture, which alone may change when it is made to tile. A lattice closes round a wrap only on one
/// of its own vectors, so the two bands that meet there each move by half of what is missing, from nothing at their inner sides.
/// </summary>
internal sealed class Bands
{
    /// <summary>The most that an edge may move, as a share of its band's width.</summary>
    private const float MostStretch = 0.3f;

    /// <summary>A lattice that misses the wrap by no more than this many pixels fits it.</summary>
    private const float Fits = 1;

    private readonly Extent extent;
    private readonly int bandX, bandY;
    private readonly Drift drift = Drift.None;
    private readonly Vector2? across, down;

    public Bands(Extent extent, Basis? lattice, Drift? drift)
    {
        (this.extent, bandX, bandY) = (extent, extent.WrapsX ? extent.Width / 4 : 0, extent.WrapsY ? extent.Height / 4 : 0);
        if (lattice is not { } basis || drift is null)
        {
            return;
        }

        this.drift = drift;
        Vector2 Closest(Vector2 span) => span - basis.LeastRemainder(span);
        across = extent.WrapsX ? Closest(SpanAcross(extent.Height / 2f)) : null;
        down = extent.WrapsY ? Closest(SpanDown(extent.Width / 2f)) : null;
        Vector2[] sideways = [GapAcross(0), GapAcross(extent.Height / 2f), GapAcross(extent.Height)];
        Vector2[] upright = [GapDown(0), GapDown(extent.Width / 2f), GapDown(extent.Width)];
        if (sideways[1].Length() <= 2 * MostStretch * bandX && upright[1].Length() <= 2 * MostStretch * bandY)
        {
            Move = sideways.Concat(upright).Any(gap => gap.Length() > Fits);
            Overhang = Move ? Vector2.Max(default, new(sideways.Max(gap => gap.X) / 2, upright.Max(gap => gap.Y) / 2)) : default;
            Strain = Math.Max(sideways[1].Length() / (2 * bandX + 1), upright[1].Length() / (2 * bandY + 1));
            Lattice = new LatticeLock(basis, point => drift.ToLattice(ToPicture(Unwrapped(point))));
        }
    }

    /// <summary>What patches keep to. Null if the picture has no lattice, or too few cells of it.</summary>
    public LatticeLock? Lattice { get; }

    public bool Move { get; }

    /// <summary>By what share the bands are stretched or sheared.</summary>
    public float Strain { get; }

    /// <summary>How far beyond the picture's edges the moved bands reach.</summary>
    public Vector2 Overhang { get; }

    public Box Middle => Box.Between(bandX, bandY, extent.Width - bandX, extent.Height - bandY);

    public Plane<byte> MiddleMask()
    {
        var middle = new Plane<byte>(extent.Width, extent.Height);
        for (int y = bandY; y < extent.Height - bandY; y++)
        {
            middle.Row(y)[bandX..^bandX].Fill(Masks.On);
        }

        return middle;
    }

    /// <summary>Where in the picture a point of the output comes from.</summary>
    public Vector2 ToPicture(Vector2 point) => !Move ? point
        : point + Share(point.X, extent.Width, bandX) * GapAcross(point.Y) + Share(point.Y, extent.Height, bandY) * GapDown(point.X);

    /// <summary>From minus a half at one edge to a half at the other. It eases in and out, so lines get no kink, and patches over the wrap need no stretch.</summary>
    private static float Share(float at, int size, int band)
    {
        float outward = at - (size - 1) / 2f, depth = band == 0 ? 0 : Statistics.Ramp(Math.Abs(outward), size / 2f - band, size / 2f);
        return MathF.CopySign(depth * depth * (3 - 2 * depth) / 2, outward);
    }

    private Vector2 Unwrapped(Vector2 point) =>
        new(point.X - extent.Width * MathF.Floor(point.X / extent.Width), point.Y - extent.Height * MathF.Floor(point.Y / extent.Height));

    private Vector2 SpanAcross(float y) => drift.ToLattice(new(extent.Width, y)) - drift.ToLattice(new(0, y));

    private Vector2 SpanDown(float x) => drift.ToLattice(new(x, extent.Height)) - drift.ToLattice(new(x, 0));

    private Vector2 GapAcross(float y) => across - SpanAcross(y) ?? default;

    private Vector2 GapDown(float x) => down - SpanDown(x) ?? default;
}
