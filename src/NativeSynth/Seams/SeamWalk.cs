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
        while (true)
        {
            int step = downward ? width : 1;
            int first = next + step < pixels.Length ? next + pixels[next..].CommonPrefixLength(pixels[(next + step)..]) : pixels.Length;
            if (first + step >= pixels.Length)
            {
                if (downward)
                {
                    return false;
                }

                (downward, next) = (true, 0);
                continue;
            }

            next = first + 1;
            if (downward || next % width != 0)
            {
                Current = (first, first + step);
                return true;
            }
        }
    }
}
