using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.Quilting;

/// <summary>A pixel of the label <paramref name="Inner"/> beside one of the higher label <paramref name="Outer"/>.</summary>
internal readonly record struct BorderPixel(int X, int Y, byte Inner, byte Outer)
{
    /// <summary>Every border pixel under a box of a plane of labels.</summary>
    public static IEnumerable<BorderPixel> All(Plane<byte> labels, Box box)
    {
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                byte label = labels[x, y];
                byte highest = Math.Max(Math.Max(labels.Clamped(x - 1, y), labels.Clamped(x + 1, y)), Math.Max(labels.Clamped(x, y - 1), labels.Clamped(x, y + 1)));
                if (highest > label)
                {
                    yield return new(x, y, label, highest);
                }
            }
        }
    }
}

/// <summary>Where each pair of labels meets in the sample, and which way the border runs there.</summary>
internal sealed class SampleBorders
{
    private readonly Dictionary<(byte, byte), Lazy<(Vector2 Place, Vector2 Normal)[]>> stretches = [];
    private readonly Lazy<BorderShape>[] shapes;

    public SampleBorders(Plane<byte> labels, Plane<byte>? usable, int span)
    {
        Labels = labels;
        shapes = [.. Enumerable.Range(0, labels.Data.Max() + 1).Select(label => new Lazy<BorderShape>(() => new(labels, (byte)label)))];
        var pixels = BorderPixel.All(labels, new Box(0, 0, labels.Width, labels.Height)).Where(pixel => usable?[pixel.X, pixel.Y] != 0);
        foreach (var pair in pixels.GroupBy(pixel => (pixel.Inner, pixel.Outer)))
        {
            stretches[pair.Key] = new(() => [.. pair.Select(pixel => (new Vector2(pixel.X, pixel.Y), ShapeOf(pixel.Inner).Normal(pixel.X, pixel.Y, span)))]);
        }
    }

    public Plane<byte> Labels { get; }

    public BorderShape ShapeOf(byte label) => shapes[label].Value;

    /// <summary>None if the two never meet.</summary>
    public (Vector2 Place, Vector2 Normal)[] Between(byte inner, byte outer) => stretches.TryGetValue((inner, outer), out var found) ? found.Value : [];
}
