using NativeSynth.Imaging;

namespace NativeSynth.Analysis;

/// <summary>Why a sample will give poor results, each with what to do about it.</summary>
internal static class SampleFaults
{
    private const int SmallestSide = 32, SmallestPatch = 12, FewestElements = 3;

    /// <summary>An element is about twice its grain across.</summary>
    private const float GrainsPerElement = 2;

    /// <summary>The share of the variance, and the drift as a share of the half diagonal, from which the eye notices.</summary>
    private const float UnevenLight = 0.2f, Bent = 0.07f;

    public static IEnumerable<string> Find(Plan plan, PatchGeometry defaultPatch)
    {
        var (profile, sources) = (plan.Profile, plan.Sources);
        int side = sources.Sources.Select(i => sources.Samples[i].UsableBounds).Min(box => Math.Min(box.Width, box.Height));
        if (sources.Guides.All(guide => !guide.Pixels.ContainsAnyExcept(guide.Data[0])))
        {
            yield return "it is of one flat colour, so the output will be too";
            yield break;
        }

        float element = Math.Max(profile.Repeat?.Basis.Longest ?? 0, profile.ElementSize ?? GrainsPerElement * plan.Grain);
        if (side < SmallestSide)
        {
            yield return $"it is only {side} px across, so the output will repeat itself; use a larger sample, or several";
        }
        else if (Math.Min(defaultPatch.Width, defaultPatch.Height) < SmallestPatch)
        {
            yield return $"its mask leaves room for patches of only {defaultPatch.Width}x{defaultPatch.Height}, which hold no structure; allow wider areas";
        }
        else if (side < FewestElements * element && profile.UnevenLight < UnevenLight)
        {
            yield return $"its elements are about {element:0} px wide, and fewer than {FewestElements} fit across it; take a wider view, or several samples";
        }

        if (profile.UnevenLight >= UnevenLight)
        {
            yield return $"its light is uneven, by {100 * profile.UnevenLight:0}% of its variance, which shows as blotches; even it out, or crop it";
        }

        if (profile.Drifts.Values.Any(drift => drift.Strain > Bent * drift.Radius))
        {
            yield return $"its pattern is bent by up to {profile.Drifts.Values.Max(drift => drift.Strain):0} px, as by perspective; photograph it straight on";
        }
    }
}
