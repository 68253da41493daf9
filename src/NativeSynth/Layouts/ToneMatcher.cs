using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Layouts;

/// <summary>
/// The variant in which a unit's pixels look, on the whole, like those that stay of the one whose place it takes.
/// </summary>
internal delegate int VariantFinder(IEnumerable<((int X, int Y) Kept, (int X, int Y) From)> pairs);

/// <summary>
/// Where an edit completes a unit with a part of another, this gives that part the first one's tone. Each such tone is
/// one variant of the map.
/// </summary>
/// <param name="picture">That is edited.</param>
internal sealed class ToneMatcher(Raster picture)
{
    /// <summary>Two gains this near are one.</summary>
    private const float Unseen = 0.012f;

    private readonly List<Vector4> gains = [Vector4.One];

    /// <summary>A part may reach round the edges.</summary>
    private readonly Extent torus = new(picture.Width, picture.Height, Tiling.Both);
    private Plane<ushort>? faces;

    /// <summary>Null if no tone was needed.</summary>
    public UnitTones? Tones
    {
        get
        {
            var table = new Plane<Vector4>(2, gains.Count).Filled(Vector4.One);
            gains.Index().ToList().ForEach(gain => table[1, gain.Index] = gain.Item);
            return gains.Count > 1 ? new(gains.Count, [faces!], table) : null;
        }
    }

    /// <summary>
    /// The factor that takes one mean colour to another, within reason. The flare keeps a dark unit's noise from being
    /// blown up.
    /// </summary>
    public static Vector4 Gain(Vector4 from, Vector4 to)
    {
        var flare = new Vector4(0.02f * Math.Abs(from.X + from.Y + from.Z + to.X + to.Y + to.Z) / 6 + 1e-9f);
        return Vector4.Clamp(
            (Vector4.Abs(to) + flare) / (Vector4.Abs(from) + flare), new(0.4f), new(2.5f)) with
        { W = 1 };
    }

    /// <summary>
    /// A way to find variants for a part of the picture that starts at <paramref name="origin"/>, and has these
    /// <paramref name="parts"/>.
    /// </summary>
    public VariantFinder Within((int X, int Y) origin, Func<Plane<byte>> parts)
    {
        var own = new Lazy<Plane<byte>>(() => Mark(origin, parts()));
        Vector4 At((int X, int Y) at) =>
            picture.GetRgba(torus.Column(origin.X + at.X), torus.Row(origin.Y + at.Y)) with { W = 1 };
        return pairs =>
        {
            Vector4 kept = default, from = default;
            foreach (var pair in pairs.Where(
                pair => own.Value[pair.Kept.X, pair.Kept.Y] != 0 && own.Value[pair.From.X, pair.From.Y] != 0))
            {
                (kept, from) = (kept + At(pair.Kept), from + At(pair.From));
            }

            return kept.W > 0 && float.IsFinite(Vector4.Sum(kept + from))
                ? VariantFor(Gain(from / from.W, kept / kept.W))
                : 0;
        };
    }

    private Plane<byte> Mark((int X, int Y) origin, Plane<byte> parts)
    {
        faces ??= new(picture.Width, picture.Height);
        for (int y = 0; y < parts.Height; y++)
        {
            for (int x = 0; x < parts.Width; x++)
            {
                faces[torus.Column(origin.X + x), torus.Row(origin.Y + y)] |= Math.Min(parts[x, y], (byte)1);
            }
        }

        return parts;
    }

    /// <summary>Once a map has no room for more, the nearest must do.</summary>
    private int VariantFor(Vector4 gain)
    {
        var (variant, nearest) = gains.Index().MinBy(other => Vector4.Distance(other.Item, gain));
        if (Vector4.Distance(nearest, gain) <= Unseen || gains.Count == Texel.MaxSamples)
        {
            return variant;
        }

        gains.Add(gain);
        return gains.Count - 1;
    }
}
