using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>A circle that is stretched along one line and squeezed across it.</summary>
/// <param name="Centre">In pixels.</param>
/// <param name="Radius">Of the circle.</param>
/// <param name="Stretch">Zero for none. Its length is the share, and its angle twice the line's, so small changes are small steps.</param>
internal readonly record struct Ellipse(Vector2 Centre, float Radius, Vector2 Stretch)
{
    public float Area => MathF.PI * Radius * Radius * (1 - Stretch.LengthSquared());

    /// <summary>The point of the outline for a point of the unit circle.</summary>
    public Vector2 At(Vector2 unit) => Centre + Radius * Stretched(unit, Stretch);

    public Vector2 Normal(Vector2 unit) => Vector2.Normalize(Stretched(unit, -Stretch));

    public bool Contains(Vector2 point) => Stretched(point - Centre, -Stretch).Length() <= Radius * (1 - Stretch.LengthSquared());

    /// <summary>In reading order.</summary>
    public (int X, int Y)[] Pixels()
    {
        var (self, box) = (this, new Box((int)Centre.X, (int)Centre.Y, 2, 2).Grown((int)(Radius * (1 + Stretch.Length())) + 1));
        return [.. from y in Enumerable.Range(box.Y, box.Height) from x in Enumerable.Range(box.X, box.Width) where self.Contains(new(x, y)) select (x, y)];
    }

    private static Vector2 Stretched(Vector2 vector, Vector2 stretch) => vector + Rosy.Times(stretch, vector with { Y = -vector.Y });
}
