namespace NativeSynth.Codecs;

/// <summary>Reads and writes the JPEG segments that OpenCV ignores, and notices a cut file, which it would pad with grey.</summary>
internal static class JpegCodec
{
    private const byte EndOfImage = 0xD9, ExifSegment = 0xE1, ProfileSegment = 0xE2;
    private const int ProfilePartBytes = 65_000;

    private static ReadOnlySpan<byte> ProfileTag => "ICC_PROFILE\0"u8;

    public static Raster Read(byte[] file, string name)
    {
        var reader = new ByteReader(file, bigEndian: true);
        reader.Take(2);
        ImageHeader? header = null;
        int? orientation = null;
        var profileParts = new SortedDictionary<byte, byte[]>();
        for (int marker = NextMarker(ref reader); marker != EndOfImage; marker = NextMarker(ref reader))
        {
            var segment = reader.Take(reader.Number(2) - 2);
            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC))
            {
                var frame = new ByteReader(segment, bigEndian: true);
                frame.Take(1);
                long height = frame.Number(2);
                header = new ImageHeader(frame.Number(2), height, (int)frame.Number(1)).CheckLimits(name);
            }
            else if (marker == ExifSegment && segment.StartsWith("Exif"u8))
            {
                orientation ??= Exif.Orientation(segment);
            }
            else if (marker == ProfileSegment && segment.StartsWith(ProfileTag) && segment.Length > ProfileTag.Length + 2)
            {
                profileParts[segment[ProfileTag.Length]] = segment[(ProfileTag.Length + 2)..].ToArray();
            }
        }

        if (header is null)
        {
            throw new InvalidDataException("it holds no picture");
        }

        // CMYK is converted to RGB, which its profile no longer describes.
        byte[]? profile = profileParts.Count > 0 && header.PixelBytes != 4 ? [.. profileParts.Values.SelectMany(part => part)] : null;
        return (header with { Orientation = orientation ?? 1, ColorProfile = profile }).Finish(OpenCvCodec.Decode(file));
    }

    public static void Write(Raster raster, Stream stream)
    {
        byte[] file = OpenCvCodec.EncodeJpeg(raster);
        int afterJfif = 4 + (file[4] << 8 | file[5]);
        stream.Write(file, 0, afterJfif);
        byte[][] parts = [.. (raster.ColorProfile ?? []).Chunk(ProfilePartBytes)];
        for (int i = 0; i < parts.Length && parts.Length <= byte.MaxValue; i++)
        {
            int length = parts[i].Length + ProfileTag.Length + 4;
            stream.Write([0xFF, ProfileSegment, (byte)(length >> 8), (byte)length, .. ProfileTag, (byte)(i + 1), (byte)parts.Length]);
            stream.Write(parts[i]);
        }

        stream.Write(file.AsSpan(afterJfif));
    }

    /// <summary>Skips coded data, stuffed bytes and restart markers, none of which has a length.</summary>
    private static int NextMarker(ref ByteReader reader)
    {
        // Each round takes at least one byte, and the reader throws at the end of the file.
        do
        {
            int at = reader.Rest.IndexOf((byte)0xFF);
            reader.Take(at < 0 || at + 1 == reader.Rest.Length ? -1 : at + 1);
        }
        while (reader.Rest[0] is 0x00 or 0x01 or 0xFF or (>= 0xD0 and <= 0xD8));
        return (int)reader.Number(1);
    }
}
