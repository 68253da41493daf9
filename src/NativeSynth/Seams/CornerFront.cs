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
        count = Offer(Distances, slots.Address + maxWidth, keys.Address, corners.Address, count, corner, distance);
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

            int here = distance[at];
            length = Offer(distance, slot, key, corner, length, at + 1, here + down[at + 1]);
            length = Offer(distance, slot, key, corner, length, at - 1, here + down[at]);
            length = Offer(distance, slot, key, corner, length, at + width, here + right[at + width]);
            length = Offer(distance, slot, key, corner, length, at - width, here + right[at]);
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

    /// <summary>Lowers a corner's distance if it can, and returns the front's new length. Masks of -1 or 0 stand in for branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Offer(int* distances, int* slots, int* keys, int* corners, nint length, nint corner, int distance)
    {
        int known = distances[corner], gain = distance - known, isBetter = gain >> 31, isNew = Unreached - 1 - known >> 31 & isBetter;
        int slot = slots[corner] + (isNew & (int)length - slots[corner]), place = Bin + (isBetter & slot - Bin);
        (distances[corner], slots[corner]) = (known + (gain & isBetter), slot);
        (keys[place], corners[place]) = (distance << SlotBits | slot, (int)corner);
        return (int)length - isNew;
    }
}
