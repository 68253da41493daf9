using System.Numerics;

namespace NativeSynth.Studio;

/// <summary>
/// A first guess at the materials in a sample, for the user to correct. Places are told apart by hue and by relative contrast, which
/// light and shade do not change. Brightness counts only a little.
/// </summary>
internal static class MaterialAreas
{
    /// <summary>In the picture that it gives, area n is the grey n times this. The largest comes first.</summary>
    private const int GreyStep = 32;

    private const int MostAreas = 8, WorkingSide = 256;

    /// <summary>A material is what a place looks like over this many pixels each way, and its border is placed by the second many.</summary>
    private const int Broad = 9, Fine = 3;

    /// <summary>Against a difference of one in the logarithm of a ratio of two channels.</summary>
    private const float ContrastWeight = 0.4f, BrightnessWeight = 0.12f;

    /// <summary>At a border the look changes by at least the first, and by the second times what it does within a material.</summary>
    private const float LeastChange = 0.25f, LeastOutlier = 3;

    private const float LeastShare = 0.02f;

    public static Raster Find(Raster sample, CancellationToken cancellation)
    {
        double scale = Math.Min(1, (double)WorkingSide / Math.Max(sample.Width, sample.Height));
        int width = Math.Max(1, (int)(scale * sample.Width)), height = Math.Max(1, (int)(scale * sample.Height));
        var looks = Looks(Synthesizer.Prepare(sample, new() { Width = width, Height = height }, null, cancellation));
        Vector4[] broad = Describe(Blur(looks, width, Broad)), fine = Describe(Blur(looks, width, Fine));

        float[] changes = Changes(broad, width);
        float border = Math.Max(LeastChange, LeastOutlier * changes.Order().ElementAt(changes.Length * 35 / 100));
        var cores = JoinAlike(Islands([.. changes.Select(change => change < border)], width), broad, border);

        Vector4[][] misfits = [.. cores.Select(core => Misfits(core, broad, fine, width))];
        byte[] areas = [.. looks.Select((_, i) => (byte)(GreyStep * Enumerable.Range(0, misfits.Length).OrderBy(area => misfits[area][i].X).FirstOrDefault()))];
        return Raster.FromMemory(areas, width, height, 1, PixelDepth.Bits8, width);
    }

    /// <summary>Each pixel's colour, and its step to its neighbours.</summary>
    private static Vector4[] Looks(Raster picture)
    {
        float Value(int x, int y, int channel)
        {
            var row = picture.Row(Math.Min(y, picture.Height - 1));
            int at = Math.Min(x, picture.Width - 1) * picture.Channels + (picture.Channels < 3 ? 0 : channel);
            return picture.Depth switch
            {
                PixelDepth.Bits8 => row[at] / 255f,
                PixelDepth.Bits16 => BitConverter.ToUInt16(row[(2 * at)..]) / 65535f,
                _ => BitConverter.ToSingle(row[(4 * at)..]) is > 0 and < float.MaxValue and var value ? MathF.Sqrt(value) : 0,
            };
        }

        Vector3 Colour(int x, int y) => new(Value(x, y, 0), Value(x, y, 1), Value(x, y, 2));
        return
        [
            .. from y in Enumerable.Range(0, picture.Height)
               from x in Enumerable.Range(0, picture.Width)
               let here = Colour(x, y)
               select new Vector4(here, Vector3.Distance(here, Colour(x + 1, y)) + Vector3.Distance(here, Colour(x, y + 1))),
        ];
    }

    private static Vector4[] Describe(Vector4[] looks) => Array.ConvertAll(looks, look =>
    {
        // The floors keep the noise of dark and of smooth places from counting.
        var (red, green, blue) = (MathF.Log(look.X + 0.06f), MathF.Log(look.Y + 0.06f), MathF.Log(look.Z + 0.06f));
        float brightness = (red + green + blue) / 3, contrast = MathF.Log(look.W / MathF.Exp(brightness) + 0.1f);
        return new Vector4(red - green, blue - (red + green) / 2, ContrastWeight * contrast, BrightnessWeight * brightness);
    });

