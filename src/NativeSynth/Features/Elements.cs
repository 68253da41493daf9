using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>The connected parts of a picture's ink, and the one test of whether they are separate things or a network.</summary>
internal sealed class Elements
{
    /// <summary>The share of the ink that must lie in elements that are seen whole.</summary>
    private const float LeastWhole = 1 / 3f;

    /// <summary>With more ink than this, the parts are the meshes of a network that is left blank.</summary>
    private const float MostInk = 0.5f;

    public Elements(Plane<byte> ink, Plane<byte>? usable = null)
    {
        var bounds = Masks.Bounds(usable, ink.Width, ink.Height);
        Ink = usable is null ? ink : Masks.Both(ink, usable);
        var inner = usable is null ? null : Masks.Shrink(usable, 1);
        bool IsInside((int X, int Y) at) => at.X > 0 && at.Y > 0 && at.X < ink.Width - 1 && at.Y < ink.Height - 1 && inner?[at.X, at.Y] != 0;
        bool IsCompact((int X, int Y)[] pixels) => BoundsOf(pixels) is var box && 2 * box.Width <= bounds.Width && 2 * box.Height <= bounds.Height;

        All = Regions.Components(Ink);
        Whole = All.FindAll(pixels => Array.TrueForAll(pixels, IsInside));
        int inked = All.Sum(pixels => pixels.Length), area = usable?.Pixels.Count(Masks.On) ?? ink.Pixels.Length;
        AreSeparate = Whole.Count > 0 && Whole.Sum(pixels => pixels.Length) >= LeastWhole * inked && inked <= MostInk * area && All.TrueForAll(IsCompact);
    }

    public Plane<byte> Ink { get; }

    /// <summary>The pixels of each, in reading order.</summary>
    public List<(int X, int Y)[]> All { get; }

    /// <summary>Those that neither the picture's edge nor the mask cuts off.</summary>
    public List<(int X, int Y)[]> Whole { get; }

    /// <summary>Whether much of the ink is in whole elements, and none reaches half way across, so that a cut can go round each.</summary>
    public bool AreSeparate { get; }

    /// <summary>The longer side of the element that holds a typical pixel of the whole ones. Specks therefore do not count.</summary>
    public float TypicalSize => Whole.Sum(pixels => (float)pixels.Length * Math.Max(BoundsOf(pixels).Width, BoundsOf(pixels).Height))
        / Math.Max(1, Whole.Sum(pixels => pixels.Length));

    public static Vector2 Centre((int X, int Y)[] pixels) => new((float)pixels.Average(at => at.X), (float)pixels.Average(at => at.Y));

    public static Box BoundsOf((int X, int Y)[] pixels) => Box.Between(pixels.Min(at => at.X), pixels[0].Y, pixels.Max(at => at.X) + 1, pixels[^1].Y + 1);
}
