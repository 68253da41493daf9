using System.Numerics;

namespace NativeSynth.Lattices;

/// <summary>
/// Takes a point of a picture to its place on the perfect lattice. It is a quadratic, which follows a slight perspective, a lens or
/// a sagging cloth, runs on sensibly across a hole, and cannot follow the texture itself.
/// </summary>
/// <param name="Centre">Where the terms are zero.</param>
/// <param name="Radius">How far from there they are one.</param>
/// <param name="Amounts">The shift for each of <see cref="Terms"/>.</param>
internal sealed record Drift(Vector2 Centre, float Radius, Vector2[] Amounts)
{
    public const int TermCount = 6;

    /// <summary>Each round of <see cref="FromLattice"/> cuts the miss by the drift's slope, which is well under a third.</summary>
    private const int Inversions = 5;

    public static Drift None { get; } = new(default, 1, new Vector2[TermCount]);

    /// <summary>How far it takes the corners or the sides of a square picture, beyond where it takes the centre.</summary>
    public float Strain => Imaging.Neighbours.Ring
        .Select(way => Centre + Radius * MathF.Sqrt(0.5f) * new Vector2(way.X, way.Y))
        .Max(point => Vector2.Distance(ToLattice(point), point + Amounts[0])) is > 0.01f and var strain ? strain : 0;

    public void Terms(Vector2 point, Span<float> terms)
    {
        var at = (point - Centre) / Radius;
        ReadOnlySpan<float> values = [1, at.X, at.Y, at.X * at.X, at.X * at.Y, at.Y * at.Y];
        values.CopyTo(terms);
    }

    public Vector2 ToLattice(Vector2 point)
    {
        var at = (point - Centre) / Radius;
        return point + Amounts[0] + at.X * (Amounts[1] + at.X * Amounts[3] + at.Y * Amounts[4]) + at.Y * (Amounts[2] + at.Y * Amounts[5]);
    }

    public Vector2 FromLattice(Vector2 place)
    {
        var point = place - Amounts[0];
        for (int round = 0; round < Inversions; round++)
        {
            point += place - ToLattice(point);
        }

        return point;
    }

    public bool Equals(Drift? other) => other is not null && (Centre, Radius) == (other.Centre, other.Radius) && Amounts.AsSpan().SequenceEqual(other.Amounts);

    public override int GetHashCode() => HashCode.Combine(Centre, Amounts[0], Amounts[1]);

    public Drift Shifted(Vector2 shift) => this with { Amounts = [Amounts[0] + shift, .. Amounts[1..]] };
}
