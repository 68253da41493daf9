using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NativeSynth.Seams;

/// <summary>
/// A minimum cut on a graph whose nodes have four neighbours, by the two search trees of Boykov and Kolmogorov.
/// Sides are numbered right, down, left, up. Storage is kept from one cut to the next.
/// </summary>
internal sealed unsafe class FlowGraph
{
    private const byte Free = 0, SourceTree = 1, SinkTree = 2;
    private const byte AtTerminal = 4, Orphaned = 5;

    private Node[] storage = Allocate(1024);
    private Node* nodes;
    private int count, clock, firstActive, lastActive, firstOrphan, lastOrphan;

    /// <summary>Starts a graph of at most <paramref name="capacity"/> nodes. Node 0 stands for no neighbour.</summary>
    public void Reset(int capacity)
    {
        if (storage.Length <= capacity)
        {
            storage = Allocate(2 * capacity);
        }

        nodes = (Node*)Unsafe.AsPointer(ref storage[0]);
        (nodes[0], count) = (default, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add()
    {
        nodes[count] = default;
        return count++;
    }

    /// <summary>A positive <paramref name="pull"/> is paid if the node ends on the sink's side, a negative one on the source's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pull(int node, int pull) => nodes[node].Excess = pull;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int node, int side, int neighbour, int weight)
    {
        (nodes[node].Next[side], nodes[node].Room[side]) = (neighbour, weight);
        (nodes[neighbour].Next[side ^ 2], nodes[neighbour].Room[side ^ 2]) = (node, weight);
    }

    public bool IsOnSourceSide(int node) => nodes[node].Tree == SourceTree;

    public void Solve()
    {
        clock = firstActive = lastActive = firstOrphan = lastOrphan = 0;
        for (int i = 1; i < count; i++)
        {
            if (nodes[i].Excess != 0)
            {
                (nodes[i].Tree, nodes[i].Parent, nodes[i].Depth) = (nodes[i].Excess > 0 ? SourceTree : SinkTree, AtTerminal, 1);
                Activate(i);
            }
        }

        while (firstActive != 0)
        {
            int current = firstActive;
            var node = nodes + current;
            firstActive = node->NextActive == current ? 0 : node->NextActive;
            node->NextActive = 0;
            while (node->Tree != Free && Grow(node) is >= 0 and var side)
            {
                clock++;
                Augment(node->Tree == SourceTree ? node : nodes + node->Next[side], node->Tree == SourceTree ? side : side ^ 2);
                while (firstOrphan != 0)
                {
                    var orphan = nodes + firstOrphan;
                    firstOrphan = orphan->NextOrphan;
                    Adopt(orphan);
                }
            }
        }
    }

    private static Node[] Allocate(int length) => GC.AllocateUninitializedArray<Node>(length, pinned: true);

    /// <summary>Takes free neighbours into the node's tree. Returns the side on which the other tree is met, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Grow(Node* node)
    {
        for (int side = 0; side < 4; side++)
        {
            var other = nodes + node->Next[side];
            if ((node->Tree == SourceTree ? node->Room[side] : other->Room[side ^ 2]) == 0)
            {
                continue;
            }

            if (other->Tree == Free)
            {
                other->Tree = node->Tree;
                Activate(node->Next[side]);
            }
            else if (other->Tree != node->Tree)
            {
                return side;
            }
            else if (other->Checked > node->Checked || other->Depth <= node->Depth)
            {
                continue;
            }

            (other->Parent, other->Checked, other->Depth) = ((byte)(side ^ 2), node->Checked, node->Depth + 1);
        }

        return -1;
    }

    private void Augment(Node* from, int side)
    {
        Node* to = nodes + from->Next[side], at;
        int flow = from->Room[side];
        for (at = from; at->Parent != AtTerminal; at = nodes + at->Next[at->Parent])
        {
            flow = Math.Min(flow, nodes[at->Next[at->Parent]].Room[at->Parent ^ 2]);
        }

        flow = Math.Min(flow, at->Excess);
        for (at = to; at->Parent != AtTerminal; at = nodes + at->Next[at->Parent])
        {
            flow = Math.Min(flow, at->Room[at->Parent]);
        }

        flow = Math.Min(flow, -at->Excess);
        from->Room[side] -= flow;
        to->Room[side ^ 2] += flow;
        Push(from, flow);
        Push(to, -flow);
    }

    /// <summary>Sends flow down from the source to a node, or, if it is negative, up from a node to the sink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(Node* at, int flow)
    {
        while (at->Parent != AtTerminal)
        {
            int side = at->Parent;
            var parent = nodes + at->Next[side];
            at->Room[side] += flow;
            parent->Room[side ^ 2] -= flow;
            if ((flow > 0 ? parent->Room[side ^ 2] : at->Room[side]) == 0)
            {
                Orphan(at);
            }

            at = parent;
        }

        if ((at->Excess -= flow) == 0)
        {
            Orphan(at);
        }
    }

    /// <summary>Finds the orphan the nearest parent that still leads to its terminal, or frees it.</summary>
    private void Adopt(Node* orphan)
    {
        int bestSide = -1, bestDepth = int.MaxValue;
        for (int side = 0; side < 4; side++)
        {
            if (CanFeed(orphan, side) && DepthOf(nodes + orphan->Next[side]) is var depth && depth < bestDepth)
            {
                (bestSide, bestDepth) = (side, depth);
            }
        }

        if (bestSide >= 0)
        {
            (orphan->Parent, orphan->Checked, orphan->Depth) = ((byte)bestSide, clock, bestDepth + 1);
            return;
        }

        for (int side = 0; side < 4; side++)
        {
            var other = nodes + orphan->Next[side];
            if (CanFeed(orphan, side))
            {
                Activate(orphan->Next[side]);
            }

            if (other->Tree == orphan->Tree && other->Parent == (side ^ 2))
            {
                Orphan(other);
            }
        }

        orphan->Tree = Free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanFeed(Node* node, int side)
    {
        var other = nodes + node->Next[side];
        return other->Tree == node->Tree && (node->Tree == SourceTree ? other->Room[side ^ 2] : node->Room[side]) > 0;
    }

    /// <summary>The steps to the terminal, or the largest int if the way leads through an orphan. The answer is cached along the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DepthOf(Node* node)
    {
        int depth = 0;
        Node* at = node;
        for (; at->Checked != clock && at->Parent < AtTerminal; at = nodes + at->Next[at->Parent])
        {
            depth++;
        }

        if (at->Checked != clock)
        {
            if (at->Parent == Orphaned)
            {
                return int.MaxValue;
            }

            (at->Checked, at->Depth) = (clock, 1);
        }

        depth += at->Depth;
        int left = depth;
        for (at = node; at->Checked != clock; at = nodes + at->Next[at->Parent])
        {
            (at->Checked, at->Depth) = (clock, left--);
        }

        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int node)
    {
        if (nodes[node].NextActive == 0)
        {
            // The last of the queue points to itself.
            (firstActive == 0 ? ref firstActive : ref nodes[lastActive].NextActive) = node;
            nodes[node].NextActive = lastActive = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Orphan(Node* node)
    {
        (node->Parent, node->NextOrphan) = (Orphaned, 0);
        (firstOrphan == 0 ? ref firstOrphan : ref nodes[lastOrphan].NextOrphan) = (int)(node - nodes);
        lastOrphan = (int)(node - nodes);
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private struct Node
    {
        public fixed int Next[4];
        public fixed int Room[4];
        public int Excess, Checked, Depth, NextActive, NextOrphan;
        public byte Tree, Parent;
    }
}
