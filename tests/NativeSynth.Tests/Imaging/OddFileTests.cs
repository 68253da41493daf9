using System.IO.Compression;
using System.Numerics;
using static NativeSynth.Tests.Support.TiffFile;

namespace NativeSynth.Tests.Imaging;

/// <summary>Valid files that are easily misread, or taken for damaged.</summary>
public class OddFileTests : Scratch
{
    public static TheoryData<byte[], float[]> OnePixel => new()
    {
        { Of(1, 1, 4, 8, [255, 0, 51, 0], (ExtraSamples, 0)), [1, 0, 0.2f, 1] },
        { Of(1, 1, 4, 8, [255, 0, 51, 102], (ExtraSamples, 2)), [1, 0, 0.2f, 0.4f] },
        { Of(1, 1, 4, 8, [102, 0, 51, 102], (ExtraSamples, 1)), [1, 0, 0.5f, 0.4f] },
        { Of(1, 1, 3, 8, [255, 0, 51], (Photometric, 1), (ExtraSamples, 0)), [1, 0, 0.2f, 1] },
        { Of(1, 1, 3, 32, [255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 128]), [1, 0, 0.5f, 1] },
        { Of(1, 1, 1, 12, [0x80, 0x00]), [0.5f, 0.5f, 0.5f, 1] },
        { Of(1, 1, 1, 64, [1, 0, 0, 0, 0, 0, 0, 0], (SampleFormat, 2)), [1, 1, 1, 1] },
        { Of(1, 1, 4, 16, [0, 0, 255, 255, 0, 0, 0, 128], (Photometric, 5)), [0.5f, 0, 0.5f, 1] },
        { Of(1, 1, 1, 8, []), [0, 0, 0, 1] },
        { Of(1, 1, 1, 32, [], (SampleFormat, 3), (NoDataTag, "-9999")), [-9999, -9999, -9999, 1] },
        { Of(1, 1, 1, 8, new ZstdSharp.Compressor().Wrap([51]).ToArray(), (Compression, 50000)), [0.2f, 0.2f, 0.2f, 1] },
        { Bmp(40, 32, [0xFF0000, 0xFF00, 0xFF], [51, 0, 255, 0]), [1, 0, 0.2f, 1] },
        { Bmp(124, 16, [0xF800, 0x07E0, 0x1F], [0x1F, 0xF8, 0, 0]), [1, 0, 1, 1] },
        { [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 0, 51, 0, 255, 0], [1, 0, 0.2f, 1] },
        { [0, 1, 1, 7, 0, 2, 0, 24, 0, 0, 0, 0, 1, 0, 1, 0, 8, 0, 9, 9, 9, 51, 0, 255, 8], [1, 0, 0.2f, 1] },
    };

    [Theory]
    [MemberData(nameof(OnePixel))]
    public void A_pixel_reads_as_its_format_defines(byte[] file, float[] rgba) =>
        Assert.InRange(Vector4.Distance(new(rgba), Raster.Decode(file, "odd").GetRgba(0, 0)), 0, 0.003);

    [Fact]
    public void An_extra_band_is_kept_and_those_left_out_are_named()
    {
        var copy = Raster.Decode(Raster.Decode(Of(1, 1, 4, 8, [1, 2, 3, 4], (ExtraSamples, 0)), "four").Encoded(ImageFormat.Tiff), "copy");
        Assert.Equal([1, 2, 3, 4], copy.Bytes());
        Assert.False(copy.HasAlpha);
        Assert.Matches("six.*6 bands", Assert.Single(Raster.Decode(Of(1, 1, 6, 8, new byte[6], (Photometric, 1)), "six").Warnings));
    }

    [Theory]
    [InlineData("--attrib tiff:bigtiff 1 --compression lzw")]
    [InlineData("--tile 16 16 --planarconfig separate --compression zip")]
    [InlineData("-d uint16 --compression packbits")]
    [InlineData("-d half --attrib tiff:half 1 --compression zip")]
    public void A_TIFF_from_another_program_reads_and_its_mutations_do_no_harm(string how)
    {
        var picture = Pictures.Noise(21, 19);
        picture.Save(PathOf("in.png"));
        Tool("oiiotool", ["in.png", .. how.Split(' '), "-o", "out.tif"]);
        Assert.InRange(Pictures.MeanDifference(picture, Load("out.tif")), 0, 2e-4);
        Fuzzing.Run(File.ReadAllBytes(PathOf("out.tif")), 600, file => Assert.InRange(Raster.Decode(file, "fuzzed").Channels, 1, 4));
    }

    [Fact]
    public void Mutations_of_odd_files_do_no_harm() => Assert.All(OnePixel, row =>
        Fuzzing.Run((byte[])row[0], 300, file => Assert.InRange(Raster.Decode(file, "fuzzed").Channels, 1, 4)));

    [Fact]
    public void A_JPEG_without_its_end_marker_is_whole()
    {
        byte[] file = Pictures.Sample("garden").Encoded(ImageFormat.Jpeg);
        Pictures.AssertSame(Raster.Decode(file, "whole"), Raster.Decode(file[..^2], "open"));
    }

    [Fact]
    public void What_cannot_be_read_is_named_and_not_called_damaged()
    {
        string message = Pictures.Refusal(() => Raster.Decode(Of(1, 1, 1, 8, [0], (Compression, 34887)), "dem.tif"));
        Assert.Matches("^dem.tif: .*LERC.*save", message);
        Assert.DoesNotContain("damaged", message);
        Assert.Contains("40000x40000", Pictures.Refusal(() => Raster.Decode(Of(40000, 40000, 1, 8, [0]), "vast.tif")));
    }

    [Fact]
    public void An_npz_is_a_field_if_it_holds_one_array()
    {
        string array = Pictures.SamplePath("fields/waves.npy");
        void Add(string name)
        {
            using var archive = ZipFile.Open(PathOf("field.npz"), ZipArchiveMode.Update);
            archive.CreateEntryFromFile(array, name);
        }

        Add("u.npy");
        Assert.Equal(DirectionField.Load(array).Vectors, DirectionField.Load(PathOf("field.npz")).Vectors);
        Add("v.npy");
        Assert.Contains("2 arrays", Pictures.Refusal(() => DirectionField.Load(PathOf("field.npz"))));
    }

    private static byte[] Bmp(int headerSize, int bits, int[] masks, byte[] pixel)
    {
        int start = 14 + Math.Max(headerSize, 52);
        int[] numbers = [start + 4, 0, start, headerSize, 1, 1, 1 | bits << 16, 3, 4, 0, 0, 0, 0, .. masks];
        return [.. "BM"u8, .. numbers.SelectMany(BitConverter.GetBytes), .. new byte[start - 66], .. pixel];
    }
}
