namespace NativeSynth.Search;

/// <summary>The cheapest few candidates, in order. Among equals the first one offered wins.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly Candidate[] items = new Candidate[capacity];
    private int count, wanted;

    public Span<Candidate> Items => items.AsSpan(0, count);

    /// <summary>What a newcomer must beat.</summary>
    public float Bar => count < wanted ? float.PositiveInfinity : items[count - 1].Cost;

    public void Reset(int keep) => (count, wanted) = (0, Math.Min(keep, items.Length));

    public void Offer(Candidate candidate)
    {
        if (count == wanted && !(candidate.Cost < Bar))
        {
            return;
        }

        int at = count < wanted ? count++ : count - 1;
        for (; at > 0 && candidate.Cost < items[at - 1].Cost; at--)
        {
            items[at] = items[at - 1];
        }

        items[at] = candidate;
    }

    /// <summary>Sorts again after the costs changed, drops doubles, and keeps the best.</summary>
    public void Rerank(int keep)
    {
        int before = count;
        Reset(keep);
        for (int i = 0; i < before; i++)
        {
            var candidate = items[i];
            bool known = false;
            foreach (var other in Items)
            {
                known |= (other.View, other.X, other.Y) == (candidate.View, candidate.X, candidate.Y);
            }

            if (!known)
            {
                Offer(candidate);
            }
        }
    }
}
