using System.Numerics;

namespace NativeSynth.Lattices;

/// <summary>
/// The two shifts under which a pattern repeats. Courses repeat under one only: <paramref name="First"/> then runs straight across
/// them, <paramref name="Second"/> is zero, and any shift along them is as good as another.
/// </summary>
internal readonly record struct Basis(Vector2 First, Vector2 Second)
{
    /// <summary>Lagrange's reduction at least halves a vector in each step, and no vector is longer than a picture.</summary>
    private const int MostReductions = 32;

    public bool IsCourses => Second == default;

    public float Area => Math.Abs(Vector2.Cross(First, Second));

    /// <summary>The width and the height of a box that holds a point of the lattice wherever it lies.</summary>
    public Vector2 Span => Vector2.Abs(First) + Vector2.Abs(Second);

    public float Longest => Math.Max(First.Length(), Second.Length());

    public static Basis operator *(Basis basis, float scale) => new(basis.First * scale, basis.Second * scale);

    /// <summary>The same lattice by its two shortest vectors. The one that lies more level comes first, and both point right or down.</summary>
    public Basis Reduced()
    {
        var (shorter, longer) = (First, Second);
        for (int step = 0; step < MostReductions && !IsCourses; step++)
        {
            longer -= shorter * MathF.Round(Vector2.Dot(shorter, longer) / shorter.LengthSquared());
            if (longer.LengthSquared() >= shorter.LengthSquared())
            {
                break;
            }

            (shorter, longer) = (longer, shorter);
        }

        static Vector2 Forward(Vector2 vector) => (Math.Abs(vector.X) > Math.Abs(vector.Y) ? vector.X : vector.Y) < 0 ? Vector2.Zero - vector : vector;
        bool swaps = !IsCourses && Math.Abs(longer.X) * shorter.Length() > Math.Abs(shorter.X) * longer.Length();
        return swaps ? new(Forward(longer), Forward(shorter)) : new(Forward(shorter), Forward(longer));
    }

    /// <summary>How many of each vector make up an offset.</summary>
    public Vector2 Coordinates(Vector2 offset) => IsCourses
        ? new(Vector2.Dot(offset, First) / First.LengthSquared(), 0)
        : new Vector2(Vector2.Cross(offset, Second), Vector2.Cross(First, offset)) / Vector2.Cross(First, Second);

    public Vector2 At(Vector2 coordinates) => coordinates.X * First + coordinates.Y * Second;

    /// <summary>What is left of an offset after taking away a vector of the lattice near it. Where little is left, that is the nearest.</summary>
    public Vector2 Remainder(Vector2 offset) => Coordinates(offset) is var coordinates ? At(coordinates - Vector2.Round(coordinates)) : default;

    /// <summary>The shortest remainder of all.</summary>
    public Vector2 LeastRemainder(Vector2 offset)
    {
        Vector2 rounded = Remainder(offset), least = rounded;
        foreach (var (i, j) in Imaging.Neighbours.Ring)
        {
            var other = rounded + At(new(i, j));
            least = other.LengthSquared() < least.LengthSquared() ? other : least;
        }

        return least;
    }
}
