using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>How a regular pattern repeats, and how each of its samples lies on that.</summary>
/// <param name="Basis">The perfect lattice.</param>
/// <param name="Window">The side of the part of a picture on which it was seen, or null for the whole.</param>
/// <param name="Reference">The picture in which it was found, to which the others are aligned.</param>
internal sealed record Repeat(Basis Basis, int? Window, Registration Reference)
{
    /// <summary>A weave too fine to show in the whole of a large picture is sought in its middle, with pixels this many times finer.</summary>
    private const int Zoom = 4;

    /// <summary>Whether the edges alone repeat on a finer lattice.</summary>
    private bool IsOfColours { get; init; }

    private bool IsRigid { get; init; }

    /// <summary>Takes the <paramref name="given"/> basis in place of looking for one.</summary>
    public static Repeat? Find(Thumbnail whole, Plane<uint> guide, Plane<byte>? usable, Basis? given, Workers workers)
    {
        int zoomed = Thumbnail.Side * whole.Scale / Zoom;
        int?[] windows = whole.Scale < Zoom ? [null] : ShowsTexture(whole) ? [null, zoomed] : [zoomed];
        foreach (int? window in windows)
        {
            var structure = Structure.Of(window is null ? whole : Look(guide, usable, window));
            if (structure is not null && (given ?? LatticeDetector.Find(structure, workers)) is { } basis)
            {
                var colours = given is null && !basis.IsCourses ? Structure.Of(structure.Thumbnail, ofColours: true) : null;
                return colours is not null && LatticeDetector.FindCoarser(colours, basis) is { } coarser
                    ? new(coarser, window, Registration.Of(colours, coarser, workers)) { IsOfColours = true }
                    : new(basis, window, Registration.Of(structure, basis, workers));
            }
        }

        return null;
    }

    /// <summary>How another picture lies on this lattice, or null if it shows another pattern.</summary>
    public Drift? Register(Plane<uint> guide, Plane<byte>? usable, Workers workers)
    {
        var own = Structure.Of(Look(guide, usable, Window), IsOfColours) is { } structure ? Registration.Of(structure, Basis, workers) : null;
        return (IsRigid ? own?.Undrifted ?? own : own)?.AlignedWith(Reference, Basis)?.Drift;
    }

    /// <summary>For pictures that are known not to drift.</summary>
    public Repeat Rigid() => this with { Reference = Reference.Undrifted ?? Reference, IsRigid = true };

    /// <summary>The least stretch of an output under which each axis that tiles is a whole vector of the lattice.</summary>
    public Drift Closing(Extent extent)
    {
        Vector2 Stretch(Vector2 side) => -Basis.LeastRemainder(side) / side.Length();
        var amounts = new Vector2[Drift.TermCount];
        amounts[1] = extent.WrapsX ? Stretch(new(extent.Width, 0)) : default;
        amounts[2] = extent.WrapsY ? Stretch(new(0, extent.Height)) : default;
        return Drift.None with { Amounts = amounts };
    }

    /// <summary>Whether a fair part of the contrast is left after reducing. If not, any pattern in it is a moire of a finer one.</summary>
    private static bool ShowsTexture(Thumbnail thumbnail)
    {
        uint[] colours = [.. Statistics.Probes(thumbnail.Width, thumbnail.Height, thumbnail.Usable, 512).Select(at => thumbnail.Guide[at.X, at.Y])];
        return colours.Zip(colours.Reverse(), GuidePixel.ColourGap).Sum(gap => gap * gap) > colours.Length * GuidePixel.Contrast * GuidePixel.Contrast / 8;
    }

    private static Thumbnail Look(Plane<uint> guide, Plane<byte>? usable, int? window)
    {
        var bounds = Masks.Bounds(usable, guide.Width, guide.Height);
        var middle = window is { } side ? new Box(bounds.X + (bounds.Width - side) / 2, bounds.Y + (bounds.Height - side) / 2, side, side) : bounds;
        return Thumbnail.Of(guide, usable, bounds.Intersect(middle));
    }
}
