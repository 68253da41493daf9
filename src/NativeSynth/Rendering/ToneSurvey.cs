using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>What blending needs to know of a colour picture as a whole, from a thousand probes.</summary>
internal sealed class ToneSurvey
{
    private const int Probes = 1024;

    /// <summary>Broad tone is a blur of this share of the reach.</summary>
    private const float BroadShare = 0.22f;

    /// <summary>A blur of the whole reach leaves up to the first share of the variance by chance. From the second, the light is uneven.</summary>
    private const float Chance = 0.045f, Uneven = 0.18f;

    /// <summary>Two classes explain three quarters of the variance of an even ramp. What they explain far better is two materials.</summary>
    private const float OneMaterial = 0.79f, TwoMaterials = 0.85f;

    /// <summary>Added to each value, as a share of the mean, so that the ratios of dark noise stay small.</summary>
    private const float FlareShare = 0.2f;

    /// <summary>A part is smooth if no pixel nearby differs by more than this ratio, and smooth parts count from this share of the picture.</summary>
    private const float QuietGrain = 0.04f, QuietShare = 0.05f;

    private readonly List<(int Source, int X, int Y, Vector4 Colour)> probes = [];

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
        (Lowest, Highest) = (colours.DefaultIfEmpty().Aggregate(Vector4.Min), colours.DefaultIfEmpty().Aggregate(Vector4.Max));
        Flare = new Vector4(FlareShare * Vector4.Sum(Mean([.. colours.Select(Vector4.Abs)])) / sources[0].Picture.ColorChannels + 1e-30f);

        BroadTone[] Blurred(float sigma) => [.. sources.Select(source => new BroadTone(source, sigma, workers))];
        float unevenness = Statistics.Ramp(Scatter(AtProbes(Blurred(reach))) / (Scatter(colours) + 1e-30f), Chance, Uneven);
        Tones = unevenness == 0 ? [] : Blurred(BroadShare * reach);
        Light = unevenness == 0 ? 0 : unevenness * (1 - Statistics.Ramp(Separability(AtProbes(Tones)), OneMaterial, TwoMaterials));
        HasSmoothParts = probes.Count(probe => IsQuiet(sources[probe.Source], probe.X, probe.Y, probe.Colour)) > QuietShare * probes.Count;
    }

    /// <summary>How far the broad tone is a matter of light, from 0 to 1, and not of what the picture shows.</summary>
    public float Light { get; }

    /// <summary>Each picture's broad tone, unless <see cref="Light"/> is zero.</summary>
    public BroadTone[] Tones { get; }

    public bool HasSmoothParts { get; }

    public Vector4 Flare { get; }

    public Vector4 Lowest { get; }

    public Vector4 Highest { get; }

    private static Vector4 Mean(Vector4[] values) => values.Aggregate(Vector4.Zero, (sum, value) => sum + value / values.Length);

    private static float Scatter(Vector4[] values)
    {
        var mean = Mean(values);
        return values.Sum(value => Vector4.DistanceSquared(value, mean));
    }

    /// <summary>The share of the variance that two means explain, after a few of Lloyd's rounds.</summary>
    private static float Separability(Vector4[] values)
    {
        var first = Mean(values);
        var second = values.MaxBy(value => Vector4.DistanceSquared(value, first));
        Vector4[] near = values, far = [];
        for (int round = 0; round < 6; round++)
        {
            var classes = values.ToLookup(value => Vector4.DistanceSquared(value, first) <= Vector4.DistanceSquared(value, second));
            (near, far) = ([.. classes[true]], [.. classes[false]]);
            (first, second) = (Mean(near), Mean(far));
        }

        return 1 - (Scatter(near) + Scatter(far)) / (Scatter(values) + 1e-30f);
    }

    private Vector4[] AtProbes(BroadTone[] tones) => [.. probes.Select(probe => tones[probe.Source].At(probe.X, probe.Y))];

    private bool IsQuiet(BlendSource source, int x, int y, Vector4 colour)
    {
        float most = QuietGrain * (colour + Flare).AsVector3().Length();
        bool IsNear(int dx, int dy) => !source.TryRead(x + dx, y + dy, out var other) || Vector4.Distance(colour, other) < most;
        return IsNear(-2, 0) && IsNear(2, 0) && IsNear(0, -2) && IsNear(0, 2);
    }
}
