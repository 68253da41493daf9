using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Section 5's control mask at one resolution, as the signed distance to the room that elements may take.</summary>
internal sealed class ShapeControl(Plane<float> room)
{
    private readonly AreaSums outside = AreaSums.Of(room, distance => distance > 0 ? 1 : 0);

    /// <summary>The extra channel that neighbourhoods on the outline must match: the elements as they are, cut off by the shape.</summary>
    public Plane<uint> Wanted { get; } = new(room.Width, room.Height);

    public static uint ToChannel(float distance) => (uint)PatternImage.ToByte(distance, 0.5f);

    public bool MeetsOutline(Box box) =>
        box.Intersect(new Box(0, 0, room.Width, room.Height)) is var part && outside.Sum(part.X, part.Y, part.Width, part.Height) > 0;

    /// <summary>Pushes every layer's curves back inside the shape.</summary>
    public void Confine(PatternImage output)
    {
        foreach (var layer in output.Layers)
        {
            for (int i = 0; i < layer.Pixels.Length; i++)
            {
                layer.Data[i] = Math.Max(layer.Data[i], room.Data[i]);
            }
        }

        output.Union().Select(ToChannel).Pixels.CopyTo(Wanted.Pixels);
    }
}
