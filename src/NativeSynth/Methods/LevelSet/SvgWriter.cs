using System.Globalization;
using System.Numerics;
using System.Text;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Methods.LevelSet;

/// <summary>Writes flat-colour art as vectors: a background, then each layer's elements as smooth closed paths, bottom layer first.</summary>
internal static class SvgWriter
{
    private const float Tolerance = 0.15f, OutlineDepth = 1.2f, FillDepth = 2.5f, Distinct = 0.25f;

    public static string Write(Plane<float>[] layers, Raster picture)
    {
        var svg = new StringBuilder(
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{picture.Width}" height="{picture.Height}" viewBox="0 0 {picture.Width} {picture.Height}">""").AppendLine();
        var all = Enumerable.Range(0, picture.Width * picture.Height);
        var paper = Typical(picture, all.Where(i => i % 7 == 0 && layers.All(layer => layer.Data[i] > 1))) ?? Vector4.One;
        svg.AppendLine(CultureInfo.InvariantCulture, $"""<rect width="100%" height="100%" {Paint("fill", paper)}/>""");
        var inlays = new Inlays(picture);
        for (int index = layers.Length - 1; index >= 0; index--)
        {
            var (layer, above) = (layers[index], layers[..index]);
            var labels = Regions.Label(LayerTraits.Ink(layer));
            var visible = all.Where(i => layer.Data[i] < 0 && above.All(other => other.Data[i] > 1)).ToLookup(i => labels.Data[i]);
            var fills = visible.ToDictionary(element => element.Key, element => Fill(picture, layer, element));
            svg.AppendLine(CultureInfo.InvariantCulture, $"""<g id="layer-{index + 1}" fill-rule="evenodd" stroke-linejoin="round">""");
            foreach (var element in Contours.Trace(layer).GroupBy(contour => labels[contour.Inside.X, contour.Inside.Y]).Where(element => visible[element.Key].Any()))
            {
                svg.AppendLine(CultureInfo.InvariantCulture,
                    $"""<path {Style(picture, layer, visible[element.Key], fills[element.Key], paper)} d="{string.Concat(element.Select(Path))}"/>""");
            }

            foreach (var (colour, outlines) in inlays.Find(visible.SelectMany(element => element.Select(at => (at, fills[element.Key])))))
            {
                // The stroke keeps the fill from showing between two inlays.
                svg.AppendLine(CultureInfo.InvariantCulture,
                    $"""<path {Paint("fill", colour)} {Paint("stroke", colour)} stroke-width="0.7" d="{string.Concat(outlines.Select(Path))}"/>""");
            }

            svg.AppendLine("</g>");
        }

        return svg.AppendLine("</svg>").ToString();
    }

    /// <summary>An element's commonest colour, or its typical one if it is shaded.</summary>
    private static Vector4 Fill(Raster picture, Plane<float> layer, IEnumerable<int> pixels)
    {
        float depth = Math.Max(-OutlineDepth, 0.7f * pixels.Min(i => layer.Data[i]));
        int[] inner = [.. pixels.Where(i => layer.Data[i] <= depth)];
        var (colour, count) = inner.CountBy(i => picture.GetRgba(i % picture.Width, i / picture.Width)).MaxBy(entry => entry.Value);
        return 8 * count > inner.Length ? colour : Typical(picture, inner)!.Value;
    }

    /// <summary>An element's own colour, and a stroke if its rim is neither an inlay nor a mere blend with the paper.</summary>
    private static string Style(Raster picture, Plane<float> layer, IEnumerable<int> pixels, Vector4 fill, Vector4 paper)
    {
        var rim = pixels.Any(i => layer.Data[i] < -FillDepth)
            ? Typical(picture, pixels.Where(i => layer.Data[i] is < -0.4f and > -OutlineDepth)) ?? fill
            : fill;
        bool liesDeepToo = 20 * pixels.Count(i => layer.Data[i] < -FillDepth && picture.GetRgba(i % picture.Width, i / picture.Width) == rim) > pixels.Count();
        float blend = Math.Clamp(Vector4.Dot(rim - fill, paper - fill) / Math.Max(1e-6f, Vector4.DistanceSquared(paper, fill)), 0, 1);
        return Paint("fill", fill)
            + (Vector4.Distance(rim, Vector4.Lerp(fill, paper, blend)) > Distinct / 2 && !liesDeepToo ? $" {Paint("stroke", rim)} stroke-width=\"1.5\"" : "");
    }

    private static Vector4? Typical(Raster picture, IEnumerable<int> pixels) =>
        pixels.Select(i => picture.GetRgba(i % picture.Width, i / picture.Width)).OrderBy(RasterPixels.Luma).ToList() is { Count: > 0 } sorted
            ? sorted[sorted.Count / 2]
            : null;

    private static string Paint(string property, Vector4 colour) =>
        $"{property}=\"{RasterPixels.Hex(colour)}\"" + (colour.W < 1 ? FormattableString.Invariant($" {property}-opacity=\"{colour.W:0.###}\"") : "");

    /// <summary>Cubic curves through the points. Each handle is a third of the shorter side at its point, so long straights stay straight.</summary>
    private static string Path(Contour contour)
    {
        var points = Contours.Simplify(Contours.Smooth(contour.Points), Tolerance);
        Vector2 At(int i) => points[Extent.Wrap(i, points.Count)];
        Vector2 Handle(int i, int toward) =>
            Rosy.Unit(At(i + 1) - At(i - 1)) * Math.Min(Vector2.Distance(At(i), At(toward)), 2 * Vector2.Distance(At(i), At(2 * i - toward))) / 3;
        static string Text(Vector2 point) => FormattableString.Invariant($"{point.X:0.##} {point.Y:0.##}");
        return $"M{Text(At(0))}{string.Concat(points.Select((point, i) => $"C{Text(point + Handle(i, i + 1))} {Text(At(i + 1) - Handle(i + 1, i))} {Text(At(i + 1))}"))}Z";
    }
}
