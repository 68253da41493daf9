using System.Numerics;
using NativeSynth.Lattices;
using NativeSynth.Mapping;

namespace NativeSynth.Methods.Chunks;

/// <summary>Where each cell's corner lies on the world's one lattice. It counts in 2^64ths of a period, which wrap by themselves and lose nothing far out.</summary>
internal sealed class LatticePhase
{
    private const int FractionBits = 16;

    /// <summary>A vector this near to whole pixels is whole. Its error would add up from cell to cell, and make an exact grid slip.</summary>
    private const float Whole = 0.02f;

    private readonly Basis basis;
    private readonly (ulong First, ulong Second) across, down;

    public LatticePhase(Basis basis, int side)
    {
        this.basis = basis;

        // Courses have no second vector, and any that runs along them will do.
        var second = basis.IsCourses ? new Vector2(-basis.First.Y, basis.First.X) : basis.Second;
        BigInteger x1 = Fixed(basis.First.X), y1 = Fixed(basis.First.Y), x2 = Fixed(second.X), y2 = Fixed(second.Y);
        ulong Periods(BigInteger cofactor) => (ulong)((cofactor * side << FractionBits + 64) / (x1 * y2 - y1 * x2) & ulong.MaxValue);
        (across, down) = ((Periods(y2), Periods(-y1)), (Periods(-x2), Periods(x1)));
    }

    public Vector2 Of(Cell cell)
    {
        float Share(ulong perColumn, ulong perRow) => MathF.ScaleB((long)((ulong)cell.X * perColumn + (ulong)cell.Y * perRow), -64);
        return basis.At(new(Share(across.First, down.First), Share(across.Second, down.Second)));
    }

    private static BigInteger Fixed(float value) => new(MathF.ScaleB(Math.Abs(value - MathF.Round(value)) < Whole ? MathF.Round(value) : value, FractionBits));
}
