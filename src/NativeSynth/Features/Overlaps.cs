using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Features;

/// <summary>
/// Parts the ink of flat art into layers. Where two elements of different colours meet, the upper one keeps its own outline and bites
/// into the lower, so it reaches further into the other's convex hull than that does into its own.
/// </summary>
internal sealed class Overlaps
{
    /// <summary>A bite counts from this share of the bitten element, and if it is this many times the other's.</summary>
    private const float LeastBite = 0.01f, Clearly = 2;

    /// <summary>A part is nearly convex if it fills this share of its hull.</summary>
    private const float Convex = 0.93f;

    /// <summary>Less is a blend of two colours that looks like a third.</summary>
    private const int SmallestPart = 8;

    private readonly Plane<byte> ink;
    private readonly Plane<int> owners;
    private readonly List<Part> parts;

    /// <summary>Takes <see cref="FlatColours.OfElements"/>.</summary>
    public Overlaps(Plane<byte> colours, Plane<byte> ink)
    {
        this.ink = ink;
        parts = [.. Regions.Components(colours).Where(core => core.Length >= SmallestPart).Select(core => new Part(core, colours[core[0].X, core[0].Y]))];
        owners = new Plane<int>(ink.Width, ink.Height).Filled(-1);
        foreach (var (index, part) in parts.Index())
        {
            Array.ForEach(part.Core, at => owners[at.X, at.Y] = index);
        }

        GiveOutlinesToNearest(owners.Select(owner => owner < 0 ? (byte)0 : Masks.On));
    }

    /// <summary>Whether a quarter of the ink is in convex parts that nothing bites. In a camouflage or a mosaic a bite means nothing.</summary>
    public bool ShowsThings()
    {
        var bitten = Bites().Select(bite => bite.Lower).ToHashSet();
        var whole = parts.Where((part, i) => !bitten.Contains(i) && part.Pixels.Count > Convex * ConvexHull.Fill(part.Pixels).Length);
        return 4 * whole.Sum(part => part.Pixels.Count) > parts.Sum(part => part.Pixels.Count);
    }

    /// <summary>Top first, each with its hidden parts. There is one if nothing is seen to overlap.</summary>
    public Plane<byte>[] Layers(int most)
    {
        int[] depths = Depths(Bites(), most);
        var layers = new Plane<byte>[depths.DefaultIfEmpty().Max() + 1];
        var above = new Plane<byte>(ink.Width, ink.Height);
        for (int depth = 0; depth < layers.Length; depth++)
        {
            layers[depth] = Visible(depth, depths);
            AddHidden(layers[depth], above, [.. Enumerable.Range(0, parts.Count).Where(i => depths[i] == depth && depth > 0)]);
            above = Masks.Either(above, layers[depth]);
        }

        return layers.Length == 1 ? [ink] : Array.FindAll(layers, Masks.Any);
    }

    private void GiveOutlinesToNearest(Plane<byte> cores)
    {
        var nearest = DistanceTransform.Nearest(cores);
        for (int i = 0; i < nearest.Pixels.Length && parts.Count > 0; i++)
        {
            if (ink.Data[i] != 0)
            {
                owners.Data[i] = owners.Data[nearest.Data[i]];
                parts[owners.Data[i]].Pixels.Add((i % ink.Width, i / ink.Width));
            }
        }
    }

    /// <summary>Each pair of touching parts of which one is clearly on top.</summary>
    private List<(int Upper, int Lower)> Bites()
    {
        var reaches = new Dictionary<(int Of, int Into), int>();
        foreach (var (index, part) in parts.Index())
        {
            var others = ConvexHull.Fill(part.Pixels).Select(at => owners[at.X, at.Y]).Where(other => other >= 0 && other != index);
            foreach (var (other, count) in others.CountBy(other => other))
            {
                reaches[(other, index)] = count;
            }
        }

        // What lies wholly within another part is its inlay, as a flower's eye is.
        var touching = Touching();
        bool IsInlay(int part) => touching[part].Count == 1 && !touching[part].Contains(-1);
        return
        [
            .. from entry in reaches
               let upper = entry.Key.Of
               let lower = entry.Key.Into
               where touching[upper].Contains(lower) && parts[upper].Colour != parts[lower].Colour && !IsInlay(upper)
               where entry.Value > Math.Max(LeastBite * parts[lower].Pixels.Count, Clearly * reaches.GetValueOrDefault((lower, upper)))
               select (upper, lower),
        ];
    }

