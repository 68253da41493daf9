using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.Filling;

/// <summary>Carries a layout to twice the size: each piece finds its offset to the pixel, and the seams between pieces are cut again.</summary>
internal sealed class Refinement(ShiftMap map, Regularity? regularity, Workers workers)
{
    /// <summary>How far a seam may move in one cut.</summary>
    private const int Band = 3;

    private const long StayingCost = ShiftMap.Unit / 4;

    /// <summary>The lattice counts four times as much here as in a cut, since the outline will be cut again.</summary>
    private const double LatticeWeight = 4 * ShiftMap.Unit;

    private readonly Expansion expansion = new(map);

    public void Inherit(ShiftMap coarse)
    {
        for (int id = 0; id < map.Nodes.Length; id++)
        {
            var (x, y) = (map.Nodes[id].X, map.Nodes[id].Y);
            var parent = coarse.Level.PlaceOf(coarse.Nodes[coarse.NodeAt(x / 2, y / 2)].From);
            map.Set(id, map.Level.IndexOf(2 * parent.X + x % 2, 2 * parent.Y + y % 2));
        }
    }

    /// <summary>Moves each piece by up to a pixel, to where its outline fits best. Those on the rim go first, and the others follow them.</summary>
    public void ShiftPieces()
    {
        var pieces = Pieces();
        for (int sweep = 0; sweep < 2; sweep++)
        {
            foreach (var piece in pieces.OrderByDescending(piece => piece.RimLength))
            {
                workers.Poll();
                Shift(piece);
            }
        }
    }

    public void RecutSeams()
    {
        foreach (var piece in Pieces())
        {
            workers.Poll();

            // The offset is taken before any node is offered, and an earlier cut may have eaten the piece.
            foreach (var (id, side, from) in piece.Outline)
            {
                if (map.Nodes[id].From == from && map.Nodes[id].Next[side] != ShiftMap.NoNode)
                {
                    OfferAround(id, side);
                }
            }

            expansion.Decide();
        }
    }

    private void OfferAround(int id, int side)
    {
        var (fromX, fromY) = map.Level.PlaceOf(map.Nodes[id].From);
        var (outX, outY) = Neighbours.Sides[side];
        for (int outward = 1; outward <= Band; outward++)
        {
            for (int along = -1; along <= 1; along++)
            {
                int dx = outward * outX + along * outY, dy = outward * outY + along * outX;
                if (map.NodeAt(map.Nodes[id].X + dx, map.Nodes[id].Y + dy) is not ShiftMap.NoNode and var other)
                {
                    expansion.Add(other, fromX + dx, fromY + dy);
                }
            }
        }
    }

    /// <summary>A piece often ends where its source does. The few pixels that then cannot move stay behind, for the next cut to take.</summary>
    private void Shift(Piece piece)
    {
        int stride = map.Level.PaddedSource.Width;
        bool CanMove(int id, int step) => map.Level.PlaceOf(map.Nodes[id].From + step) is var (x, y) && map.Level.Allows(x, y);

        (long Cost, int Step) best = (OutlineCost(piece, 0), 0);
        foreach (int step in Neighbours.Ring.Select(way => way.Y * stride + way.X))
        {
            long cost = OutlineCost(piece, step) + StayingCost * piece.Outline.Count(edge => !CanMove(edge.Id, step));
            best = cost < best.Cost ? (cost, step) : best;
        }

        foreach (int id in best.Step == 0 ? [] : piece.Members.Where(id => CanMove(id, best.Step)))
        {
            map.Set(id, map.Nodes[id].From + best.Step);
        }
    }

    /// <summary>On a plain ground a piece's outline fits anywhere, and only the lattice tells its place.</summary>
    private long OutlineCost(Piece piece, int step)
    {
        var middle = map.Nodes[piece.Members[piece.Members.Count / 2]];
        var (fromX, fromY) = map.Level.PlaceOf(middle.From + step);
        long cost = (long)(piece.Members.Count * LatticeWeight * regularity?.OffLattice(map.Level, middle.X, middle.Y, fromX, fromY) ?? 0);
        int previous = ShiftMap.NoNode;
        foreach (var (id, side, _) in piece.Outline)
        {
            ref var node = ref map.Nodes[id];
            cost += id != previous && node.TapCount > 0 ? map.OwnCost(id, node.From + step) : 0;
            cost += node.Next[side] == ShiftMap.NoNode ? 0 : map.SeamCost(node.From + step, map.Nodes[node.Next[side]].From, side);
            previous = id;
        }

        return cost;
    }

    /// <summary>The connected parts that have one offset each.</summary>
    private List<Piece> Pieces()
    {
        List<Piece> pieces = [];
        var isTaken = new bool[map.Nodes.Length];
        for (int first = 0; first < isTaken.Length; first++)
        {
            if (!isTaken[first])
            {
                pieces.Add(Flood(first, isTaken));
            }
        }

        return pieces;
    }

    private Piece Flood(int first, bool[] isTaken)
    {
        var piece = new Piece();
        piece.Members.Add(first);
        isTaken[first] = true;
        for (int i = 0; i < piece.Members.Count; i++)
        {
            ref var node = ref map.Nodes[piece.Members[i]];
            piece.RimLength += node.TapCount;
            for (int side = 0; side < 4; side++)
            {
                int next = node.Next[side];
                if (next == ShiftMap.NoNode || !map.RunsOn(node.From, map.Nodes[next].From, side))
                {
                    piece.Outline.Add((piece.Members[i], side, node.From));
                }
                else if (!isTaken[next])
                {
                    isTaken[next] = true;
                    piece.Members.Add(next);
                }
            }
        }

        return piece;
    }

    private sealed class Piece
    {
        public List<int> Members { get; } = [];

        /// <summary>Each side of a node on which the piece ends, and the pixel that the node showed when that was found.</summary>
        public List<(int Id, int Side, int From)> Outline { get; } = [];

        public int RimLength { get; set; }
    }
}
