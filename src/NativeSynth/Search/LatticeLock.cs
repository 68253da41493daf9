using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Lattices;

namespace NativeSynth.Search;

/// <summary>
/// Lays one lattice over the whole output, and allows only the patches that lie on it. Patches that follow only their neighbours
/// cannot tell where a motif on a plain ground belongs, and drift by a pixel or two each until their courses miss each other.
/// </summary>
/// <param name="Basis">The lattice.</param>
/// <param name="Output">Takes a point of the output to its place on the lattice.</param>
internal sealed record LatticeLock(Basis Basis, Func<Vector2, Vector2> Output)
{
    /// <summary>A patch this many pixels off costs e times as much; in a lattice of large cells, this share of one.</summary>
    private const float Play = 2, PlayShare = 0.04f;

    /// <summary>The exponent of the cost of any patch that is plainly off.</summary>
    private const float MostCost = 12;

    private readonly float play = PlayOf(Basis);

    public static float PlayOf(Basis basis) => Math.Max(Play, PlayShare * basis.Longest);

    /// <summary>The place on the lattice of a box's middle.</summary>
    public Vector2 PlaceOf(Box box) => Output(new Vector2(box.X, box.Y) + Half(box));

    /// <summary>How far the patch of a view that lies under <paramref name="source"/> is from being in step with a <paramref name="place"/>.</summary>
    public Vector2 Miss(SourceView view, Box source, Vector2 place) => Basis.Remainder(view.Drift!.ToLattice(new Vector2(source.X, source.Y) + Half(source)) - place);

    /// <summary>The factor, at least one, on the cost of a patch that is so far off.</summary>
    public float Cost(Vector2 miss) => MathF.Exp(Math.Min(MostCost, miss.LengthSquared() / (play * play)));

    private static Vector2 Half(Box box) => new Vector2(box.Width - 1, box.Height - 1) / 2;
}
