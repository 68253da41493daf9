using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Rendering;

/// <summary>
/// Tells from a picture's values how it is to be rendered. Maps of version 2, and further pictures under any map, are judged by every
/// number here, so none may change. A job that is to judge its own samples otherwise does so in <c>Finishing</c>, which stores its verdict.
/// </summary>
internal sealed class PictureKinds
{
    private const int Probes = 2048;

    /// <summary>Palette art has at most so many colours. A map of IDs may have more, if this share of it is flat.</summary>
    private const int FewValues = 32, ManyIds = 256;

    private const float FlatShare = 0.4f;

    /// <summary>If this share of the edges passes through a colour that is never flat and lies between its neighbours, they are anti-aliased.</summary>
    private const float AntiAliased = 0.25f;

    /// <summary>With more levels than class numbers usually have, and nine steps in ten within a few of them, the flat areas are the terraces of a slope.</summary>
    private const int FewestTerraces = 9;

    private const float TerraceStep = 3.5f;

    /// <summary>A surface is smooth if its deviation is this many times the step that one in a hundred exceeds. Photographs reach 1.3.</summary>
    private const float Smooth = 2;

    private readonly Raster picture;
    private readonly List<(Vector4 Left, Vector4 Here, Vector4 Right, Vector4 Below)> probes = [];
    private readonly float[] steps;

    public PictureKinds(Raster picture, Plane<byte>? readable)
    {
        this.picture = picture;
        foreach (var (x, y) in Statistics.Probes(picture.Width, picture.Height, readable, Probes))
        {
            int left = Math.Max(0, x - 1), right = Math.Min(picture.Width - 1, x + 1), below = Math.Min(picture.Height - 1, y + 1);
            var probe = (Left: Seen(left, y), Here: Seen(x, y), Right: Seen(right, y), Below: Seen(x, below));
            bool isReadable = readable is null || (readable[left, y] & readable[right, y] & readable[x, below]) != 0;
            if (isReadable && float.IsFinite(Vector4.Sum(probe.Left + probe.Here + probe.Right + probe.Below)))
            {
                probes.Add(probe);
            }
        }

        steps = [.. probes.Select(probe => Math.Max(Vector4.Distance(probe.Here, probe.Right), Vector4.Distance(probe.Here, probe.Below))).Where(step => step > 0)];
        Array.Sort(steps);
    }

    /// <summary>A palette file, or a few values with hard edges between them.</summary>
    public bool HasExactValues
    {
        get
        {
            if (picture.Palette is not null)
            {
                return true;
            }

            int values = probes.Select(probe => probe.Here).Distinct().Take(ManyIds + 1).Count();
            bool areFew = values > 1 && values <= (IsMostlyFlat ? ManyIds : FewValues) && probes.Count >= 4 * values;
            return areFew && !(values >= FewestTerraces && IsTerraced) && !IsAntiAliased();
        }
    }

    /// <summary>Flat colours that must stay as they are, although their edges may be interpolated.</summary>
    public bool IsFlatArt => steps.Length == 0 || (IsMostlyFlat && !IsTerraced);

    /// <summary>Whether no step in it is large enough to pass for an edge, so that any step at a seam is a fault.</summary>
    public bool IsSmooth => steps.Length > 0 && Deviation() >= Smooth * steps[(int)(0.99f * (steps.Length - 1))];

    /// <summary>Red follows x alone and green y alone: a picture that is applied to learn where a map reads.</summary>
    public bool IsCoordinates => picture.ColorChannels == 3
        && probes.All(probe => probe.Here.X == probe.Below.X && probe.Here.Y == probe.Right.Y)
        && probes.Any(probe => probe.Here.X != probe.Right.X) && probes.Any(probe => probe.Here.Y != probe.Below.Y);

    /// <summary>Many vectors that face the viewer on the whole. They are of unit length, or somewhat less if the map was reduced.</summary>
    public bool IsNormalMap
    {
        get
        {
            Vector3[] vectors = [.. probes.Select(probe => 2 * probe.Here.AsVector3() - Vector3.One)];
            var mean = vectors.Aggregate(Vector3.Zero, Vector3.Add) / Math.Max(1, vectors.Length);
            bool areUnit = vectors.Count(vector => vector.Length() is > 0.7f and < 1.2f) > 0.9f * vectors.Length;
            return areUnit && Vector3.Distance(mean, Vector3.UnitZ) < 0.3f && !HasExactValues && !IsFlatArt;
        }
    }

    private bool IsMostlyFlat => probes.Count - steps.Length >= FlatShare * probes.Count;

    private bool IsTerraced => steps.Length > 0 && steps[(int)(0.9f * (steps.Length - 1))] <= TerraceStep * steps[0] && Deviation() > TerraceStep * steps[0];

    private Vector4 Seen(int x, int y) => picture.GetRgba(x, y) is { W: not 0 } pixel ? pixel : default;

    private float Deviation()
    {
        var mean = probes.Aggregate(Vector4.Zero, (sum, probe) => sum + probe.Here / probes.Count);
        return MathF.Sqrt(probes.Sum(probe => Vector4.DistanceSquared(probe.Here, mean)) / probes.Count);
    }

    private bool IsAntiAliased()
    {
        // A blend may be flat by chance where two edges meet, but not in a tenth of its pixels.
        var fills = probes.GroupBy(probe => probe.Here)
            .Where(value => 10 * value.Count(probe => probe.Left == probe.Here && probe.Right == probe.Here && probe.Below == probe.Here) >= value.Count())
            .Select(value => value.Key).ToHashSet();
        var edges = probes.FindAll(probe => probe.Left != probe.Right);
        int blends = edges.Count(probe => !fills.Contains(probe.Here) && LiesBetween(probe.Here, probe.Left, probe.Right));
        return fills.Count > 0 && blends > AntiAliased * edges.Count;
    }

    private static bool LiesBetween(Vector4 value, Vector4 from, Vector4 to) =>
        value != from && value != to && Vector4.Distance(from, value) + Vector4.Distance(value, to) < 1.02f * Vector4.Distance(from, to);
}
