using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using NativeSynth.Execution;
using NativeSynth.Imaging;

namespace NativeSynth.Codecs;

/// <summary>Reads the first page of a TIFF: grey and RGB sample for sample, other colour models through 8-bit RGB.</summary>
internal static class TiffReader
{
    public static Raster Read(byte[] file, string name)
    {
        try
        {
            using var tiff = TiffFile.Open(new MemoryStream(file, writable: false), "r")
                ?? throw new InvalidDataException("its header is damaged or cut short");
            int bits = tiff.Number(TiffTag.BITSPERSAMPLE, 1), samples = tiff.Number(TiffTag.SAMPLESPERPIXEL, 1);
            var model = (Photometric)tiff.Number(TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);
            var header = new ImageHeader(tiff.Number(TiffTag.IMAGEWIDTH), tiff.Number(TiffTag.IMAGELENGTH), Math.Max(4, samples * bits / 8))
            {
                Orientation = tiff.Number(TiffTag.ORIENTATION, 1),
                ColorProfile = model is Photometric.SEPARATED or Photometric.CIELAB ? null : tiff.GetField(TiffTag.ICCPROFILE)?[1].ToByteArray(),
            }.CheckLimits(name);
            bool plain = bits is 8 or 16 or 32 or 64
                && (model is Photometric.MINISBLACK or Photometric.MINISWHITE || (model == Photometric.RGB && samples >= 3));
            return header.Finish(plain ? ReadSamples(tiff, header, model, name) : ReadAsRgb(tiff, header, model));
        }
        catch (Exception error) when (error is not (InputException or InvalidDataException))
        {
            // The library trusts offsets and counts, and fails on a damaged one in many ways.
            throw new InvalidDataException("its data is damaged", error);
        }
    }

    private static Raster ReadSamples(Tiff tiff, ImageHeader header, Photometric model, string name)
    {
        int size = tiff.Number(TiffTag.BITSPERSAMPLE) / 8, samples = tiff.Number(TiffTag.SAMPLESPERPIXEL, 1);
        var format = (SampleFormat)tiff.Number(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT);
        bool asStored = format == SampleFormat.IEEEFP ? size == 4 : format != SampleFormat.INT && size <= 2;
        var depth = asStored && size <= 2 ? (PixelDepth)(size - 1) : PixelDepth.Bits32Float;
        var raster = new Raster((int)header.Width, (int)header.Height, Math.Min(samples, model == Photometric.RGB ? 4 : 2), depth);

        bool separate = tiff.Number(TiffTag.PLANARCONFIG, 1) == (int)PlanarConfig.SEPARATE, tiled = tiff.IsTiled();
        int blockWidth = tiled ? tiff.Number(TiffTag.TILEWIDTH) : raster.Width;
        int blockHeight = tiled ? tiff.Number(TiffTag.TILELENGTH) : (int)Math.Min((uint)tiff.Number(TiffTag.ROWSPERSTRIP, -1), (uint)raster.Height);
        int step = (separate ? 1 : samples) * size;
        Limits.CheckSize(blockWidth, blockHeight, $"{name}: its tiles");
        var block = new byte[checked(blockWidth * blockHeight * step)];
        for (short plane = 0; plane < (separate ? raster.Channels : 1); plane++)
        {
            for (int top = 0; top < raster.Height; top += blockHeight)
            {
                for (int left = 0; left < raster.Width; left += blockWidth)
                {
                    int read = tiled
                        ? tiff.ReadTile(block, 0, left, top, 0, plane)
                        : tiff.ReadEncodedStrip(tiff.ComputeStrip(top, plane), block, 0, -1);
                    var box = new Box(left, top, Math.Min(blockWidth, raster.Width - left), Math.Min(blockHeight, raster.Height - top));
                    if (read < box.Height * blockWidth * step)
                    {
                        throw new InvalidDataException("its pixel data is damaged, cut short, or packed in an unknown way");
                    }

                    Place(box, plane);
                }
            }
        }

        bool premultiplied = raster.HasAlpha && tiff.GetField(TiffTag.EXTRASAMPLES)?[1].ToByteArray() is [(byte)ExtraSample.ASSOCALPHA, ..];
        return premultiplied || model == Photometric.MINISWHITE ? Straighten(raster, premultiplied, model == Photometric.MINISWHITE) : raster;

        void Place(Box box, int plane)
        {
            int channels = separate ? 1 : raster.Channels, storedSize = raster.PixelBytes / raster.Channels;
            for (int y = 0; y < box.Height; y++)
            {
                var from = block.AsSpan(y * blockWidth * step, box.Width * step);
                var to = raster.Row(box.Y + y)[(box.X * raster.PixelBytes)..];
                if (asStored && step == raster.PixelBytes)
                {
                    from.CopyTo(to);
                    continue;
                }

                for (int i = 0; i < box.Width * channels; i++)
                {
                    var sample = from.Slice(i / channels * step + i % channels * size, size);
                    var place = to[(i / channels * raster.PixelBytes + (plane + i % channels) * storedSize)..];
                    if (asStored)
                    {
                        sample.CopyTo(place);
                    }
                    else
                    {
                        MemoryMarshal.Write(place, ToFloat(sample, format));
                    }
                }
            }
        }
    }

