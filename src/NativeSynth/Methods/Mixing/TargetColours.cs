using System.Globalization;
using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.Mixing;

/// <summary>The colour that stands for each material in a target.</summary>
internal sealed class TargetColours
{
    /// <summary>
    /// This near to a label, a pixel is that label with noise. Further off than the second, it is no mix of two.
    /// </summary>
    private const float Noise = 0.04f, OffTheLine = 0.08f;

    private readonly Vector4[] colours;
    private readonly bool isNumbered;

    private TargetColours(Vector4[] colours, bool isNumbered) =>
        (this.colours, this.isNumbered) = (colours, isNumbered);

    public int Count => colours.Length;

    public static TargetColours Given(IReadOnlyList<string> texts, int samples)
    {
        Vector4[] colours = [.. texts.Select(Parse)];
        return colours.Length == samples && colours.Distinct().Count() == samples
            ? new(colours, isNumbered: false)
            : throw new InputException(
                $"give `Colors` a colour of its own for each of the {samples} samples, not {string.Join(',', texts)}");
    }

    /// <summary>From dark to light.</summary>
    public static TargetColours Found(Raster target, int samples)
    {
        var image = new LabelImage(target, LabelImage.HoldsNumbers(target));
        var labels = Labels(image);
        return labels.Length == samples ? new(labels, image.IsNumbered) : throw new InputException(
            $"{target.Called("the target")}: has {labels.Length} label(s), {Listed(image, labels)}, but there are {samples} samples; "
            + "give one for each label, or name their colours with `Colors`");
    }

    /// <summary>Refuses a target with a label that is none of these.</summary>
    public TargetColours Check(Raster target)
    {
        var image = new LabelImage(target, isNumbered);
        var labels = Labels(image);
        bool IsKnown(Vector4 label) => Mix(label) is var (from, to, share)
            && Vector4.Distance(label, Vector4.Lerp(colours[from], colours[to], share)) <= LabelColours.SameLabel
                + Noise;
        return Array.TrueForAll(labels, IsKnown) ? this : throw new InputException(
            $"{target.Called("the target")}: has the labels {Listed(image, labels)}, "
            + $"but the samples' are {Listed(image, colours)}");
    }

    /// <summary>Writes each material's share under a box, with a whole one at the greatest value.</summary>
    public void Read(Raster target, Box box, Plane<ushort>[] shares, Workers workers)
    {
        var image = new LabelImage(target, isNumbered);
        workers.ForRows(box.Width, box.Height, row =>
        {
            var (last, from, to, share) = (Vector4.NaN, 0, 0, 0f);
            int y = box.Y + row;
            Array.ForEach(shares, plane => plane.Row(y).Slice(box.X, box.Width).Clear());
            for (int x = box.X; x < box.Right; x++)
            {
                if (image[x, y] is var colour && colour != last)
                {
                    (from, to, share) = Mix(last = colour);
                    share = Statistics.Ramp(share, Noise, 1 - Noise);
                }

                shares[to][x, y] = (ushort)(ushort.MaxValue * share);
                shares[from][x, y] = (ushort)(ushort.MaxValue - shares[to][x, y]);
            }
        });
    }

    private static Vector4 Parse(string text) =>
        text?.Trim().TrimStart('#') is { Length: 6 } digits
            && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out int value)
            ? new Vector4(value >> 16, value >> 8 & 255, value & 255, 255) / 255
            : throw new InputException($"`Colors` takes colours such as 33aa00, not '{text}'");

    private static string Listed(LabelImage image, Vector4[] labels) =>
        string.Join(", ", labels.Take(16).Select(image.Describe)) + (labels.Length > 16 ? ", ..." : "");

    /// <summary>
    /// A soft edge passes through many colours. Those that lie between two others count only where they are level.
    /// </summary>
    private static Vector4[] Labels(LabelImage image)
    {
        var found = LabelColours.Find(image, new Box(0, 0, image.Width, image.Height), []).Take(LabelColours.MostLabels)
            .ToArray();
        Vector4[] seen = [.. Statistics.Probes(image.Width, image.Height, null, 16384).Select(at => image[at.X, at.Y])];
        List<Vector4> labels = [];
        foreach (var colour in found)
        {
            var near = Array.FindAll(seen, pixel => Vector4.Distance(pixel, colour) <= LabelColours.SameLabel);
            var commonest = near.CountBy(pixel => pixel).OrderByDescending(entry => entry.Value)
                .Select(entry => entry.Key).FirstOrDefault(colour);
            bool isLevel = 5 * near.Count(pixel => Vector4.Distance(pixel, commonest) <= Noise / 2) >= 3 * near.Length;
            Vector4[] others = [.. found.Where(other => other != colour)];
            bool isBetween = others.Any(from => others.Any(to => Project(colour, from, to).Distance < OffTheLine));
            bool isNew = labels.TrueForAll(label => Vector4.Distance(label, commonest) > Noise);
            labels.AddRange((isLevel || !isBetween) && isNew ? [commonest] : []);
        }

        return [.. labels.OrderBy(label => RasterPixels.Luma(label) + label.W)];
    }

    private static (float Share, float Distance) Project(Vector4 colour, Vector4 from, Vector4 to)
    {
        float share =
            Math.Clamp(Vector4.Dot(colour - from, to - from) / (Vector4.DistanceSquared(from, to) + 1e-12f), 0, 1);
        return (share, Vector4.Distance(colour, Vector4.Lerp(from, to, share)));
    }

    /// <summary>The two labels that a colour is a mix of. Of three greys in a row, those are the nearer two.</summary>
    private (int From, int To, float Share) Mix(Vector4 colour)
    {
        var (best, least) = ((0, 1, 0f), float.MaxValue);
        for (int from = 0; from < colours.Length; from++)
        {
            for (int to = from + 1; to < colours.Length; to++)
            {
                var (share, distance) = Project(colour, colours[from], colours[to]);
                float cost =
                    distance + Noise * Math.Min(share, 1 - share) * Vector4.Distance(colours[from], colours[to]);
                (best, least) = cost < least ? ((from, to, share), cost) : (best, least);
            }
        }

        return best;
    }
}
