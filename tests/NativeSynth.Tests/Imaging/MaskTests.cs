using System.Numerics;

namespace NativeSynth.Tests.Imaging;

public class MaskTests
{
    [Theory]
    [InlineData(1, PixelDepth.Bits8, 0, 1)]
    [InlineData(1, PixelDepth.Bits8, 0, 1 / 255f)]
    [InlineData(1, PixelDepth.Bits8, 0.1f, 0.4f)]
    [InlineData(1, PixelDepth.Bits8, 0, 2 / 255f)]
    [InlineData(3, PixelDepth.Bits8, 0, 1)]
    [InlineData(1, PixelDepth.Bits16, 0, 1023 / 65535f)]
    [InlineData(1, PixelDepth.Bits32Float, 0, 0.01f)]
    [InlineData(1, PixelDepth.Bits16, 0, 1)]
    [InlineData(1, PixelDepth.Bits16, 0, 1 / 65535f)]
    [InlineData(1, PixelDepth.Bits16, 0, 255 / 65535f)]
    [InlineData(1, PixelDepth.Bits32Float, 0, 255)]
    public void Any_two_levels_give_the_shape(int channels, PixelDepth depth, float off, float on) =>
        AssertShape(Pictures.Draw(70, 40, channels, depth, (x, y) => new Vector4(Inside(x, y) ? on : off)));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_shape_in_alpha_alone_counts_whatever_its_colour(float colour) =>
        AssertShape(Pictures.Draw(70, 40, 4, PixelDepth.Bits8, (x, y) => Inside(x, y) ? new Vector4(new Vector3(colour), 1) : new Vector4(1, 1, 1, 0)));

    [Fact]
    public void A_cut_out_photograph_counts_by_alpha_and_black_and_white_on_a_clear_layer_by_colour()
    {
        AssertShape(Pictures.Draw(70, 40, 4, PixelDepth.Bits8, (x, y) => new Vector4(new Vector3((x + y) % 9 / 8f), Inside(x, y) ? 1 : 0)));
        AssertShape(Pictures.Draw(70, 40, 4, PixelDepth.Bits8, (x, y) => new Vector4(new Vector3(Inside(x, y) ? 1 : 0), x < 50 ? 1 : 0)));
    }

    [Fact]
    public void Red_paint_JPEG_noise_and_soft_edges_give_the_shape()
    {
        AssertShape(Pictures.Draw(70, 40, 4, PixelDepth.Bits8, (x, y) => new Vector4(Inside(x, y) ? 1 : 0, 0, 0, 1)));
        AssertShape(Raster.Decode(Pictures.Mask(70, 40, Inside).Encoded(ImageFormat.Jpeg), "mask"));
        AssertShape(Pictures.Grey(70, 40, (x, y) => 0.5f + (12.3f - float.Hypot(x - 30, y - 20)) / 4));
    }

    [Fact]
    public void A_mask_of_one_shade_is_all_on_or_all_off()
    {
        Assert.False(Masks.Any(MaskReader.Read(Pictures.Grey(9, 9, (x, _) => x % 4 / 255f), false, "noise")));
        Assert.False(Masks.Any(MaskReader.Read(Pictures.Grey(9, 9, (_, _) => 1), true, "white")));
        Assert.False(Masks.Any(MaskReader.Read(Pictures.Grey(9, 9, (_, _) => 1 / 255f), true, "ones")));
    }

    private static bool Inside(int x, int y) => float.Hypot(x - 30, y - 20) < 12.3f;

    private static void AssertShape(Raster mask) => Assert.All([false, true], invert =>
        Assert.Equal(mask.Points().Select(at => Inside(at.X, at.Y) != invert), MaskReader.Read(mask, invert, "the mask").Pixels.ToArray().Select(value => value != 0)));
}
