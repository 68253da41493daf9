using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>
/// Finds the <see cref="ToneFacts"/> of a picture from a thousand probes. Maps of version 2, and further pictures under any map, are judged
/// by every number here, so none may change.
/// </summary>
internal sealed class ToneSurvey
{
    private const int Probes = 1024;

    /// <summary>Broad tone is a blur of this share of the reach.</summary>
    public const float BroadShare = 0.22f;

    /// <summary>A blur of the whole reach leaves up to the first share of the variance by chance. From the second, the light is uneven.</summary>
    private const float Chance = 0.045f, Uneven = 0.18f;

    /// <summary>Two classes explain three quarters of the variance of an even ramp. What they explain far better is two materials.</summary>
    private const float OneMaterial = 0.79f, TwoMaterials = 0.85f;

    /// <summary>Added to each value, as a share of the mean, so that the ratios of dark noise stay small.</summary>
    private const float FlareShare = 0.2f;

    /// <summary>A part is smooth if no pixel nearby differs by more than this ratio, and smooth parts count from this share of the picture.</summary>
    private const float QuietGrain = 0.04f, QuietShare = 0.05f;

    private readonly List<(int Source, int X, int Y, Vector4 Colour)> probes = [];
    private readonly Vector4 flare;

    public ToneSurvey(BlendSource[] sources, int reach, Workers workers)
    {
        // By content, so that the order of the samples cannot change a sum.
        foreach (var (index, source) in sources.Index().OrderBy(entry => sources.Length == 1 ? 0 : Treatment.FingerprintOf([entry.Item.Picture])))
        {
            foreach (var (x, y) in source.Probes(Probes))
            {
                if (source.TryRead(x, y, out var colour))
                {
                    probes.Add((index, x, y, colour));
                }
            }
        }

        Vector4[] colours = [.. probes.Select(probe => probe.Colour)];
        var (lowest, highest) = (colours.DefaultIfEmpty().Aggregate(Vector4.Min), colours.DefaultIfEmpty().Aggregate(Vector4.Max));
        flare = new Vector4(FlareShare * Vector4.Sum(Statistics.Mean([.. colours.Select(Vector4.Abs)])) / sources[0].Picture.ColorChannels + 1e-30f);

        BroadTone[] Blurred(float sigma) => [.. sources.Select(source => new BroadTone(source, sigma, workers))];
        float unevenness = Statistics.Ramp(Statistics.Scatter(AtProbes(Blurred(reach))) / (Statistics.Scatter(colours) + 1e-30f), Chance, Uneven);
        float TwoMaterialsIn(BroadTone[] tones) => Statistics.Ramp(Statistics.Separability(AtProbes(tones)), OneMaterial, TwoMaterials);
        float light = unevenness == 0 ? 0 : unevenness * (1 - TwoMaterialsIn(Blurred(BroadShare * reach)));
        bool hasSmoothParts = probes.Count(probe => IsQuiet(sources[probe.Source], probe.X, probe.Y, probe.Colour)) > QuietShare * probes.Count;
        Facts = new(light, hasSmoothParts, flare, lowest, highest);
    }

    public ToneFacts Facts { get; }

    private Vector4[] AtProbes(BroadTone[] tones) => [.. probes.Select(probe => tones[probe.Source].At(probe.X, probe.Y))];

    private bool IsQuiet(BlendSource source, int x, int y, Vector4 colour)
    {
        float most = QuietGrain * (colour + flare).AsVector3().Length();
        bool IsNear(int dx, int dy) => !source.TryRead(x + dx, y + dy, out var other) || Vector4.Distance(colour, other) < most;
        return IsNear(-2, 0) && IsNear(2, 0) && IsNear(0, -2) && IsNear(0, 2);
    }
}
