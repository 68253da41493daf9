using System.Runtime.InteropServices;
using NativeSynth.Analysis;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Seams;

namespace NativeSynth.Methods.FeatureMatching;

/// <summary>A feature pixel of the output under the next patch, in work-level pixels.</summary>
internal readonly record struct ContextFeature(short X, short Y, byte Mark);

/// <summary>Equation 2 of Wu and Yu: how far the context's features lie from a patch's, and how far the match is from one to one.</summary>
internal sealed class FeatureCost(PatchGeometry geometry)
{
    /// <summary>The paper's tau and beta.</summary>
    private const float TangentWeight = 0.1f, BijectivityWeight = 0.3f;

    private readonly List<ContextFeature> context = [];
    private readonly Plane<int> lastMatched = new(geometry.Width, geometry.Height);
    private int stamp;

    public ReadOnlySpan<ContextFeature> Context => CollectionsMarshal.AsSpan(context);

    /// <summary>Lists the features of the context region. <paramref name="marks"/> is at full size.</summary>
    public void SetContext(Plane<byte> marks, OverlapLevel overlap)
    {
        context.Clear();
        int level = geometry.WorkLevel, middle = (1 << level) / 2;
        foreach (var box in overlap.Compared)
        {
            for (int y = box.Y; y < box.Bottom; y++)
            {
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
        float distances = 0;
        int matches = 0, partners = 0;
        stamp++;
        foreach (var feature in Context)
        {
            var (partner, distance) = features.Match(x + feature.X, y + feature.Y, feature.Mark, TangentWeight);
            distances += distance;
            int atX = feature.X + partner.X, atY = feature.Y + partner.Y;
            if (partner.Mark != Tangents.Empty && overlap.Claims.Contains(atX, atY) && overlap.Claims[atX, atY] <= Claim.Keep)
            {
                matches++;
                partners += lastMatched[atX, atY] == stamp ? 0 : 1;
                lastMatched[atX, atY] = stamp;
            }
        }

        // The sum of |B - 1|: one for each feature with no partner, and one for each partner after the first.
        long offered = features.Counts.Sum(overlap.Compared, x, y), uneven = offered - partners + (matches - partners);
        return (context.Count > 0 ? distances / context.Count : 0) + (offered > 0 ? BijectivityWeight * uneven / offered : 0);
    }
}
