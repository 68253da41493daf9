using NativeSynth.Imaging;

namespace NativeSynth.Codecs;

/// <summary>EXR and some TIFFs store colour multiplied by alpha; a raster does not.</summary>
internal static class Premultiplication
{
    /// <summary>Colour without any alpha is light, such as a flame's, and stays.</summary>
    public static void Undo(Raster raster)
    {
        var row = new float[raster.Width * raster.Channels];
        for (int y = 0; y < raster.Height; y++)
        {
            raster.ReadRow(y, row);
            for (int i = 0; i < row.Length; i++)
            {
                int alphaAt = i | raster.Channels - 1;
                row[i] /= i != alphaAt && row[alphaAt] > 0 ? row[alphaAt] : 1;
            }

            raster.WriteRow(y, row);
        }
    }

    public static void Apply(Span<float> row, Raster raster)
    {
        float withoutAlpha = raster.Metadata.WasPremultiplied ? 1 : 0;
        for (int i = 0; i < row.Length; i++)
        {
            int alphaAt = i | raster.Channels - 1;
            row[i] *= i == alphaAt ? 1 : row[alphaAt] > 0 ? row[alphaAt] : withoutAlpha;
        }
    }
}
