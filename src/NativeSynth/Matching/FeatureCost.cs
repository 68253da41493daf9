using System.Runtime.InteropServices;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Seams;

namespace NativeSynth.Matching;

/// <summary>A feature pixel of the output under the next patch, in work-level pixels.</summary>
internal readonly record struct ContextFeature(short X, short Y, byte Mark);

/// <summary>Equation 2 of Wu and Yu: how far the context's features lie from a patch's, and how far the match is from one to one.</summary>
/// <remarks>It looks at one feature in every <paramref name="step"/>.</remarks>
internal sealed unsafe class FeatureCost(PatchGeometry geometry, int step = 1)
{
    /// <summary>The paper's tau and beta.</summary>
    private const float TangentWeight = 0.1f, BijectivityWeight = 0.3f;

    private readonly List<ContextFeature> context = [];

    /// <summary>For each pixel of the context, the latest candidate that used it as a partner; zero outside, margin included.</summary>
    private readonly Plane<short> lastMatched = new(geometry.Width + 2 * FeatureIndex.Reach, geometry.Height + 2 * FeatureIndex.Reach);

    /// <summary>The place of each feature's partner. One that has none points into the margin.</summary>
    private readonly Plane<int> targets = new(geometry.Width, geometry.Height);

    private short stamp;

    public ReadOnlySpan<ContextFeature> Context => CollectionsMarshal.AsSpan(context);

    /// <summary>Lists the features of the context region. <paramref name="marks"/> is at full size.</summary>
    public void SetContext(Plane<byte> marks, OverlapLevel overlap)
    {
        context.Clear();
        lastMatched.Reshape(overlap.Width + 2 * FeatureIndex.Reach, overlap.Height + 2 * FeatureIndex.Reach).Pixels.Clear();
        stamp = 1;
        int level = geometry.WorkLevel, middle = (1 << level) / 2;
        foreach (var box in overlap.Compared)
        {
            for (int y = box.Y; y < box.Bottom; y++)
            {
                lastMatched.Row(y + FeatureIndex.Reach).Slice(box.X + FeatureIndex.Reach, box.Width).Fill(stamp);
                var row = marks.Row(Math.Min(marks.Height - 1, (y << level) + middle));
                for (int x = box.X; x < box.Right; x++)
                {
                    if (row[Math.Min(row.Length - 1, (x << level) + middle)] is >= Tangents.First and var mark)
                    {
                        context.Add(new ContextFeature((short)x, (short)y, mark));
                    }
                }
            }
        }
    }

    /// <summary>The cost of the patch whose corner is (x, y). A term with no features to average over is zero.</summary>
    public float Of(FeatureIndex features, int x, int y, OverlapLevel overlap)
    {
        long costs = 0;
        int matches = 0, partners = 0, current = ++stamp, stride = lastMatched.Width, count = 0;
        var all = Context;
        int* targets = this.targets.Address;
        for (int i = 0, unmatched = -FeatureIndex.Reach * (stride + 1); i < all.Length; i += step)
        {
            var feature = all[i];
            var partner = features.Match(x + feature.X, y + feature.Y, feature.Mark, TangentWeight);
            costs += partner.Cost;
            targets[count++] = unmatched + (partner.Found & (feature.Y + partner.Y) * stride + feature.X + partner.X - unmatched);
        }

        // A loop of its own, or each match would wait for the store before it. Masks of -1 or 0 stand in for unpredictable branches.
        short* corner = lastMatched.Address + FeatureIndex.Reach * (stride + 1);
        foreach (int target in new ReadOnlySpan<int>(targets, count))
        {
            int before = corner[target], isMatch = -before >> 31, isFirstUse = before - current >> 31;
            matches -= isMatch;
            partners -= isMatch & isFirstUse;
            corner[target] = (short)(isMatch & current);
        }

        // The sum of |B - 1|: one for each feature with no partner, and one for each partner after the first.
        long offered = features.Counts.Sum(overlap.Compared, x, y), uneven = Math.Abs(offered - step * partners) + step * (matches - partners);
        return (context.Count > 0 ? (float)step * costs / Partner.Unit / context.Count : 0) + (offered > 0 ? BijectivityWeight * uneven / offered : 0);
    }
}
