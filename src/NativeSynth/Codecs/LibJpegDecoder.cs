using BitMiracle.LibJpeg.Classic;

namespace NativeSynth.Codecs;

/// <summary>
/// Decodes a JPEG without OpenCV to the same bytes as with it, so that a source map gives one picture on every package. The port of libjpeg
/// gives the planes. It has since changed how it enlarges the colour, so that is done here as libjpeg-turbo does it.
/// </summary>
internal static class LibJpegDecoder
{
    private const int Block = 8;

    /// <summary>Null for what is neither grey nor YCbCr.</summary>
    public static Raster? Decode(byte[] file)
    {
        var decoder = new jpeg_decompress_struct(new Errors());
        try
        {
            decoder.jpeg_stdio_src(new MemoryStream(file));
            decoder.jpeg_read_header(require_image: true);
            if (decoder.Jpeg_color_space is not (J_COLOR_SPACE.JCS_GRAYSCALE or J_COLOR_SPACE.JCS_YCbCr))
            {
                return null;
            }

            (decoder.Raw_data_out, decoder.Do_fancy_upsampling, decoder.Dct_method) = (true, false, J_DCT_METHOD.JDCT_ISLOW);
            decoder.jpeg_start_decompress();
            return Join(ReadPlanes(decoder), decoder.Image_width, decoder.Image_height);
        }
        catch (Exception error) when (error is IndexOutOfRangeException or NullReferenceException or ArgumentException or DivideByZeroException)
        {
            throw new InvalidDataException("it is damaged", error);
        }
    }

    private static Component[] ReadPlanes(jpeg_decompress_struct decoder)
    {
        var infos = decoder.Comp_info[..decoder.Num_components];
        int across = infos.Max(info => info.H_samp_factor), down = infos.Max(info => info.V_samp_factor);
        int bands = (decoder.Image_height + Block * down - 1) / (Block * down), columns = (decoder.Image_width + Block * across - 1) / (Block * across);
        if (Array.Exists(infos, info => across % info.H_samp_factor != 0 || down % info.V_samp_factor != 0))
        {
            throw new UnreadFeatureException("JPEG whose colour is reduced by a fraction", "save it as PNG or TIFF");
        }

        byte[][][] planes = Array.ConvertAll(infos, info => jpeg_common_struct.AllocJpegSamples(columns * Block * info.H_samp_factor, bands * Block * info.V_samp_factor));
        for (int band = 0; band < bands; band++)
        {
            byte[][][] rows = [.. planes.Zip(infos, (plane, info) => plane.AsSpan(band * Block * info.V_samp_factor, Block * info.V_samp_factor).ToArray())];
            decoder.jpeg_read_raw_data(rows, Block * down);
        }

        return [.. planes.Zip(infos, (plane, info) => new Component(plane, across / info.H_samp_factor, down / info.V_samp_factor, decoder.Image_width, decoder.Image_height))];
    }

    /// <summary>With JFIF's factors in 16 bits.</summary>
    private static Raster Join(Component[] components, int width, int height)
    {
        const int Half = 1 << 15, Grey = 128;
        var picture = new Raster(width, height, components.Length, PixelDepth.Bits8);
        static byte Level(int value) => (byte)Math.Clamp(value, 0, byte.MaxValue);
        for (int y = 0; y < height; y++)
        {
            var row = picture.Row(y);
            for (int x = 0; x < width; x++)
            {
                int luma = components[0].At(x, y);
                if (components.Length == 1)
                {
                    row[x] = (byte)luma;
                    continue;
                }

                int blue = components[1].At(x, y) - Grey, red = components[2].At(x, y) - Grey;
                row[3 * x] = Level(luma + (91881 * red + Half >> 16));
                row[3 * x + 1] = Level(luma + (Half - 22554 * blue - 46802 * red >> 16));
                row[3 * x + 2] = Level(luma + (116130 * blue + Half >> 16));
            }
        }

        return picture;
    }

    /// <summary>A plane that is so many times smaller than the picture each way.</summary>
    private sealed class Component(byte[][] rows, int across, int down, int width, int height)
    {
        private readonly int lastColumn = (width + across - 1) / across - 1, lastRow = (height + down - 1) / down - 1;

        /// <summary>A halved plane is enlarged by a triangle filter, whose rounding alternates. Any other repeats its pixels.</summary>
        public int At(int x, int y)
        {
            int column = x / across, row = y / down;
            int beside = Math.Clamp(column + 2 * (x % 2) - 1, 0, lastColumn), over = Math.Clamp(row + 2 * (y % 2) - 1, 0, lastRow);
            int Upright(int at) => 3 * rows[row][at] + rows[over][at];
            return (across, down) switch
            {
                (2, 1) when lastColumn > 1 => 3 * rows[row][column] + rows[row][beside] + 1 + x % 2 >> 2,
                (2, 2) when lastColumn > 1 => 3 * Upright(column) + Upright(beside) + 8 - x % 2 >> 4,
                (1, 2) => Upright(column) + 1 + y % 2 >> 2,
                _ => rows[row][column],
            };
        }
    }

    private sealed class Errors : jpeg_error_mgr
    {
        public override void error_exit() => throw new InvalidDataException("it is damaged");

        public override void output_message()
        {
            // Its warnings would go to the console.
        }
    }
}
