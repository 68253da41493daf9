using BitMiracle.LibTiff.Classic;
using NativeSynth.Execution;

namespace NativeSynth.Codecs;

internal static class TiffWriter
{
    public static void Write(Raster raster, Stream stream, Workers workers)
    {
        if (!stream.CanSeek || stream.Position != 0)
        {
            // A TIFF points back to its own start.
            using var buffer = new MemoryStream();
            Write(raster, buffer, workers);
            buffer.WriteTo(stream);
            return;
        }

        bool needsBigTiff = (long)raster.RowBytes * raster.Height > int.MaxValue;
        using var tiff = TiffFile.Open(stream, needsBigTiff ? "w8" : "w") ?? throw new IOException("the TIFF header could not be written");
        Describe(tiff, raster);
        var row = new byte[raster.RowBytes];
        for (int y = 0; y < raster.Height; y++)
        {
            workers.Poll();
            raster.Row(y).CopyTo(row);
            Check(tiff.WriteScanline(row, y));
        }

        Check(tiff.Flush());
    }

    private static void Describe(Tiff tiff, Raster raster)
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, raster.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, raster.Height);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, raster.Channels);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 << (int)raster.Depth);
        tiff.SetField(TiffTag.SAMPLEFORMAT, raster.Depth == PixelDepth.Bits32Float ? SampleFormat.IEEEFP : SampleFormat.UINT);
        tiff.SetField(TiffTag.PHOTOMETRIC, raster.Channels < 3 ? Photometric.MINISBLACK : Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.ROWSPERSTRIP, Math.Max(1, (1 << 16) / raster.RowBytes));

        // Textures are mostly noise: packing them takes longer than making them, and saves little.
        tiff.SetField(TiffTag.COMPRESSION, Compression.NONE);
        if (raster.HasAlpha)
        {
            tiff.SetField(TiffTag.EXTRASAMPLES, 1, new[] { (short)ExtraSample.UNASSALPHA });
        }

        if (raster.ColorProfile is { } profile)
        {
            tiff.SetField(TiffTag.ICCPROFILE, profile.Length, profile);
        }
    }

    private static void Check(bool written)
    {
        if (!written)
        {
            throw new IOException("the disk is full, or the TIFF data could not be written");
        }
    }
}
