using System.Numerics;
using NativeSynth.Imaging;

namespace NativeSynth.Materials;

/// <summary>
/// A surface's slopes have no curl: the slope across changes downward as the slope down changes across. With green read the wrong way
/// round, the two changes are opposed instead. So the sign of their correlation tells the convention.
/// </summary>
internal static class NormalCurl
{
    private const int Probes = 16384;

    /// <summary>Real maps give 0.5 and more. Unrelated channels give about one over the root of the probes, and ridges along an axis nothing.</summary>
    private const float Clear = 0.15f;

    /// <summary>None if the map does not show it.</summary>
    public static NormalConvention Convention(Raster normals)
    {
        // JPEG's halved chroma blurs the finest changes, and a large map has few.
        int step = Math.Clamp(Math.Min(normals.Width, normals.Height) / 256, 1, 4);
        Vector3 sums = default;
        foreach (var (x, y) in Statistics.Probes(normals.Width, normals.Height, null, Probes))
        {
            if (x >= step && y >= step && x + step < normals.Width && y + step < normals.Height)
            {
                float redDown = normals.Get(x, y + step).X - normals.Get(x, y - step).X;
                float greenAcross = normals.Get(x + step, y).Y - normals.Get(x - step, y).Y;
                sums += float.IsFinite(redDown + greenAcross) ? new Vector3(redDown * greenAcross, redDown * redDown, greenAcross * greenAcross) : default;
            }
        }

        float correlation = sums.X / MathF.Sqrt(sums.Y * sums.Z);
        return correlation > Clear ? NormalConvention.DirectX : correlation < -Clear ? NormalConvention.OpenGl : NormalConvention.None;
    }
}
