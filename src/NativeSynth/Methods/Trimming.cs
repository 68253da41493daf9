using NativeSynth.Analysis;
using NativeSynth.Imaging;

namespace NativeSynth.Methods;

/// <summary>
/// A trim is a longer strip of its sample in which each row stays in its place. So its patches span the sample across,
/// and can only slide along.
/// </summary>
internal static class Trimming
{
    /// <summary>The output's size, which across the trim is the sample's.</summary>
    public static (int? Width, int? Height) Size(IReadOnlyList<Sample> samples, SynthesisOptions options)
    {
        if (options.Trim == Tiling.None)
        {
            return (options.Width, options.Height);
        }

        bool isLevel = options.Trim == Tiling.X;
        int[] sides = [.. samples.Select(sample => isLevel ? sample.Height : sample.Width).Distinct()];
        string side = isLevel ? "high" : "wide";
        string? fault = options.Trim == Tiling.Both ? "runs along x or along y, not both"
            : options.Method == SynthesisMethod.PatchMatch ? "needs the `Method` feature or quilt"
            : options.Rotate || options.Mirror ? "keeps every row in its place, so leave out `Rotate` and `Mirror`"
            : options.Tiling != Tiling.None && options.Tiling != options.Trim ? "can have `Tiling` only along itself"
            : sides.Length > 1 ? $"needs samples that are all as {side} as each other"
            : (isLevel ? options.Height : options.Width) is { } given && given != sides[0]
                ? $"is as {side} as its sample, so `Size` must be {sides[0]} {side}, not {given}"
            : null;
        return fault is not null ? throw new InputException($"`Trim` {fault}") : isLevel
            ? (options.Width, sides[0])
            : (sides[0], options.Height);
    }

    /// <summary>The usual patch, drawn out across the trim, and shortened until the masks leave it a place.</summary>
    public static PatchGeometry Patch(PatchGeometry usual, SourceSet sources, Extent extent, Tiling trim)
    {
        int longest = sources.Sources.Max(index => LongestFree(sources.PatchMasks[index], trim));
        if (longest == 0)
        {
            string across = trim == Tiling.X ? "from top to bottom" : "from left to right";
            throw new InputException(
                $"`Trim` needs a part of the sample that `SourceMasks` leaves free {across}; or crop it");
        }

        // A quarter of the free part is left to slide in, which the search's coarse grid needs.
        int Along(int side) => (int)Math.Clamp(3L * longest / 4, 1, side);
        return trim == Tiling.X ? new(Along(usual.Width), extent.Height) : new(extent.Width, Along(usual.Height));
    }

    private static int LongestFree(Plane<byte>? usable, Tiling trim)
    {
        if (usable is null)
        {
            return int.MaxValue;
        }

        var lines = trim == Tiling.X ? new Turn(1, false).Apply(usable) : usable;
        return Runs.Longest([.. Enumerable.Range(0, lines.Height)
            .Select(line => lines.Row(line).Contains((byte)0) ? (byte)0 : Masks.On)]).Length;
    }
}