    /// <summary>Signed and 32-bit integers are measurements, such as elevations, and keep their values.</summary>
    private static float ToFloat(ReadOnlySpan<byte> sample, SampleFormat format) => (format, sample.Length) switch
    {
        (SampleFormat.IEEEFP, 2) => (float)BitConverter.ToHalf(sample),
        (SampleFormat.IEEEFP, 8) => (float)BitConverter.ToDouble(sample),
        (SampleFormat.INT, 1) => (sbyte)sample[0],
        (SampleFormat.INT, 2) => BitConverter.ToInt16(sample),
        (SampleFormat.INT, 4) => BitConverter.ToInt32(sample),
        (SampleFormat.UINT, 4) => BitConverter.ToUInt32(sample),
        _ => throw new InvalidDataException($"samples of {8 * sample.Length} bits in this number format are not supported"),
    };

    private static Raster Straighten(Raster raster, bool premultiplied, bool inverted)
    {
        for (int y = 0; y < raster.Height; y++)
        {
            for (int x = 0; x < raster.Width; x++)
            {
                var pixel = raster.Get(x, y);
                float alpha = premultiplied && pixel[raster.Channels - 1] > 0 ? pixel[raster.Channels - 1] : 1;
                for (int channel = 0; channel < raster.ColorChannels; channel++)
                {
                    pixel[channel] = inverted ? 1 - pixel[channel] / alpha : pixel[channel] / alpha;
                }

                raster.Set(x, y, pixel);
            }
        }

        return raster;
    }

    private static Raster ReadAsRgb(Tiff tiff, ImageHeader header, Photometric model)
    {
        bool grey = model is Photometric.MINISBLACK or Photometric.MINISWHITE;
        var raster = new Raster((int)header.Width, (int)header.Height, grey ? 1 : 3, PixelDepth.Bits8);
        var packed = new int[raster.Width * raster.Height];

        // Asking for the file's own orientation leaves the rows as stored.
        if (!tiff.ReadRGBAImageOriented(raster.Width, raster.Height, packed, (Orientation)header.Orientation, stopOnError: true))
        {
            throw new InvalidDataException("its pixel data is damaged, or in an unknown colour model");
        }

        for (int i = 0; i < packed.Length; i++)
        {
            var color = new Vector4(Tiff.GetR(packed[i]), Tiff.GetG(packed[i]), Tiff.GetB(packed[i]), 0);
            raster.Set(i % raster.Width, i / raster.Width, color / byte.MaxValue);
        }

        return raster;
    }
}
