namespace NativeSynth.Imaging;

/// <summary>Connected regions by union-find.</summary>
internal static class Regions
{
    /// <summary>Labels each pixel with the index of the first pixel of its region.</summary>
    public static Plane<int> Label(int width, int height, Func<int, int, bool> joinsRight, Func<int, int, bool> joinsBelow)
    {
        var labels = new Plane<int>(width, height);
        int[] parents = labels.Data;
        for (int y = 0, i = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++, i++)
            {
                parents[i] = x > 0 && joinsRight(x - 1, y) ? parents[i - 1] : i;
                if (y > 0 && joinsBelow(x, y - 1))
                {
                    int mine = Root(parents, i), above = Root(parents, i - width);
                    parents[Math.Max(mine, above)] = Math.Min(mine, above);
                }
            }
        }

        for (int i = 0; i < width * height; i++)
        {
            parents[i] = parents[parents[i]];
        }

        return labels;
    }

    /// <summary>Regions of equal value that touch at a side.</summary>
    public static Plane<int> Label(Plane<byte> plane) =>
        Label(plane.Width, plane.Height, (x, y) => plane[x, y] == plane[x + 1, y], (x, y) => plane[x, y] == plane[x, y + 1]);

    /// <summary>The pixels of each connected part of a mask.</summary>
    public static List<(int X, int Y)[]> Components(Plane<byte> mask)
    {
        var labels = Label(mask);
        int[] left = Areas(labels);
        List<(int X, int Y)[]> parts = [];
        for (int y = 0, i = 0; y < mask.Height; y++)
        {
            for (int x = 0; x < mask.Width; x++, i++)
            {
                if (mask.Data[i] == 0)
                {
                    continue;
                }

                // A part's first pixel is its label, and from then on holds the part's number.
                int first = labels.Data[i];
                if (first == i)
                {
                    labels.Data[i] = parts.Count;
                    parts.Add(new (int, int)[left[i]]);
                }

                parts[labels.Data[first]][^left[first]--] = (x, y);
            }
        }

        return parts;
    }

    /// <summary>The number of pixels of each region, at the index of its label.</summary>
    public static int[] Areas(Plane<int> labels)
    {
        var areas = new int[labels.Pixels.Length];
        foreach (int label in labels.Pixels)
        {
            areas[label]++;
        }

        return areas;
    }

    private static int Root(int[] parents, int i)
    {
        while (parents[i] != i)
        {
            i = parents[i] = parents[parents[i]];
        }

        return i;
    }
}
