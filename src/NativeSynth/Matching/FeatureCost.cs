using System.Runtime.InteropServices;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Seams;

namespace NativeSynth.Matching;

/// <summary>Equation 2 of Wu and Yu: how far the context's features lie from a patch's, and how far the match is from one to one.</summary>
/// <remarks>It looks at one feature in every <paramref name="step"/>.</remarks>
internal sealed unsafe class FeatureCost(PatchGeometry geometry, int step = 1)
{
    /// <summary>The paper's tau and beta.</summary>
    private const float TangentWeight = 0.1f, BijectivityWeight = 0.3f;

    private readonly ContextFeature[] context = new ContextFeature[WorkPixels(geometry) + 1];
    private readonly List<ContextFeature> sampled = [];

    /// <summary>For each pixel of the context, the latest candidate that used it as a partner; zero outside, margin included.</summary>
    private readonly Plane<short> lastMatched = new(geometry.Width + 2 * FeatureIndex.Reach, geometry.Height + 2 * FeatureIndex.Reach);

    private readonly Partner[] found = new Partner[WorkPixels(geometry)];

    private short stamp;
    private int contextCount;

    public ReadOnlySpan<ContextFeature> Context => context.AsSpan(0, contextCount);

    /// <summary>Lists the features of the context region. <paramref name="marks"/> is at full size.</summary>
    public void SetContext(Plane<byte> marks, OverlapLevel overlap)
    {
        lastMatched.Reshape(overlap.Width + 2 * FeatureIndex.Reach, overlap.Height + 2 * FeatureIndex.Reach).Pixels.Clear();
        stamp = 1;
        int count = 0, level = geometry.WorkLevel, middle = (1 << level) / 2;
        foreach (var box in overlap.Compared)
        {
            for (int y = box.Y; y < box.Bottom; y++)
            {
                lastMatched.Row(y + FeatureIndex.Reach).Slice(box.X + FeatureIndex.Reach, box.Width).Fill(stamp);
                var row = marks.Row(Math.Min(marks.Height - 1, (y << level) + middle));
                for (int x = box.X; x < box.Right; x++)
                {
                    // Each pixel is written, and only a feature is counted, which spares an unpredictable branch.
                    byte mark = row[Math.Min(row.Length - 1, (x << level) + middle)];
                    context[count] = new ContextFeature((short)x, (short)y, mark);
                    count += mark >= Tangents.First ? 1 : 0;
                }
            }
        }

        contextCount = count;
        sampled.Clear();
        for (int i = 0; i < count; i += step)
        {
            sampled.Add(context[i]);
        }
    }

    /// <summary>The cost of the patch whose corner is (x, y). A term with no features to average over is zero.</summary>
    public float Of(FeatureIndex features, int x, int y, OverlapLevel overlap)
    {
        var own = CollectionsMarshal.AsSpan(sampled);
        var offers = found.AsSpan(0, own.Length);
        features.Match(own, x, y, TangentWeight, offers);

        long costs = 0;
        int matches = 0, partners = 0, current = ++stamp, stride = lastMatched.Width, missing = Partner.Missing(TangentWeight);
        int margin = FeatureIndex.Reach * (stride + 1);
        short* corner = lastMatched.Address;
        for (int i = 0; i < own.Length; i++)
        {
            // Masks of -1 or 0 stand in for unpredictable branches. A feature with no partner points into the margin.
            int isFound = offers[i].Cost - missing >> 31, target = isFound & margin + (own[i].Y + offers[i].Y) * stride + own[i].X + offers[i].X;
            int before = corner[target], isMatch = -before >> 31, isFirstUse = before - current >> 31;
            costs += offers[i].Cost;
            matches -= isMatch;
            partners -= isMatch & isFirstUse;
            corner[target] = (short)(isMatch & current);
        }

        // The sum of |B - 1|: one for each feature with no partner, and one for each partner after the first.
        long offered = features.Counts.Sum(overlap.Compared, x, y), uneven = Math.Abs(offered - step * partners) + step * (matches - partners);
        float distance = contextCount > 0 ? (float)step * costs / Partner.Unit / contextCount : 0;
        return distance + (offered > 0 ? BijectivityWeight * uneven / offered : 0);
    }

    private static int WorkPixels(PatchGeometry patch) =>
        PatchGeometry.Reduced(patch.Width, patch.WorkLevel) * PatchGeometry.Reduced(patch.Height, patch.WorkLevel);
}
