using NativeSynth.Imaging;

namespace NativeSynth.Methods.Quilting;

/// <summary>The labels of the part of a target that is being painted, with a margin, and which of its pixels a border patch has served.</summary>
/// <param name="extent">Of the whole target.</param>
/// <param name="box">What <paramref name="labels"/> covers. It may reach round the wraps.</param>
/// <param name="labels">Their numbers.</param>
internal sealed class TargetLabels(Extent extent, Box box, Plane<byte> labels)
{
    private readonly Plane<bool> served = new(extent.Width, extent.Height);

    public Box Box => box;

    public Plane<byte> Labels => labels;

    /// <summary>Whether a label occurs in a part of the target.</summary>
    public bool Has(byte label, Box part)
    {
        part = part.Intersect(box);
        return Enumerable.Range(part.Y - box.Y, Math.Max(0, part.Height)).Any(y => labels.Row(y).Slice(part.X - box.X, part.Width).Contains(label));
    }

    public byte this[int x, int y] => labels.Clamped(x - box.X, y - box.Y);

    /// <summary>The border pixels in a part of the target.</summary>
    public IEnumerable<BorderPixel> Borders(Box part) =>
        BorderPixel.All(labels, part with { X = part.X - box.X, Y = part.Y - box.Y }).Select(pixel => pixel with { X = pixel.X + box.X, Y = pixel.Y + box.Y });

    public Plane<byte> Under(Box part)
    {
        var under = new Plane<byte>(part.Width, part.Height);
        for (int y = 0; y < part.Height; y++)
        {
            for (int x = 0; x < part.Width; x++)
            {
                under[x, y] = this[part.X + x, part.Y + y];
            }
        }

        return under;
    }

    public bool IsServed(int x, int y) => served[extent.NearestColumn(x), extent.NearestRow(y)];

    public void MarkServed(int x, int y) => served[extent.Column(x), extent.Row(y)] = true;
}
