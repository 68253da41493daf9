using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>A line that runs into a hole, in full-size pixels. Its strength is its contrast over the grain's, negative if it is dark.</summary>
internal readonly record struct LineEnd(Vector2 Place, Vector2 Heading, float Strength);

/// <summary>Finds the thin, straight lines that end at a hole's rim.</summary>
internal static class LineEnds
{
    /// <summary>A line is followed back this many pixels of the level, and compared with what lies this far to its sides.</summary>
    public const int Length = 10, Flank = 3;

    /// <summary>Lines that cover more of a picture than this are its texture, and come with the pieces.</summary>
    public const float RareShare = 0.06f;

    private const int Headings = 48;

    /// <summary>Nearly all along, a line stands out by this many times the median contrast.</summary>
    private const float LeastStrength = 1.5f;

    public static List<LineEnd> Find(ShiftMap map)
    {
        var level = map.Level;
        var brightness = Blur.Gaussian(level.Picture.Select(pixel => (float)GuidePixel.Brightness(pixel)), 0.7f);
        Vector2[] rim = [.. map.Nodes.Where(node => node.TapCount > 0).Select(node => new Vector2(node.X, node.Y))];
        float[] contrasts = [.. Statistics.Probes(brightness.Width, brightness.Height, level.Known, 512)
            .Select(at => Math.Abs(brightness[at.X, at.Y] - brightness.Clamped(at.X + Flank - 1, at.Y + Flank - 1)))];
        float grain = Statistics.Quantile(contrasts, 0.5f) + 1;
        Vector2[] headings = [.. Enumerable.Range(0, Headings).Select(i => new Vector2(float.CosPi(2f * i / Headings), float.SinPi(2f * i / Headings)))];

        var all = from place in rim
                  from heading in headings
                  let strength = Contrast(brightness, level.Known, place, heading, LeastStrength * grain) / grain
                  where strength != 0
                  orderby Math.Abs(strength) descending
                  select new LineEnd(place, heading, strength);

        // One line shows at several places and headings side by side.
        List<LineEnd> ends = [];
        foreach (var end in all)
        {
            Vector2 Middle(LineEnd line) => line.Place - Length / 2 * line.Heading;
            if (ends.TrueForAll(other => Vector2.Distance(Middle(end), Middle(other)) > 1.5f * Flank))
            {
                ends.Add(end);
            }
        }

        int scale = 1 << level.Level;
        return [.. OfRareTone(ends, brightness, level.Known).Select(end => end with { Place = (end.Place + new Vector2(0.5f)) * scale })];
    }

    /// <summary>The ends of the strongest one's shade, if most of them have a tone that little else in the picture has.</summary>
    private static List<LineEnd> OfRareTone(List<LineEnd> ends, Plane<float> brightness, Plane<byte> known)
    {
        int shade = Math.Sign(ends.FirstOrDefault().Strength);
        ends = ends.FindAll(end => end.Strength * shade > 0);
        float rare = Statistics.Quantile(brightness, known, shade < 0 ? RareShare : 1 - RareShare);
        float Tone(LineEnd end) => Enumerable.Range(2, Length).Select(step => end.Place - step * end.Heading).Average(at => Resampling.Bilinear(brightness, at.X, at.Y));
        return 2 * ends.Count(end => (Tone(end) - rare) * shade > 0) > ends.Count ? ends : [];
    }

    /// <summary>The mean by which the line behind a place is lighter than both its flanks, or zero if it fades below <paramref name="least"/> more than twice.</summary>
    private static float Contrast(Plane<float> brightness, Plane<byte> known, Vector2 place, Vector2 heading, float least)
    {
        var across = Flank * new Vector2(heading.Y, -heading.X);
        float At(Vector2 point) => Resampling.Bilinear(brightness, point.X, point.Y);

        float sum = 0;
        int light = 0, dark = 0;
        for (int step = 1; step <= Length; step++)
        {
            var point = place - (step + 1) * heading;
            var (x, y) = ((int)(point.X + 0.5f), (int)(point.Y + 0.5f));
            if (!known.Contains(x, y) || known[x, y] == 0)
            {
                return 0;
            }

            float middle = At(point), left = middle - At(point + across), right = middle - At(point - across);
            float contrast = left * right > 0 ? float.MinMagnitude(left, right) : 0;
            (sum, light, dark) = (sum + contrast, light + (contrast > least ? 1 : 0), dark + (contrast < -least ? 1 : 0));
            if (Math.Max(light, dark) < step - 2)
            {
                return 0;
            }
        }

        return sum / Length;
    }
}
