using NativeSynth.Imaging;

namespace NativeSynth.Features;

/// <summary>The Laplacian's answer to thin lines.</summary>
internal static class Ridges
{
    private const int Span = 3;

    /// <summary>Of the responses that are not faint beside the peaks, the strongest tenth is capped, or the glints on fruit would pass for lines.</summary>
    private const float Peaks = 0.985f, Faint = 0.1f, CappedFrom = 0.9f;

    /// <summary>Positive on light lines, and negative on dark ones.</summary>
    public static Plane<short> Response(Plane<byte> grey)
    {
        var (padded, response) = (grey.Padded(Span), new Plane<short>(grey.Width, grey.Height));
        byte[] p = padded.Data;
        for (int y = 0, stride = padded.Width; y < grey.Height; y++)
        {
            for (int x = 0; x < grey.Width; x++)
            {
                // A ring against the centre: wide enough that a line of a few pixels peaks in its middle.
                int at = (y + Span) * stride + x + Span;
                int centre = 4 * p[at] + p[at - 1] + p[at + 1] + p[at - stride] + p[at + stride];
                int ring = p[at - 3] + p[at + 3] + p[at - 3 * stride] + p[at + 3 * stride]
                    + p[at - 2 * stride - 2] + p[at - 2 * stride + 2] + p[at + 2 * stride - 2] + p[at + 2 * stride + 2];
                response[x, y] = (short)((centre - ring) / 2);
            }
        }

        return response;
    }

    /// <summary>Thin lines of one shade skew the response toward their own sign; borders between regions leave it even.</summary>
    public static float Skew(Plane<short> response, Plane<byte>? usable)
    {
        float[] values = [.. Statistics.Probes(response.Width, response.Height, usable, 4096).Select(at => (float)response[at.X, at.Y])];
        float[] strengths = [.. values.Select(Math.Abs)];
        float faint = Faint * Statistics.Quantile(strengths, Peaks);
        float cap = Statistics.Quantile(Array.FindAll(strengths, strength => strength > faint), CappedFrom);
        double squares = 0, cubes = 0;
        foreach (float value in values.Select(value => Math.Clamp(value, -cap, cap)))
        {
            (squares, cubes) = (squares + value * value, cubes + value * value * value);
        }

        return squares > 0 ? (float)(cubes / squares / Math.Sqrt(squares / values.Length)) : 0;
    }
}
