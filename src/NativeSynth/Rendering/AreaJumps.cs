using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// Blending of colour in a sample whose materials are labelled. Each has its own light. A step between two of them is their border and
/// stays, and a step within one is a fault.
/// </summary>
internal sealed class AreaJumps : IJumpMeasure
{
    private readonly Plane<byte> areas;
    private readonly ToneJumps whole;
    private readonly ToneJumps?[] parts = new ToneJumps?[byte.MaxValue + 1];

    /// <summary>Takes the labels at any size. <paramref name="recall"/> gives the facts of a material by its number, and of the whole by -1.</summary>
    public AreaJumps(Raster picture, Plane<byte>? readable, Plane<byte> labels, int reach, Func<int, BlendSource[], int, ToneFacts> recall, Workers workers)
    {
        ToneJumps Jumps(int area, BlendSource source, int within, Vector4? flare)
        {
            var facts = recall(area, [source], within);
            return new([source], within, 1, facts with { Flare = flare ?? facts.Flare }, workers) { IsOneMaterial = flare is not null };
        }

        areas = Resampling.Nearest(labels, picture.Width, picture.Height);
        whole = Jumps(-1, new(picture, readable, new Box(0, 0, picture.Width, picture.Height)), Math.Max(picture.Width, picture.Height), null);
        byte[] present = [.. Enumerable.Range(0, parts.Length).Select(area => (byte)area).Where(area => areas.Pixels.Contains(area))];
        workers.For(present.Length, i =>
        {
            var own = areas.Select(area => area == present[i] ? Masks.On : (byte)0);
            var source = new BlendSource(picture, readable is null ? own : Masks.Both(own, readable), Masks.Bounds(own, 0, 0));
            parts[present[i]] = Jumps(present[i], source, reach, whole.Flare);
        });
    }

    public bool CanShow => parts.Any(part => part is { CanShow: true });

    public BlendEffort Effort => whole.Effort with { Reaches = 1 };

    public Jump Measure(Texel here, Texel next, int dx, int dy) =>
        AreaOf(here) is var area && area == AreaOf(next) ? parts[area]!.Measure(here, next, dx, dy) : default;

    public void Correct(Span<Vector4> pixels, ReadOnlySpan<Vector4> corrections) => whole.Correct(pixels, corrections);

    private byte AreaOf(Texel texel) => areas.Clamped(texel.Position.NearestX, texel.Position.NearestY);
}
