using System.Numerics;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;
using NativeSynth.Seams;

namespace NativeSynth.Warping;

/// <summary>
/// A smooth shift over a patch, held on a coarse grid in work-level pixels. It is zero on the borders that face empty
/// canvas, so that warps never add up, and far from every pin, so that most pixels are still copied bit for bit.
/// </summary>
internal sealed class WarpField(PatchGeometry geometry)
{
    public const int SpacingBits = 3, Spacing = 1 << SpacingBits, MaxMovingPins = 32;

    private const float BorderPinSpacing = 20, MostStrain = 0.6f, Still = 0.04f;
    private const float Falloff = 32;

    private readonly ScatteredInterpolation interpolation = new();
    private readonly Pin[] pins = new Pin[ScatteredInterpolation.MaxPins];

    /// <summary>The places of the pins that move, and for the others one far away.</summary>
    private readonly float[] movingXs = new float[MaxMovingPins], movingYs = new float[MaxMovingPins];
    private int count;

    public Plane<Vector2> Nodes { get; } = new(
        NodesFor(PatchGeometry.Reduced(geometry.Width, geometry.WorkLevel)), NodesFor(PatchGeometry.Reduced(geometry.Height, geometry.WorkLevel)));

    /// <summary>The sum of the squared strain over the grid's cells: how much the warp would show.</summary>
    public float Strain { get; private set; }

    /// <summary>Fits the warp to pins. False if it would fold over or tear.</summary>
    public bool Fit(ReadOnlySpan<Pin> moving, Plane<Claim> claims)
    {
        moving.CopyTo(pins);
        count = moving.Length;
        for (int i = 0; i < MaxMovingPins; i++)
        {
            (movingXs[i], movingYs[i]) = i < count && moving[i].Shift != default ? (moving[i].At.X, moving[i].At.Y) : (-Falloff, -4 * Falloff);
        }

        PinBorders(claims);
        interpolation.Fit(pins.AsSpan(0, count));
        Nodes.Reshape(NodesFor(claims.Width), NodesFor(claims.Height));
        for (int y = 0; y < Nodes.Height; y++)
        {
            for (int x = 0; x < Nodes.Width; x++)
            {
                bool onBorder = x == 0 || y == 0 || x == Nodes.Width - 1 || y == Nodes.Height - 1;
                var point = new Vector2(x, y) * Spacing;
                float share = onBorder && claims.Clamped(x * Spacing, y * Spacing) == Claim.Empty ? 0 : Influence(point);
                var shift = share > 0 ? share * interpolation.At(point) : default;
                Nodes[x, y] = Math.Abs(shift.X) + Math.Abs(shift.Y) < Still ? default : shift;
            }
        }

        return MeasureStrain();
    }

    /// <summary>How far, in radians, the warp turns the sample within a cell.</summary>
    public float Turn(int cellX, int cellY)
    {
        var (across, down) = Slopes(cellX, cellY);
        return MathF.Atan2(across.Y - down.X, 2 + across.X + down.Y);
    }

    private static int NodesFor(int size) => (size + Spacing - 1) / Spacing + 1;

    private float Influence(Vector2 point)
    {
        var least = Vector256.Create(Falloff * Falloff);
        for (int i = 0; i < MaxMovingPins; i += Vector256<float>.Count)
        {
            Vector256<float> across = Vector256.Create(movingXs, i) - Vector256.Create(point.X), down = Vector256.Create(movingYs, i) - Vector256.Create(point.Y);
            least = Vector256.MinNative(least, across * across + down * down);
        }

        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        float nearest = float.MinNative(float.MinNative(half[0], half[1]), float.MinNative(half[2], half[3]));
        float share = Math.Min(1, (Falloff - MathF.Sqrt(nearest)) / (Falloff - Spacing));
        return share * share * (3 - 2 * share);
    }

    private void PinBorders(Plane<Claim> claims)
    {
        var size = new Vector2(claims.Width - 1, claims.Height - 1);
        for (int corner = 0; corner < 4; corner++)
        {
            Vector2 from = new(corner is 1 or 2 ? 1 : 0, corner / 2), to = new(corner is 0 or 1 ? 1 : 0, corner is 1 or 2 ? 1 : 0);

            // Anchors beyond the corners keep the spline's plane level.
            pins[count++] = new Pin(from * size + (2 * from - Vector2.One) * Falloff, default);
            int steps = Math.Clamp((int)(Vector2.Distance(from * size, to * size) / BorderPinSpacing), 1, 7);
            for (int step = 0; step < steps; step++)
            {
                var point = (from + (to - from) * step / steps) * size;
                if (claims[(int)point.X, (int)point.Y] == Claim.Empty && Influence(point) > 0)
                {
                    pins[count++] = new Pin(point, default);
                }
            }
        }
    }

    private (Vector2 Across, Vector2 Down) Slopes(int x, int y)
    {
        Vector2 rising = Nodes[x + 1, y + 1] - Nodes[x, y], falling = Nodes[x + 1, y] - Nodes[x, y + 1];
        return ((rising + falling) / (2 * Spacing), (rising - falling) / (2 * Spacing));
    }

    private bool MeasureStrain()
    {
        Strain = 0;
        for (int y = 0; y < Nodes.Height - 1; y++)
        {
            for (int x = 0; x < Nodes.Width - 1; x++)
            {
                // While the slopes stay below one in length, the Jacobian cannot reach zero.
                var (across, down) = Slopes(x, y);
                float squared = across.X * across.X + across.Y * across.Y + down.X * down.X + down.Y * down.Y;
                if (!(squared < MostStrain * MostStrain))
                {
                    return false;
                }

                Strain += squared;
            }
        }

        return true;
    }
}
