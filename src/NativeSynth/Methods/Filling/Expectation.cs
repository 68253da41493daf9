using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>The data term, which He and Sun leave at zero: a pixel should be like the rim, come from near by, and keep to the lattice or the sketch.</summary>
internal sealed class Expectation
{
    /// <summary>For each pixel, in units of a seam: for a variance of novelty, and for coming from one depth away.</summary>
    private const float NoveltyCost = 0.02f, DistanceCost = 0.01f;

    /// <summary>Likewise for missing a sketched line, for showing a line beside the sketched ones, and at most for chance.</summary>
    private const float LineCost = 3, StrayCost = 1.5f, ChanceCost = 0.02f;

    private readonly ShiftMap map;
    private readonly Regularity regularity;
    private readonly RimLikeness likeness;
    private readonly Plane<float> sourceCosts;
    private readonly float distanceCost;

    /// <summary>Takes how far the deepest pixel lies from the rim.</summary>
    public Expectation(ShiftMap map, float depth, LineSketch? sketch, Regularity regularity, ulong seed)
    {
        (this.map, this.regularity, likeness) = (map, regularity, new RimLikeness(map, depth));
        int cell = Math.Max(4, (int)depth);
        distanceCost = map.Level.IsOwnSource ? DistanceCost * map.DistanceWeight / cell : 0;
        Lines = sketch?.Draw(map) ?? new uint[map.Nodes.Length];
        sourceCosts = Chances(map.Level.PaddedSource, cell, seed);
        if (sketch is { Shade: not 0 })
        {
            AddStrayLines(map.Level, sketch.Shade);
        }
    }

    /// <summary>As <see cref="LineSketch.Draw"/>.</summary>
    public uint[] Lines { get; }

    public int Cost(int id, int from)
    {
        if (Lines[id] != 0)
        {
            return (int)Math.Min(ShiftMap.MostCost, ShiftMap.Unit * LineCost * GuidePixel.Distance(Lines[id], map.Colour(from)) / map.Usual);
        }

        var (x, y) = (map.Nodes[id].X, map.Nodes[id].Y);
        var (fromX, fromY) = map.Level.PlaceOf(from);
        float dx = fromX - x, dy = fromY - y;
        float cost = sourceCosts.Data[from] + NoveltyCost * likeness.Novelty(id, from) + distanceCost * MathF.Sqrt(dx * dx + dy * dy);
        return (int)(ShiftMap.Unit * (cost + regularity.OffLattice(map.Level, x, y, fromX, fromY)));
    }

    /// <summary>A slight cost for each cell of the source, by which another seed gives another filling.</summary>
    private static Plane<float> Chances(Plane<uint> source, int cell, ulong seed)
    {
        var costs = new Plane<float>(source.Width, source.Height);
        for (int y = 0; y < costs.Height; y++)
        {
            for (int x = 0; x < costs.Width; x += cell)
            {
                costs.Row(y)[x..Math.Min(costs.Width, x + cell)].Fill(ChanceCost * Hash.Unit(Hash.Of(seed, x, y / cell)));
            }
        }

        return costs;
    }

    /// <summary>Beside the sketched lines no others are wanted, since they would end in the open.</summary>
    private void AddStrayLines(FillLevel level, int shade)
    {
        var tone = level.Source.Select(pixel => (float)shade * GuidePixel.Brightness(pixel));
        float rare = Statistics.Quantile(tone, level.Usable, 1 - LineEnds.RareShare), usual = Statistics.Quantile(tone, level.Usable, 0.5f);
        for (int i = 0; i < sourceCosts.Pixels.Length; i++)
        {
            float beyondRare = shade * GuidePixel.Brightness(level.PaddedSource.Data[i]) - rare;
            sourceCosts.Data[i] += StrayCost * Statistics.Ramp(beyondRare / (rare - usual + 1), 0, 1);
        }
    }
}
