using System.Runtime.InteropServices;
using NativeSynth.Imaging;
using NativeSynth.Seams;

namespace NativeSynth.Methods.Filling;

/// <summary>The expansion move of Boykov, Veksler and Zabih: some nodes are offered a piece of the source, and one cut decides which take it.</summary>
internal sealed class Expansion(ShiftMap map)
{
    /// <summary>More than any four seams, so that an empty node takes what it is offered.</summary>
    private const int EmptyCost = 1 << 23;

    private readonly FlowGraph graph = new();
    private readonly List<Move> moves = [];

    /// <summary>Offers each node under a box the pixel of the source at an offset. Returns whether any took it.</summary>
    public bool Offer(Box box, (int X, int Y) offset)
    {
        var source = map.Level.Source;
        box = box.Intersect(new Box(-offset.X, -offset.Y, source.Width, source.Height));
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
            {
                if (map.NodeAt(x, y) is not ShiftMap.NoNode and var id)
                {
                    Add(id, x + offset.X, y + offset.Y);
                }
            }
        }

        return Decide();
    }

    /// <summary>Offers one node a pixel of the source, in the next <see cref="Decide"/>.</summary>
    public void Add(int id, int x, int y)
    {
        ref var node = ref map.Nodes[id];
        if (node.Vertex == 0 && map.Level.Allows(x, y) && map.Level.IndexOf(x, y) is var from && from != node.From)
        {
            int cost = map.OwnCost(id, from);
            moves.Add(new Move { Id = id, From = from, OwnCost = cost, Gain = 2 * ((node.From == ShiftMap.Empty ? EmptyCost : node.OwnCost) - cost) });
            node.Vertex = moves.Count;
        }
    }

    public bool Decide()
    {
        var offered = CollectionsMarshal.AsSpan(moves);
        BuildGraph(offered);
        graph.Solve();

        // Squared differences are no metric, so the cut only bounds the energy, and its gain is checked.
        bool gains = GainOfCut(offered) > 0;
        foreach (var move in offered)
        {
            ref var node = ref map.Nodes[move.Id];
            if (gains && graph.IsOnSourceSide(node.Vertex))
            {
                (node.From, node.OwnCost) = (move.From, move.OwnCost);
            }

            node.Vertex = 0;
        }

        moves.Clear();
        return gains;
    }

    /// <summary>Each pair's four costs become one edge and a gain for either end. All is doubled, to stay whole.</summary>
    private void BuildGraph(Span<Move> offered)
    {
        graph.Reset(offered.Length + 1);
        foreach (ref var move in offered)
        {
            ref var node = ref map.Nodes[move.Id];
            int vertex = graph.Add();
            for (int side = 0; side < 4; side++)
            {
                if (node.Next[side] == ShiftMap.NoNode)
                {
                    continue;
                }

                ref var next = ref map.Nodes[node.Next[side]];
                if (next.Vertex >= vertex)
                {
                    continue;
                }

                int neither = map.SeamCost(node.From, next.From, side), onlyThis = map.SeamCost(move.From, next.From, side);
                if (next.Vertex == 0)
                {
                    move.Gain += 2 * (neither - onlyThis);
                    continue;
                }

                ref var other = ref offered[next.Vertex - 1];
                int onlyNext = map.SeamCost(node.From, other.From, side), both = map.SeamCost(move.From, other.From, side);
                move.Gain += neither + onlyNext - onlyThis - both;
                other.Gain += neither + onlyThis - onlyNext - both;
                graph.Join(vertex, side, next.Vertex, Math.Max(0, onlyThis + onlyNext - neither - both));
            }
        }

        for (int i = 0; i < offered.Length; i++)
        {
            graph.Pull(i + 1, offered[i].Gain);
        }
    }

    private long GainOfCut(ReadOnlySpan<Move> offered)
    {
        long gain = 0;
        for (int i = 0; i < offered.Length; i++)
        {
            if (!graph.IsOnSourceSide(i + 1))
            {
                continue;
            }

            ref var node = ref map.Nodes[offered[i].Id];
            gain += 2L * ((node.From == ShiftMap.Empty ? EmptyCost : node.OwnCost) - offered[i].OwnCost);
            for (int side = 0; side < 4; side++)
            {
                if (node.Next[side] != ShiftMap.NoNode)
                {
                    ref var next = ref map.Nodes[node.Next[side]];
                    bool movesToo = next.Vertex != 0 && graph.IsOnSourceSide(next.Vertex);
                    int after = map.SeamCost(offered[i].From, movesToo ? offered[next.Vertex - 1].From : next.From, side);
                    gain += (movesToo ? 1 : 2) * (map.SeamCost(node.From, next.From, side) - after);
                }
            }
        }

        return gain;
    }

    private struct Move
    {
        public int Id, From, OwnCost, Gain;
    }
}
