using System.Numerics;
using System.Runtime.CompilerServices;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Mapping;

/// <summary>
/// One entry of a source map. The bits are those of the file format, described in docs/source-maps.md.
/// A step in the output becomes a step in the sample by mirroring x, turning by the angle, and scaling.
/// </summary>
internal readonly record struct Texel(ulong Bits)
{
    public const int AngleSteps = 2048, MaxSamples = 64, ScaleStepsPerOctave = 12;

    /// <summary>The angle and the mirroring.</summary>
    public const ulong TurnBits = 0xFFFUL << 40;

    /// <summary>The position's x.</summary>
    public const ulong XBits = PositionMask;

    /// <summary>A neighbour that misses its foretold position by less than this, along both axes together, is of the same patch.</summary>
    public const int SamePatch = 3 * FinePoint.One / 2;

    private const int PositionMask = (1 << 20) - 1;

    public static readonly Vector2[] Directions =
        [.. Enumerable.Range(0, AngleSteps).Select(step => new Vector2(float.CosPi(2f * step / AngleSteps), float.SinPi(2f * step / AngleSteps)))];

    public static readonly float[] Scales = [.. Enumerable.Range(-32, 64).Select(step => MathF.Pow(2, (float)step / ScaleStepsPerOctave))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Texel(int sample, FinePoint position, int angle = 0, bool mirrored = false, int scaleStep = 0)
        : this((uint)position.X | (ulong)(uint)position.Y << 20 | (ulong)(uint)(angle & AngleSteps - 1) << 40
            | (mirrored ? 1UL << 51 : 0) | (ulong)(uint)sample << 52 | (ulong)(uint)(scaleStep & 63) << 58)
    {
    }

    public FinePoint Position => new((int)Bits & PositionMask, (int)(Bits >> 20) & PositionMask);

    public int Angle => (int)(Bits >> 40) & AngleSteps - 1;

    public bool Mirrored => (Bits >> 51 & 1) != 0;

    public int Sample => (int)(Bits >> 52) & MaxSamples - 1;

    public int ScaleStep => (int)((long)Bits >> 58);

    public float Scale => Scales[ScaleStep + 32];

    public bool IsUnturned => (Bits & TurnBits) == 0;

    /// <summary>Neither turned nor scaled, so that a step in the output is the same step in the sample.</summary>
    public bool IsPlain => IsUnturned && ScaleStep == 0;

    /// <summary>The cosine and sine of the angle.</summary>
    public Vector2 Direction => Directions[Angle];

    /// <summary>What a step to the right in the output becomes in the sample, before mirroring.</summary>
    public Vector2 Axis
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Direction * Scale;
    }

    public static Texel Whole(int sample, int x, int y) => new(sample, new FinePoint(x << FinePoint.Bits, y << FinePoint.Bits));

    /// <summary>At the corner of a sample.</summary>
    public static Texel Turned(int sample, Turn turn) => new(sample, default, turn.Quarters * AngleSteps / 4, turn.Mirrored);

    public static int AngleOf(float radians) => (int)MathF.Round(radians * (AngleSteps / MathF.Tau)) & AngleSteps - 1;

    /// <summary>The position that continues this texel at a step of (dx, dy) in the output. It may lie outside the sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FinePoint Continued(float dx, float dy)
    {
        var axis = Axis;
        dx = Mirrored ? -dx : dx;
        var step = FinePoint.From(axis.X * dx - axis.Y * dy, axis.Y * dx + axis.X * dy);
        return new(Position.X + step.X, Position.Y + step.Y);
    }

    /// <summary>The same texel at another position, kept inside a sample of the given size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Texel MovedTo(FinePoint position, (int Width, int Height) size) => new(Bits >> 40 << 40
        | (uint)Math.Clamp(position.X, 0, size.Width - 1 << FinePoint.Bits) | (ulong)(uint)Math.Clamp(position.Y, 0, size.Height - 1 << FinePoint.Bits) << 20);

    /// <summary>The same texel so many pixels on, round the edges of its sample.</summary>
    public Texel Moved((int X, int Y) by, Extent sample)
    {
        var moved = Position.Moved(by.X, by.Y);
        int x = Extent.Wrap(moved.X, sample.Width << FinePoint.Bits);
        int y = Extent.Wrap(moved.Y, sample.Height << FinePoint.Bits);
        return MovedTo(new FinePoint(x, y), (sample.Width, sample.Height));
    }

    public Texel InLaterSample(int by) => new(Bits + ((ulong)by << 52));

    /// <summary>Whether the texel at a step of (dx, dy) belongs to the same patch.</summary>
    public bool RunsOnInto(Texel next, int dx, int dy) => Sample == next.Sample && Mirrored == next.Mirrored
        && (IsPlain ? Position.Moved(dx, dy) : Continued(dx, dy)) is var expected
        && Math.Abs(expected.X - next.Position.X) + Math.Abs(expected.Y - next.Position.Y) < SamePatch;
}