    /// <summary>How much the places on either side of each pixel differ.</summary>
    private static float[] Changes(Vector4[] looks, int width) =>
    [
        .. looks.Select((_, i) =>
        {
            Vector4 At(int dx, int dy) => looks[Math.Clamp(i / width + dy, 0, looks.Length / width - 1) * width + Math.Clamp(i % width + dx, 0, width - 1)];
            return float.Hypot(Vector4.Distance(At(Broad, 0), At(-Broad, 0)), Vector4.Distance(At(0, Broad), At(0, -Broad)));
        }),
    ];

    /// <summary>The connected parts of what is marked, large ones first. It clears the marks.</summary>
    private static IEnumerable<List<int>> Islands(bool[] isMarked, int width)
    {
        List<List<int>> islands = [];
        for (int start = 0; start < isMarked.Length; start++)
        {
            List<int> island = isMarked[start] ? [start] : [];
            isMarked[start] = false;
            for (int next = 0; next < island.Count; next++)
            {
                int at = island[next];
                foreach (int near in (int[])[at - width, at + width, at % width > 0 ? at - 1 : -1, (at + 1) % width > 0 ? at + 1 : -1])
                {
                    if ((uint)near < isMarked.Length && isMarked[near])
                    {
                        isMarked[near] = false;
                        island.Add(near);
                    }
                }
            }

            islands.AddRange(island.Count > LeastShare * isMarked.Length ? [island] : []);
        }

        return islands.OrderByDescending(island => island.Count);
    }

    private static List<List<int>> JoinAlike(IEnumerable<List<int>> islands, Vector4[] looks, float tolerance)
    {
        List<List<int>> cores = [];
        foreach (var island in islands)
        {
            if (cores.Find(core => Vector4.Distance(Mean(core, looks), Mean(island, looks)) < tolerance) is { } alike)
            {
                alike.AddRange(island);
            }
            else if (cores.Count < MostAreas)
            {
                cores.Add(island);
            }
        }

        return cores;
    }

    /// <summary>How unlike each pixel is to the nearby part of a material, since a sky or a sea changes across the picture.</summary>
    private static Vector4[] Misfits(List<int> core, Vector4[] broad, Vector4[] fine, int width)
    {
        const float Slight = 1e-3f;
        Vector4[] weights = new Vector4[broad.Length], sums = new Vector4[broad.Length];
        core.ForEach(i => (weights[i], sums[i]) = (Vector4.One, broad[i]));
        var (nearWeights, nearSums, mean) = (Blur(weights, width, 3 * Broad), Blur(sums, width, 3 * Broad), Mean(core, broad));
        float Misfit(int i) => weights[i].X > 0 ? -1
            : Vector4.Distance(fine[i], (nearSums[i] + Slight * mean) / (nearWeights[i].X + Slight)) + (nearWeights[i].X > 0 ? 0 : 1);
        return Blur([.. broad.Select((_, i) => new Vector4(Misfit(i)))], width, Fine);
    }

    private static Vector4 Mean(List<int> pixels, Vector4[] looks) => pixels.Aggregate(Vector4.Zero, (sum, i) => sum + looks[i]) / pixels.Count;

    /// <summary>The mean over a square, of what lies inside the picture.</summary>
    private static Vector4[] Blur(Vector4[] values, int width, int radius)
    {
        static Vector4[] AlongRowsAndTurned(Vector4[] from, int length, int radius)
        {
            var to = new Vector4[from.Length];
            for (int i = 0; i < from.Length; i++)
            {
                var (row, x) = Math.DivRem(i, length);
                int first = Math.Max(0, x - radius), last = Math.Min(length - 1, x + radius);
                for (int at = first; at <= last; at++)
                {
                    to[x * (from.Length / length) + row] += from[row * length + at] / (last - first + 1);
                }
            }

            return to;
        }

        return AlongRowsAndTurned(AlongRowsAndTurned(values, width, radius), values.Length / width, radius);
    }
}
