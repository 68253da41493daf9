using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Codecs;

/// <summary>Converts a picture to the nearest form that a format holds, and says what that loses.</summary>
internal static class FormatFitting
{
    public static Raster Fit(Raster raster, FormatTraits format, List<string> warnings, Workers workers)
    {
        var depth = (PixelDepth)Math.Clamp((int)raster.Depth, (int)format.Shallowest, (int)format.Deepest);
        bool keepsAlpha = raster.HasAlpha && format.Channels.Contains(4);
        int channels = format.Channels.First(count => count >= raster.ColorChannels && count % 2 == 0 == keepsAlpha);
        var (black, white) = Range(raster, depth, format, warnings);
        if (depth == raster.Depth && channels == raster.Channels && (black, white) == (0, 1))
        {
            return raster;
        }

        if (depth < raster.Depth)
        {
            warnings.Add($"{format.Name} cannot hold {Describe(raster.Depth)} values, so they were scaled to {Describe(depth)}; TIFF keeps them");
        }

        if (raster.HasAlpha && !keepsAlpha)
        {
            warnings.Add($"{format.Name} cannot hold alpha, so the picture was laid over white; PNG and TIFF keep it");
        }

        var fitted = new Raster(raster.Width, raster.Height, channels, depth);
        fitted.ColorProfile = fitted.ColorChannels == raster.ColorChannels ? raster.ColorProfile : null;
        workers.ForRows(raster.Width, raster.Height, () => (From: new float[raster.Width * raster.Channels], To: new float[raster.Width * channels]), (y, row) =>
        {
            raster.ReadRow(y, row.From);
            for (int x = 0; x < raster.Width; x++)
            {
                float alpha = raster.HasAlpha ? row.From[(x + 1) * raster.Channels - 1] : 1;
                for (int channel = 0; channel < channels; channel++)
                {
                    float value = (row.From[x * raster.Channels + channel % raster.ColorChannels] - black) / (white - black);
                    row.To[x * channels + channel] = channel == fitted.ColorChannels ? alpha : keepsAlpha ? value : value * alpha + (1 - alpha);
                }
            }

            fitted.WriteRow(y, row.To);
        });
        return fitted;
    }

    /// <summary>The values that become 0 and 1, so that none falls outside what the format holds.</summary>
    private static (float Black, float White) Range(Raster raster, PixelDepth depth, FormatTraits format, List<string> warnings)
    {
        bool bounded = depth != PixelDepth.Bits32Float;
        if (raster.Depth != PixelDepth.Bits32Float || (!bounded && format.HoldsNegatives))
        {
            return (0, 1);
        }

        float least = float.MaxValue, most = float.MinValue;
        for (int y = 0; y < raster.Height; y++)
        {
            var row = raster.Floats(y);
            for (int i = 0; i < row.Length; i++)
            {
                if (i % raster.Channels < raster.ColorChannels && float.IsFinite(row[i]))
                {
                    (least, most) = (Math.Min(least, row[i]), Math.Max(most, row[i]));
                }
            }
        }

        if (least >= 0 && (most <= 1 || !bounded))
        {
            return (0, 1);
        }

        float black = least < 0 || (least > 1 && least < most) ? least : 0, white = most > black ? most : black + 1;
        warnings.Add(
            FormattableString.Invariant($"{format.Name} cannot hold values from {least:G6} to {most:G6}, so {black:G6} became black and {white:G6} white"));
        return (black, white);
    }

    private static string Describe(PixelDepth depth) => depth == PixelDepth.Bits32Float ? "float" : $"{8 << (int)depth}-bit";
}
