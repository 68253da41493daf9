using NativeSynth.Codecs.Tiff;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Rendering;
using NativeSynth.Tone;

namespace NativeSynth.Preparing;

/// <summary>The outline of prepare: four corners give a projection and a size, and the picture is resampled through it.</summary>
internal static class Preparation
{
    /// <summary>Keeping the nearest edge's detail at a steep slant would blow up all the rest, so the output gets at most this much of the photograph's area.</summary>
    private const double MostGrowth = 1.5;

    /// <summary>Shares of a side. An aspect that comes from the perspective is itself only an estimate.</summary>
    private const double UnseenStretch = 0.01, UncertainAspect = 0.1;

    public static Raster Run(Raster image, PrepareOptions options, Job job)
    {
        var photo = options.Photo ?? image;
        image = options.AlphaIsData ? image.WithAlphaAsData() : image;
        Renderer.CheckAspect(image, "the map", (photo.Width, photo.Height));
        var kind = KindOf(image, options);
        var corners = Quadrilateral.In(photo, options.Corners);
        double aspect = corners.TrueAspect(photo.Width, photo.Height, Exif.FocalLength(photo.Metadata));
        var (width, height) = SizeFor(corners, aspect, photo, options);

        double scaleX = (double)image.Width / photo.Width, scaleY = (double)image.Height / photo.Height;
        (width, height) = (Math.Max(1, (long)Math.Round(width * scaleX)), Math.Max(1, (long)Math.Round(height * scaleY)));
        Limits.CheckSize(width, height, "`Size`");
        var output = image.Blank((int)width, (int)height);
        (output.Name, output.Palette) = (image.Name, kind == MapKind.Ids ? image.Palette : null);
        output.Metadata = image.Metadata.ForNewPicture() with { PixelsPerInch = Resolution(image, corners.Scaled(scaleX, scaleY), output) };

        var projection = Homography.Onto(corners.Scaled(scaleX, scaleY), width, height);
        if (kind == MapKind.Ids)
        {
            Rectifier.Nearest(image, projection, output, job);
        }
        else
        {
            var coding = new LinearLight(image, isColour: kind == MapKind.Color);
            new Rectifier(coding, projection, NormalTurner.For(image, options.Normals), output).Run(job);
        }

        if (options.EvenLighting && kind == MapKind.Color)
        {
            var judged = options.SourceMask is { } mask ? Straightened(mask, corners, photo, output) : null;
            var light = new Broad(output, judged, Tiling.None);
            Toning.TakeOut(output, light.LightGrid(ToneLimits.Light with { Contrast = 1 }), job);
        }

        output.Warnings = options.Photo is null && Stretch(photo, aspect, options) is { } warning ? [warning] : [];
        job.Finish();
        return output;
    }

    /// <summary>A mask of the photograph, as it lies on the output.</summary>
    private static Plane<byte> Straightened(Raster mask, Quadrilateral corners, Raster photo, Raster output)
    {
        var given = MaskReader.Read(mask, invert: false, "the source mask");
        var onMask = corners.Scaled((double)mask.Width / photo.Width, (double)mask.Height / photo.Height);
        var projection = Homography.Onto(onMask, output.Width, output.Height);
        var straight = new Plane<byte>(output.Width, output.Height);
        for (int y = 0; y < output.Height; y++)
        {
            for (int x = 0; x < output.Width; x++)
            {
                var from = projection.PixelAt(x + 0.5, y + 0.5, mask);
                straight[x, y] = given[from.X, from.Y];
            }
        }

        return Masks.Any(straight) ? straight : throw new InputException(
            $"{mask.Called("the source mask")}: leaves nothing within the corners to judge the light by");
    }

    /// <summary>Auto for data that is neither a height nor IDs.</summary>
    private static MapKind KindOf(Raster image, PrepareOptions options)
    {
        Treatment.Check([image], options.Kind, options.Normals);
        return options.Kind != MapKind.Auto || options.Normals != NormalConvention.None ? options.Kind
            : options.Photo is not null && new PictureKinds(image, null).HasExactValues ? MapKind.Ids
            : options.Photo is null || options.EvenLighting ? MapKind.Color
            : MapKind.Auto;
    }

    private static (long Width, long Height) SizeFor(
        Quadrilateral corners, double aspect, Raster photo, PrepareOptions options)
    {
        Limits.CheckSize(options.Width ?? 1, options.Height ?? 1, "`Size`");
        double sharpWidth = Math.Max(corners.Across, aspect * corners.Down);
        double largestWidth = Math.Min(Math.Sqrt(MostGrowth * photo.Width * photo.Height * aspect), Limits.MaxSide * Math.Min(1, aspect));
        double width = options.Width ?? options.Height * aspect ?? Math.Min(sharpWidth, largestWidth);
        return (Math.Max(1, (long)Math.Round(width)), options.Height ?? Math.Max(1, (long)Math.Round(width / aspect)));
    }

    /// <summary>A warning, if the size that was asked for is of another shape than the rectangle.</summary>
    private static string? Stretch(Raster photo, double aspect, PrepareOptions options)
    {
        if (options is not { Width: { } width, Height: { } height })
        {
            return null;
        }

        double trueHeight = width / aspect, trueWidth = height * aspect;
        double allowed = options.Corners.Count == 0 ? UnseenStretch : UncertainAspect;
        bool isRounding = Math.Abs(height - trueHeight) <= 1 || Math.Abs(width - trueWidth) <= 1;
        return isRounding || Math.Abs(Math.Log(height / trueHeight)) <= allowed ? null
            : $"{photo.Called("the picture")}: is stretched to fill a `Size` of {width}x{height}; "
            + $"`Width` alone keeps the aspect, and gives {width}x{Math.Max(1, Math.Round(trueHeight)):F0}";
    }

    /// <summary>A scan keeps its size on paper.</summary>
    private static (double X, double Y)? Resolution(Raster image, Quadrilateral corners, Raster output) =>
        image.Metadata.PixelsPerInch is var (x, y) ? (x * output.Width / corners.Across, y * output.Height / corners.Down) : null;
}
