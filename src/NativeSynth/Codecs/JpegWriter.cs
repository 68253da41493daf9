using System.Text;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using static NativeSynth.Codecs.ByteWriter;
using static NativeSynth.Codecs.JpegSegments;

namespace NativeSynth.Codecs;

/// <summary>Puts the picture's metadata before what OpenCV or stb has encoded.</summary>
internal static class JpegWriter
{
    private const int UsualQuality = 95, ProfilePartBytes = 65_000, MaxSegmentBytes = 65_533;

    public static void Write(Raster raster, Writing writing)
    {
        int quality = writing.Quality ?? Math.Max(UsualQuality, raster.Metadata.JpegQuality);
        byte[] file = OpenCvRuntime.IsAvailable ? OpenCvCodec.EncodeJpeg(raster, quality) : StbCodec.EncodeJpeg(raster, quality);
        writing.Stream.Write(file, 0, 2);
        foreach (var (marker, name, data) in Segments(raster.Metadata))
        {
            if (data.Length > MaxSegmentBytes)
            {
                writing.Warnings.Add($"JPEG cannot hold {name} of {data.Length} bytes, so that was left out; PNG and TIFF keep it");
                continue;
            }

            writing.Stream.Write([0xFF, marker, .. Big(data.Length + 2, 2), .. data]);
        }

        int afterJfif = 4 + (file[4] << 8 | file[5]);
        writing.Stream.Write(file.AsSpan(afterJfif));
    }

    private static List<(byte Marker, string Name, byte[] Data)> Segments(Metadata metadata)
    {
        static byte[] Density(double perInch) => Big((long)Math.Clamp(Math.Round(perInch), 1, ushort.MaxValue), 2);

        var (x, y) = metadata.PixelsPerInch ?? (1, 1);
        byte unit = metadata.PixelsPerInch is null ? (byte)0 : (byte)1;
        List<(byte, string, byte[])> segments = [(Jfif, "", [.. JfifTag, 1, 1, unit, .. Density(x), .. Density(y), 0, 0])];
        if (metadata.Exif is { } exif)
        {
            segments.Add((ExifOrXmp, "EXIF", [.. ExifTag, .. exif]));
        }

        if (metadata.Xmp is { } xmp)
        {
            segments.Add((ExifOrXmp, "XMP", [.. XmpTag, .. xmp]));
        }

        if (metadata.IccProfile is { } profile)
        {
            // One with more parts than can be numbered goes whole, and so is reported as too long.
            byte[][] parts = profile.Length > byte.MaxValue * ProfilePartBytes ? [profile] : [.. profile.Chunk(ProfilePartBytes)];
            segments.AddRange(parts.Select((part, i) => (Profile, "a colour profile", (byte[])[.. ProfileTag, (byte)(i + 1), (byte)parts.Length, .. part])));
        }

        if (metadata.Iptc is { } iptc)
        {
            segments.Add((Photoshop, "IPTC", [.. PhotoshopTag, .. IptcTag, .. Big(iptc.Length, 4), .. iptc, .. new byte[iptc.Length % 2]]));
        }

        segments.AddRange(metadata.Texts.Select(text => (Comment, "a text", Encoding.UTF8.GetBytes(Metadata.AsLine(text)))));
        return segments;
    }
}
