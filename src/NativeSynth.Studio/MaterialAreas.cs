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

    private const int MostAreas = 8, WorkingSide = 256, Rounds = 12;

    /// <summary>A material is what a place looks like over this many pixels each way, and its border is placed by the second many.</summary>
    private const int Broad = 9, Fine = 3;

    /// <summary>Against a difference of one in the logarithm of a ratio of two channels.</summary>
    private const float ContrastWeight = 0.4f, BrightnessWeight = 0.12f;

    /// <summary>Two groups are one material if they differ by less than the first, or by less than the second times their own spread.</summary>
    private const float LeastGap = 0.16f, LeastSeparation = 4;

    private const float LeastShare = 0.02f;

    public static Raster Find(Raster sample, CancellationToken cancellation)
    {
        double scale = Math.Min(1, (double)WorkingSide / Math.Max(sample.Width, sample.Height));
        int width = Math.Max(1, (int)(scale * sample.Width)), height = Math.Max(1, (int)(scale * sample.Height));
        var looks = Looks(Synthesizer.Prepare(sample, new() { Width = width, Height = height }, null, cancellation));
        Vector4[] broad = Describe(Blur(looks, width, Broad)), fine = Describe(Blur(looks, width, Fine));

        // Places on a border look like neither side, and would bridge the two.
        float[] unrest = [.. broad.Zip(Describe(Blur(looks, width, 2 * Broad)), Vector4.Distance)];
        float calm = unrest.Order().ElementAt(unrest.Length * 3 / 4);
        var centres = Cluster([.. broad.Where((_, i) => i % 5 == 0 && unrest[i] <= calm).DefaultIfEmpty(broad[0])]);

        int[] nearest = [.. fine.Select((look, i) => Nearest(centres, Vector4.Lerp(look, broad[i], 0.5f)))];
        Vector4[][] votes = [.. centres.Select((_, area) => Blur([.. nearest.Select(each => new Vector4(each == area ? 1 : 0))], width, Fine))];
        byte[] areas = [.. nearest.Select((_, i) => (byte)(GreyStep * Enumerable.Range(0, centres.Length).MaxBy(area => votes[area][i].X)))];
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

    /// <summary>K-means from the farthest points, then the groups that run into each other are joined.</summary>
    private static Vector4[] Cluster(Vector4[] points)
    {
        Vector4[] centres = [points[0]];
        while (centres.Length < MostAreas)
        {
            centres = [.. centres, points.MaxBy(point => Vector4.Distance(point, centres[Nearest(centres, point)]))];
        }

        List<Vector4[]> groups = [];
        for (int round = 0; round < Rounds; round++)
        {
            groups = [.. points.GroupBy(point => Nearest(centres, point)).Select(group => group.ToArray())];
            centres = [.. groups.Select(Mean)];
        }

        while (groups.SelectMany((one, index) => groups.Take(index).Select(other => (one, other, Apart: Distinctness(one, other))))
            .OrderBy(pair => pair.Apart).FirstOrDefault() is ({ } one, { } other, < 1))
        {
            groups = [.. groups.Except([one, other]), [.. one, .. other]];
        }

        return [.. groups.Where(group => group.Length >= LeastShare * points.Length).OrderByDescending(group => group.Length).Select(Mean)];
    }

    /// <summary>From one on, the groups are two materials.</summary>
    private static float Distinctness(Vector4[] one, Vector4[] other)
    {
        var gap = Mean(one) - Mean(other);
        var along = gap / (gap.Length() + 1e-6f);
        float Variance(Vector4[] group, Vector4 mean) => group.Average(point => MathF.Pow(Vector4.Dot(point - mean, along), 2));
        float spread = MathF.Sqrt((Variance(one, Mean(one)) + Variance(other, Mean(other))) / 2);
        return gap.Length() / Math.Max(LeastGap, LeastSeparation * spread);
    }

    private static Vector4 Mean(Vector4[] points) => points.Aggregate(Vector4.Add) / points.Length;

    private static int Nearest(Vector4[] centres, Vector4 point) => Enumerable.Range(0, centres.Length).MinBy(i => Vector4.DistanceSquared(centres[i], point));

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