    /// <summary>The parts that each one touches, with -1 for the ground.</summary>
    private HashSet<int>[] Touching()
    {
        HashSet<int>[] touching = [.. parts.Select(_ => new HashSet<int>())];
        foreach (var (index, part) in parts.Index())
        {
            touching[index].UnionWith(part.Pixels.SelectMany(at => Neighbours.Sides.Select(step => owners.Clamped(at.X + step.X, at.Y + step.Y))));
            touching[index].Remove(index);
            part.Host = touching[index].Count == 1 && touching[index].Single() is >= 0 and var host ? host : null;
        }

        return touching;
    }

    /// <summary>A part lies below all that bite it. A colour that is nearly always below another is so everywhere, also where it lies free.</summary>
    private int[] Depths(List<(int Upper, int Lower)> bites, int most)
    {
        var votes = bites.CountBy(bite => (Upper: parts[bite.Upper].Colour, Lower: parts[bite.Lower].Colour)).ToDictionary();
        var rules = votes.Where(vote => vote.Value >= 2 && vote.Value >= 3 * votes.GetValueOrDefault((vote.Key.Lower, vote.Key.Upper))).Select(vote => vote.Key).ToList();
        bites = bites.FindAll(bite => !rules.Contains((parts[bite.Lower].Colour, parts[bite.Upper].Colour)));

        // Each round carries the order one layer down, and a cycle ends at the last.
        var ofColour = new int[byte.MaxValue + 1];
        for (int round = 1; round < most; round++)
        {
            rules.ForEach(rule => ofColour[rule.Lower] = Math.Min(most - 1, Math.Max(ofColour[rule.Lower], ofColour[rule.Upper] + 1)));
        }

        int[] depths = [.. parts.Select(part => ofColour[part.Colour])];
        for (int round = 1; round < most; round++)
        {
            bites.ForEach(bite => depths[bite.Lower] = Math.Min(most - 1, Math.Max(depths[bite.Lower], depths[bite.Upper] + 1)));
        }

        return [.. parts.Select((part, i) => depths[part.Host is { } host && !bites.Contains((host, i)) ? host : i])];
    }

    /// <summary>The outline between two parts is the upper one's, so that takes all of it up to the other's core.</summary>
    private Plane<byte> Visible(int depth, int[] depths)
    {
        var own = owners.Select(owner => owner >= 0 && depths[owner] == depth ? Masks.On : (byte)0);
        var near = Masks.Grow(own, 1);
        var lowerCores = new Plane<byte>(ink.Width, ink.Height);
        foreach (var (x, y) in parts.Where((_, i) => depths[i] != depth).SelectMany(part => part.Core))
        {
            lowerCores[x, y] = Masks.On;
        }

        var lower = owners.Select(owner => owner >= 0 && depths[owner] > depth ? Masks.On : (byte)0);
        return Masks.Either(own, Masks.Both(Masks.Both(near, lower), Masks.Invert(lowerCores)));
    }

    /// <summary>A part goes on under what is above it as far as its hull, and joins one of its colour if all between them is hidden.</summary>
    private void AddHidden(Plane<byte> layer, Plane<byte> above, int[] members)
    {
        void Add((int X, int Y)[] hull) => Array.ForEach(hull, at => layer[at.X, at.Y] |= above[at.X, at.Y]);

        int largest = members.Select(i => parts[i].Pixels.Count).DefaultIfEmpty().Max();
        foreach (var part in members.Select(i => parts[i]))
        {
            Add(ConvexHull.Fill(part.Pixels));
        }

        var pairs = from i in members
                    from j in members
                    where i < j && parts[i].Colour == parts[j].Colour && parts[i].Pixels.Count + parts[j].Pixels.Count < largest
                    where !parts[i].Bounds.Grown((int)Math.Sqrt(largest)).Intersect(parts[j].Bounds).IsEmpty
                    select ConvexHull.Fill(parts[i].Pixels.Concat(parts[j].Pixels));
        foreach (var hull in pairs.Where(hull => hull.Length < 1.25 * largest && hull.Count(at => ink[at.X, at.Y] == 0) < 0.05 * hull.Length))
        {
            Add(hull);
        }
    }

    /// <summary>An area of one colour.</summary>
    private sealed record Part((int X, int Y)[] Core, byte Colour)
    {
        public Box Bounds { get; } = Elements.BoundsOf(Core);

        /// <summary>The core, and the ink that is nearer to it than to any other.</summary>
        public List<(int X, int Y)> Pixels { get; } = [];

        /// <summary>The one part that lies all round it, if there is one.</summary>
        public int? Host { get; set; }
    }
}
