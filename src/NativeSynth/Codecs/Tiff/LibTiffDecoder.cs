using System.Numerics;
using BitMiracle.LibTiff.Classic;
using NativeSynth.Imaging;
using Library = BitMiracle.LibTiff.Classic.Tiff;

namespace NativeSynth.Codecs.Tiff;

/// <summary>
/// Unpacks LZW, PackBits, fax and JPEG through LibTiff.NET. It is shown a plain little-endian directory after the file's end, since it
/// cannot read a big-endian BigTIFF's own. So it swaps no bytes and undoes no predictor, and a block comes out as with any other compression.
/// </summary>
internal sealed class LibTiffDecoder : IDisposable
{
    private static readonly Tag[] Needed =
    [
        Tag.Width, Tag.Height, Tag.BitsPerSample, Tag.Compression, Tag.Photometric, Tag.FillOrder, Tag.StripOffsets, Tag.SamplesPerPixel, Tag.RowsPerStrip,
        Tag.StripByteCounts, Tag.PlanarConfiguration, Tag.T4Options, Tag.T6Options, Tag.WhitePoint, Tag.ColorMap, Tag.TileWidth, Tag.TileHeight, Tag.TileOffsets,
        Tag.TileByteCounts, Tag.ExtraSamples, Tag.JpegTables,
    ];

    private readonly Library tiff;

    static LibTiffDecoder() => Library.SetErrorHandler(new SilentHandler());

    public LibTiffDecoder(byte[] file, TiffDirectory directory, bool undoesPredictor = false)
    {
        static bool IsOfJpeg(Tag tag) => tag is >= Tag.ThumbnailOffset - 1 and <= Tag.ReferenceBlackWhite;

        var shown = new TiffDirectory();
        foreach (var (tag, entry) in directory.Only(tag => Needed.Contains(tag) || IsOfJpeg(tag) || (undoesPredictor && tag == Tag.Predictor)))
        {
            shown[tag] = entry.Type == FieldType.Long8 ? Entry.Of(FieldType.Long, directory.Numbers(tag)) : entry;
        }

        var view = new View([TiffDirectory.Header(file.Length, false), file.AsMemory(TiffDirectory.HeaderBytes(false)), shown.Encode(file.Length, false)]);
        tiff = Guarded(() => Library.ClientOpen("picture", "rc", view, view)) ?? throw new InvalidDataException("its header is damaged");
    }

    public void Decode(int block, byte[] result, int length)
    {
        int read = Guarded(() => tiff.IsTiled() ? tiff.ReadEncodedTile(block, result, 0, -1) : tiff.ReadEncodedStrip(block, result, 0, -1));
        if (read < length)
        {
            throw new InvalidDataException("its pixel data is damaged or cut short");
        }
    }

    /// <summary>For YCbCr and Lab, which the library converts.</summary>
    public Raster ToRgb(int width, int height)
    {
        var (raster, packed) = (new Raster(width, height, 3, PixelDepth.Bits8), new int[width * height]);
        if (!Guarded(() => tiff.ReadRGBAImageOriented(width, height, packed, Orientation.TOPLEFT, stopOnError: true)))
        {
            throw new InvalidDataException("its pixel data is damaged or cut short");
        }

        for (int i = 0; i < packed.Length; i++)
        {
            var color = new Vector4(Library.GetR(packed[i]), Library.GetG(packed[i]), Library.GetB(packed[i]), 0);
            raster.Set(i % width, i / width, color / byte.MaxValue);
        }

        return raster;
    }

    public void Dispose() => Guarded(() =>
    {
        tiff.Dispose();
        return true;
    });

    /// <summary>The library trusts offsets and counts, and fails on a damaged one in many ways.</summary>
    private static T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidDataException("its data is damaged", error);
        }
    }

    /// <summary>Several stretches of memory, read as one file.</summary>
    private sealed class View(ReadOnlyMemory<byte>[] parts) : TiffStream
    {
        private long position;

        public override long Size(object clientData) => parts.Sum(part => (long)part.Length);

        public override long Seek(object clientData, long offset, SeekOrigin origin) =>
            position = offset + origin switch { SeekOrigin.Current => position, SeekOrigin.End => Size(clientData), _ => 0 };

        public override int Read(object clientData, byte[] buffer, int offset, int count)
        {
            long start = 0;
            int read = 0;
            foreach (var part in parts)
            {
                int length = position < start ? 0 : (int)Math.Clamp(start + part.Length - position, 0, count - read);
                part.Span.Slice(length == 0 ? 0 : (int)(position - start), length).CopyTo(buffer.AsSpan(offset + read));
                (start, position, read) = (start + part.Length, position + length, read + length);
            }

            return read;
        }

        public override void Close(object clientData)
        {
            // There is nothing to release.
        }
    }

    /// <summary>Failures also come back as return values; the default handler would print them.</summary>
    private sealed class SilentHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Library tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Library tif, string method, string format, params object[] args)
        {
        }
    }
}
