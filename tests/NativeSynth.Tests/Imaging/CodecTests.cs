using System.Numerics;
using OpenCvSharp;

namespace NativeSynth.Tests.Imaging;

public class CodecTests
{
    private static readonly Raster Smooth = Pictures.Draw(48, 32, 3, PixelDepth.Bits8, (x, y) => new Vector4(x / 48f, y / 32f, 0.3f, 0));

    public static TheoryData<ImageFormat> Formats => [.. Enum.GetValues<ImageFormat>()];

    [Theory]
    [InlineData(ImageFormat.Png, "1234", 2)]
    [InlineData(ImageFormat.Tiff, "1234", 3)]
    [InlineData(ImageFormat.Tga, "1234", 1)]
    [InlineData(ImageFormat.Bmp, "134", 1)]
    [InlineData(ImageFormat.WebP, "3", 1)]
    public void What_a_format_holds_comes_back_exactly(ImageFormat format, string channelCounts, int depths)
    {
        foreach (var (depth, channels) in Pictures.Points(depths, channelCounts.Length))
        {
            var picture = Pictures.Noise(333, 207, channelCounts[channels] - '0', (PixelDepth)depth);
            Pictures.AssertSame(picture, Raster.Decode(picture.Encoded(format), "picture"));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_kind_of_picture_can_be_written_and_looks_the_same(ImageFormat format)
    {
        foreach (var (depth, extra) in Pictures.Points(3, 4))
        {
            var picture = Pictures.Draw(48, 32, extra + 1, (PixelDepth)depth, (x, y) => extra == 1 ? new Vector4(x / 48f, 1, 0, 0) : Smooth.GetRgba(x, y));
            Assert.InRange(Pictures.MeanDifference(picture, Raster.Decode(picture.Encoded(format), "picture")), 0, 0.01);
        }
    }

    [Theory]
    [InlineData(ImageFormat.Tiff)]
    [InlineData(ImageFormat.Pfm)]
    [InlineData(ImageFormat.Exr)]
    public void Float_keeps_values_outside_zero_to_one(ImageFormat format)
    {
        var metres = Pictures.Grey(20, 10, (x, y) => 100 * x - 431.7f + y, PixelDepth.Bits32Float);
        Pictures.AssertSame(metres, Raster.Decode(metres.Encoded(format), "metres"));
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Hdr)]
    public void A_range_that_does_not_fit_is_scaled_with_a_warning(ImageFormat format)
    {
        using var stream = new MemoryStream();
        var warnings = Pictures.Grey(11, 1, (x, _) => 10 * x - 20, PixelDepth.Bits32Float).Encode(stream, format);
        Assert.Contains(warnings, warning => warning.Contains("from -20 to 80"));
        Assert.All(Raster.Decode(stream.ToArray(), "scaled").Values().Index(), pixel => Assert.Equal(pixel.Index / 10.0, pixel.Item.X, 0.005));
    }

    [Fact]
    public void WebP_warns_that_it_drops_the_colour_under_full_transparency() =>
        Assert.Single(Pictures.Draw(8, 8, 4, PixelDepth.Bits8, (x, _) => new Vector4(1, 0.5f, 0, x % 2)).Encode(new MemoryStream(), ImageFormat.WebP));

    [Fact]
    public void Lost_depth_and_alpha_are_warned_of()
    {
        using var stream = new MemoryStream();
        var warnings = Pictures.Draw(16, 16, 4, PixelDepth.Bits16, (_, _) => new Vector4(0, 0, 0, 0.5f)).Encode(stream, ImageFormat.Jpeg);
        Assert.Collection(warnings, first => Assert.Contains("16-bit", first), second => Assert.Contains("alpha", second));
        Assert.Equal(0.5, Raster.Decode(stream.ToArray(), "flat").Get(3, 3).X, 0.01);
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.Tiff)]
    [InlineData(ImageFormat.WebP)]
    [InlineData(ImageFormat.Bmp)]
    public void A_colour_profile_carries_over(ImageFormat format)
    {
        var picture = Pictures.Noise(20, 20);
        picture.Metadata = new() { IccProfile = Pictures.Noise(300, 100).Bytes() };
        var output = Synthesizer.Synthesize(Raster.Decode(picture.Encoded(format), "in")).Image;
        Assert.Equal(picture.Metadata.IccProfile, Raster.Decode(output.Encoded(format), "out").Metadata.IccProfile);
    }

    [Fact]
    public void All_eight_orientations_read_as_OpenCV_turns_them()
    {
        byte[] plain = Smooth.Encoded(ImageFormat.Jpeg);
        for (byte orientation = 1; orientation <= 8; orientation++)
        {
            byte[] exif = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
            byte[] file = [0xFF, 0xD8, 0xFF, 0xE1, 0, (byte)(exif.Length + 2), .. exif, .. plain[2..]];
            var ours = Raster.Decode(file, "turned");
            using var theirs = Cv2.ImDecode(file, ImreadModes.Color);
            Assert.Equal(orientation < 5 ? 48 : 32, ours.Width);
            Pictures.AssertSame(Raster.Decode(theirs.ImEncode(".png"), "upright"), ours);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_cut_short_is_refused(ImageFormat format)
    {
        byte[] file = Pictures.Noise(48, 32).Encoded(format);
        Assert.StartsWith("half.x: cannot be read as", Pictures.Refusal(() => Raster.Decode(file[..(file.Length / 2)], "half.x")));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Mutations_give_an_error_or_a_picture(ImageFormat format) =>
        Fuzzing.Run(Pictures.Noise(13, 9).Encoded(format), 600, file => Assert.InRange(Raster.Decode(file, "fuzzed").Channels, 1, 4));

    [Fact]
    public void A_caller_s_memory_is_read_by_its_stride()
    {
        Assert.Equal([1, 2, 4, 5], Raster.FromMemory([1, 2, 3, 4, 5], 2, 2, 1, PixelDepth.Bits8, 3).Bytes());
        Assert.Contains("stride", Pictures.Refusal(() => Raster.FromMemory([1, 2, 3, 4], 2, 2, 1, PixelDepth.Bits8, 1)));
        Assert.Contains("need 5 bytes", Pictures.Refusal(() => Raster.FromMemory([1, 2, 3, 4], 2, 2, 1, PixelDepth.Bits8, 3)));
    }
}
