using NativeSynth.Imaging;

namespace NativeSynth.Seams;

/// <summary>Visits each pair of neighbours with different labels, as two indices. Equal stretches are skipped a vector at a time.</summary>
internal ref struct SeamWalk(Plane<byte> labels)
{
    private readonly ReadOnlySpan<byte> pixels = labels.Pixels;
    private readonly int width = labels.Width;
    private int next;
    private bool downward;

    public (int First, int Second) Current { get; private set; }

    public readonly SeamWalk GetEnumerator() => this;

    public bool MoveNext()
    {
        if (!downward && FindPair(step: 1))
        {
            return true;
        }

        next = downward ? next : 0;
        downward = true;
        return FindPair(step: width);
    }

    private bool FindPair(int step)
    {
        while (next + step < pixels.Length)
        {
            int first = next + pixels[next..].CommonPrefixLength(pixels[(next + step)..]);
            next = first + 1;
            if (first + step < pixels.Length && (downward || next % width != 0))
            {
                Current = (first, first + step);
                return true;
            }
        }

        return false;
    }
}
