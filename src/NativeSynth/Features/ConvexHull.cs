namespace NativeSynth.Features;

internal static class ConvexHull
{
    /// <summary>The pixels whose centres lie in the hull of some, in reading order.</summary>
    public static (int X, int Y)[] Fill(IEnumerable<(int X, int Y)> pixels)
    {
        var rows = pixels.GroupBy(at => at.Y, at => at.X).OrderBy(row => row.Key).ToList();
        double[] lefts = LowerChain([.. rows.Select(row => (row.Key, row.Min()))]), rights = LowerChain([.. rows.Select(row => (row.Key, -row.Max()))]);
        return
        [
            .. from i in Enumerable.Range(0, lefts.Length)
               let left = (int)Math.Ceiling(lefts[i])
               from x in Enumerable.Range(left, Math.Max(0, (int)Math.Floor(-rights[i]) - left + 1))
               select (x, rows[0].Key + i),
        ];
    }

    /// <summary>Andrew's monotone chain: the greatest convex function below the points, at every whole step from the first to the last.</summary>
    private static double[] LowerChain((int At, int Value)[] points)
    {
        List<(int At, int Value)> chain = [];
        foreach (var point in points)
        {
            while (chain is [.., var before, var last]
                && (long)(last.Value - before.Value) * (point.At - before.At) >= (long)(point.Value - before.Value) * (last.At - before.At))
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        var steps = from pair in chain.Zip(chain.Skip(1))
                    let length = pair.Second.At - pair.First.At
                    from step in Enumerable.Range(0, length)
                    select pair.First.Value + (double)(pair.Second.Value - pair.First.Value) * step / length;
        return [.. steps, chain[^1].Value];
    }
}
