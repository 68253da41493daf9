using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Kernels;
using NativeSynth.Search;

namespace NativeSynth.Methods.PatchMatch;

/// <summary>The output's lattice at one level of the pyramid.</summary>
internal sealed class LevelLattice(LatticeLock lattice, SourceView[] views, int level)
{
    /// <summary>The whole position near <paramref name="position"/> in a view that is in step with the pixel (x, y).</summary>
    public FinePoint InStep(int view, FinePoint position, int x, int y)
    {
        var from = new Vector2(position.NearestX, position.NearestY);
        var offset = views[view].Drift!.ToLattice(ToFullSize(from)) - lattice.Output(ToFullSize(new(x, y)));
        var moved = Vector2.Round(from - lattice.Basis.Remainder(offset) / (1 << level));
        return FinePoint.From(moved.X, moved.Y);
    }

    private Vector2 ToFullSize(Vector2 point) => (point + new Vector2(0.5f)) * (1 << level) - new Vector2(0.5f);
}
