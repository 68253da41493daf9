using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Lattices;

namespace NativeSynth;

/// <summary>Two shifts under which a pattern repeats, in the sample's pixels, with x to the right and y down. They need not be whole.</summary>
/// <param name="X1">The first shift's x.</param>
/// <param name="Y1">The first shift's y.</param>
/// <param name="X2">The second shift's x.</param>
/// <param name="Y2">The second shift's y.</param>
public sealed record Lattice(double X1, double Y1, double X2, double Y2)
{
    /// <summary>As an option: keep to no lattice, even if the sample has one.</summary>
    public static Lattice Off { get; } = new(0, 0, 0, 0);

    internal Basis ToBasis() => Given.Reduced();

    private Basis Given => new(new Vector2((float)X1, (float)Y1), new Vector2((float)X2, (float)Y2));

    internal void Check()
    {
        Array.ForEach([X1, Y1, X2, Y2], number => Limits.CheckRange(number, -Limits.MaxSide, Limits.MaxSide, nameof(JobOptions.Lattice)));
        if (this != Off && (Given.Area < 1 || Math.Min(ToBasis().First.Length(), ToBasis().Second.Length()) < 1))
        {
            throw new InputException(FormattableString.Invariant(
                $"`Lattice` takes two shifts of a pixel or more that do not lie on one line, not {X1},{Y1} and {X2},{Y2}"));
        }
    }
}
