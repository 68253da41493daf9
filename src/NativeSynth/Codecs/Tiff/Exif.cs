using NativeSynth.Imaging;

namespace NativeSynth.Codecs.Tiff;

/// <summary>The EXIF block of a JPEG, PNG or WebP. It is changed in place, since a maker's notes hold offsets into it.</summary>
internal static class Exif
{
    /// <summary>Takes the block, its orientation and its resolution. A damaged one is left out, as viewers do.</summary>
    public static ImageHeader Read(ImageHeader header, ReadOnlySpan<byte> stored)
    {
        byte[] block = (stored.StartsWith(JpegSegments.ExifTag) ? stored[JpegSegments.ExifTag.Length..] : stored).ToArray();
        try
        {
            var reader = new DirectoryReader(new MemoryStream(block));
            var directory = reader.First();
            int orientation = (int)directory.Number(Tag.Orientation, 1);
            if (directory.GetValueOrDefault(Tag.Orientation) is { } entry)
            {
                var field = block.AsSpan((int)entry.Position, Entry.SizeOf(entry.Type));
                field.Clear();
                field[directory.IsBigEndian ? ^1 : 0] = 1;
            }

            EraseThumbnail(block, reader, directory);

            // In a block whose parts overlap, those changes may have hit the directory itself.
            directory = DirectoryReader.FirstOf(block);
            bool saysMore = directory.Keys.Any(tag => tag is not (Tag.Orientation or Tag.XResolution or Tag.YResolution or Tag.ResolutionUnit));
            var resolution = header.Metadata.PixelsPerInch ?? TiffMetadata.Resolution(directory);
            return header with { Orientation = orientation, Metadata = header.Metadata with { Exif = saysMore ? block : null, PixelsPerInch = resolution } };
        }
        catch (InvalidDataException)
        {
            return header;
        }
    }

    /// <summary>The picture's block, with its resolution put in if that is missing there.</summary>
    public static byte[]? WithResolution(Metadata metadata)
    {
        var directory = metadata.Exif is { } block ? DirectoryReader.FirstOf(block) : [];
        return metadata.PixelsPerInch is null || TiffMetadata.Resolution(directory) == metadata.PixelsPerInch
            ? metadata.Exif
            : TiffMetadata.ResolutionFields(metadata).With(directory).ToBlock();
    }

    /// <summary>The focal length in millimetres that would give the same view on 35 mm film, or null.</summary>
    public static double? FocalLength(Metadata metadata)
    {
        var camera = metadata.Exif is { } block ? DirectoryReader.FirstOf(block).GetValueOrDefault(Tag.ExifDirectory)?.Child : null;
        return camera?.Number(Tag.FocalLengthIn35mm) is > 0 and var millimetres ? millimetres : null;
    }

    /// <summary>It would still show what an edit has removed.</summary>
    private static void EraseThumbnail(byte[] block, DirectoryReader reader, TiffDirectory directory)
    {
        try
        {
            var second = reader.After(directory) ?? [];
            long start = second.Number(Tag.ThumbnailOffset), length = second.Number(Tag.ThumbnailByteCount);
            if (start > directory.LinkPosition && length > 0 && length <= block.Length - start)
            {
                block.AsSpan((int)start, (int)length).Clear();
            }
        }
        catch (InvalidDataException)
        {
            // Then no viewer finds a thumbnail either.
        }

        block.AsSpan((int)directory.LinkPosition, Math.Min(4, block.Length - (int)directory.LinkPosition)).Clear();
    }
}
