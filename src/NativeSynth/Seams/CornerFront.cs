using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>
/// Dijkstra's distances between the corners of pixels, where a step costs what it costs to part the two pixels beside it. A corner has
/// the index of the pixel to its upper left. The front in a strip is short, so a vector scans it faster than a heap could be kept.
/// </summary>
internal sealed unsafe class CornerFront(int maxWidth, int maxHeight)
{
    public const int Unreached = 1 << 30 - SlotBits, Blocked = -(1 << 30);

    private const int SlotBits = 7, Slots = 1 << SlotBits, ScanLength = 32, Bin = Slots + ScanLength;

    /// <summary>One blocked row lies above the first.</summary>
    private readonly Plane<int> distances = new(maxWidth, maxHeight + 1);

    private readonly Plane<int> slots = new(maxWidth, maxHeight + 1);

    /// <summary>A key holds a corner's distance above its slot. What improves nothing is written to the bin, which spares a branch.</summary>
    private readonly Plane<int> keys = new(Bin + 1, 1), corners = new(Bin + 1, 1);

    private int count;

    public int* Distances => distances.Address + maxWidth;

    /// <summary>The caller then sets each distance to <see cref="Unreached"/> or <see cref="Blocked"/>.</summary>
    public void Reset()
    {
        count = 0;
        distances.Row(0).Fill(Blocked);
        keys.Pixels.Fill(int.MaxValue);
    }

    /// <summary>False if the front has no room left.</summary>
    public bool Start(int corner, int distance)
    {
        if (distance < Distances[corner])
        {
            ref int slot = ref slots.Data[maxWidth + corner];
            slot = Distances[corner] == Unreached ? count++ : slot;
            (Distances[corner], keys.Data[slot], corners.Data[slot]) = (distance, distance << SlotBits | slot, corner);
        }

        return count <= Slots - 4;
    }

    /// <summary>Settles every corner that can be reached. False if the front grew too long for that.</summary>
    public bool Spread(SeamCosts costs)
    {
        int* distance = Distances, slot = slots.Address + maxWidth, key = keys.Address, corner = corners.Address;
        int* right = costs.Right.Address, down = costs.Down.Address;
        nint width = costs.Right.Width, length = count;
        while (length is > 0 and <= Slots - 4)
        {
            nint nearest = Least(key, length) & Slots - 1, at = corner[nearest];
            length--;
            (key[nearest], corner[nearest], slot[corner[length]]) = (key[length] & -Slots | (int)nearest, corner[length], (int)nearest);
            key[length] = int.MaxValue;

            // All four neighbours are read before any is written, since a load may have to wait for the addresses of earlier stores.
            var known = Vector128.Create(distance[at + 1], distance[at - 1], distance[at + width], distance[at - width]);
            var offered = Vector128.Create(distance[at]) + Vector128.Create(down[at + 1], down[at], right[at + width], right[at]);
            var held = Vector128.Create(slot[at + 1], slot[at - 1], slot[at + width], slot[at - width]);
            Vector128<int> isBetter = Vector128.LessThan(offered, known), isNew = isBetter & Vector128.Equals(known, Vector128.Create(Unreached));
            uint arrivals = isNew.ExtractMostSignificantBits();
            held = Vector128.ConditionalSelect(isNew, Vector128.Create((int)length) + CountsBefore(isNew), held);
            Vector128<int> places = Vector128.ConditionalSelect(isBetter, held, Vector128.Create(Bin)), ranks = offered << SlotBits | held;
            known = Vector128.Min(known, offered);
            length += BitOperations.PopCount(arrivals);

            (distance[at + 1], slot[at + 1], key[places[0]], corner[places[0]]) = (known[0], held[0], ranks[0], (int)(at + 1));
            (distance[at - 1], slot[at - 1], key[places[1]], corner[places[1]]) = (known[1], held[1], ranks[1], (int)(at - 1));
            (distance[at + width], slot[at + width], key[places[2]], corner[places[2]]) = (known[2], held[2], ranks[2], (int)(at + width));
            (distance[at - width], slot[at - width], key[places[3]], corner[places[3]]) = (known[3], held[3], ranks[3], (int)(at - width));
        }

        return length == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(int* keys, nint length)
    {
        var least = Vector256.Create(int.MaxValue);
        for (int* at = keys; at < keys + length; at += ScanLength)
        {
            var firstHalf = Vector256.Min(Vector256.Load(at), Vector256.Load(at + 8));
            least = Vector256.Min(least, Vector256.Min(firstHalf, Vector256.Min(Vector256.Load(at + 16), Vector256.Load(at + 24))));
        }

        var four = Vector128.Min(least.GetLower(), least.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>For each lane, how many of the lanes before it are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> CountsBefore(Vector128<int> isSet)
    {
        // An index beyond the vector gives zero.
        var pairs = isSet + Vector128.Shuffle(isSet, Vector128.Create(4, 0, 1, 2));
        return isSet - pairs - Vector128.Shuffle(pairs, Vector128.Create(4, 4, 0, 1));
    }
}
