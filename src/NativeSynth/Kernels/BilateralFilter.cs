using NativeSynth.Imaging;

namespace NativeSynth.Kernels;

/// <summary>Tomasi and Manduchi's filter, over the same round window as OpenCV's.</summary>
internal static class BilateralFilter
{
    public static Plane<byte> Apply(Plane<byte> grey, double spaceSigma, double rangeSigma)
    {
        int radius = Math.Max(1, (int)Math.Round(1.5 * spaceSigma));
        var padded = grey.Padded(radius);
        float[] similarity = [.. Enumerable.Range(0, 256).Select(step => Gaussian(step * step, rangeSigma))];
        (int Offset, float Closeness)[] taps =
        [
            .. from dy in Enumerable.Range(-radius, 2 * radius + 1)
               from dx in Enumerable.Range(-radius, 2 * radius + 1)
               where dx * dx + dy * dy <= radius * radius
               select (dy * padded.Width + dx, Gaussian(dx * dx + dy * dy, spaceSigma)),
        ];
        var result = new Plane<byte>(grey.Width, grey.Height);
        for (int y = 0; y < grey.Height; y++)
        {
            for (int x = 0; x < grey.Width; x++)
            {
                int at = (y + radius) * padded.Width + x + radius, centre = padded.Data[at];
                float sum = 0, total = 0;
                foreach (var (offset, closeness) in taps)
                {
                    int value = padded.Data[at + offset];
                    float weight = closeness * similarity[Math.Abs(value - centre)];
                    (sum, total) = (sum + weight * value, total + weight);
                }

                result[x, y] = (byte)(sum / total + 0.5f);
            }
        }

        return result;
    }

    private static float Gaussian(int squared, double sigma) => (float)Math.Exp(-squared / (2 * sigma * sigma));
}
