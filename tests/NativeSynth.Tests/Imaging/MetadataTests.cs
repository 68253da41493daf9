using System.Numerics;
using static NativeSynth.Tests.Support.TiffFile;

namespace NativeSynth.Tests.Imaging;

public class MetadataTests : Scratch
{
    private static readonly Raster Hole = Pictures.Mask(64, 64, (x, y) => x is > 25 and < 38 && y is > 25 and < 38);

    [Theory]
    [InlineData("jpg")]
    [InlineData("tif")]
    public void An_edit_keeps_what_the_file_says_and_a_new_texture_its_resolution(string type)
    {
        Pictures.Noise(64, 64).Save(PathOf("plain.png"));
        Tool("oiiotool", "plain.png", "--attrib", "Make", "Pinhole", "--attrib:type=float", "XResolution", "300", "--attrib:type=float", "YResolution", "300",
            "--attrib", "ResolutionUnit", "in", "-o", $"in.{type}");
        string Told(SynthesisResult result)
        {
            Assert.Empty(result.Image.Save(PathOf($"out.{type}")));
            return Tool("oiiotool", "--info", "-v", $"out.{type}");
        }

        var picture = Load($"in.{type}");
        Assert.All([Told(Synthesizer.Fill(picture, Hole)), Told(Synthesizer.Tile(picture))], told => Assert.Matches("(?s)Pinhole.*XResolution: 300", told));
        Assert.Matches("(?s)^(?!.*Pinhole).*XResolution: 300", Told(Synthesizer.Synthesize(picture)));
    }

    [Fact]
    public void A_PNG_keeps_its_gamma_and_text_and_a_format_without_room_warns()
    {
        var picture = Pictures.Noise(64, 64);
        picture.Metadata = new() { ColorChunks = [("gAMA", [0, 1, 0x86, 0xA0])], Texts = [("Title", "Écorce")] };
        var filled = Synthesizer.Fill(Raster.Decode(picture.Encoded(), "in"), Hole).Image;
        filled.Save(PathOf("out.png"));
        Assert.Matches("Gamma: 1\n", Tool("oiiotool", "--info", "-v", "out.png"));
        Assert.Equal([("Title", "Écorce")], Load("out.png").Metadata.Texts);
        Assert.NotEmpty(filled.Save(PathOf("out.tga")));
    }

    [Fact]
    public void A_JPEG_is_saved_no_worse_than_it_came()
    {
        Pictures.Noise(64, 64).Save(PathOf("in.jpg"), new() { Quality = 100 });
        Load("in.jpg").Save(PathOf("out.jpg"));
        Assert.InRange(Pictures.MeanDifference(Load("in.jpg"), Load("out.jpg")), 0, 0.7 / 255);
        Load("in.jpg").Save(PathOf("small.jpg"), new() { Quality = 30 });
        Assert.InRange(new FileInfo(PathOf("small.jpg")).Length, 0, new FileInfo(PathOf("out.jpg")).Length / 4);
    }

    [Fact]
    public void Nodata_is_never_terrain_and_an_edit_keeps_its_place_on_the_earth()
    {
        double[] scale = [30.5, 30.5, 0];
        var heights = Pictures.Grey(64, 64, (x, y) => x < 20 && y < 40 ? -9999 : 500 + 9 * MathF.Sin(x / 3f) * MathF.Cos(y / 4f), PixelDepth.Bits32Float);
        var terrain = Raster.Decode(Of(64, 64, 1, 32, heights.Bytes(), (SampleFormat, 3), (NoDataTag, "-9999"), (PixelScale, scale)), "dem");
        Assert.All(Synthesizer.Synthesize(terrain).Image.Values(), value => Assert.InRange(value.X, 485, 515));
        Assert.All(Synthesizer.Tile(terrain).Image.Values().Where(value => value.X != -9999), value => Assert.InRange(value.X, 485, 515));

        var filled = Synthesizer.Fill(terrain, Hole).Image;
        Assert.Equal(20 * 40, filled.Values().Count(value => value.X < 485));
        byte[] file = filled.Encoded(ImageFormat.Tiff);
        Assert.Equal(-9999, Raster.Decode(file, "out").Metadata.NoData);
        Assert.True(file.AsSpan().IndexOf([.. scale.SelectMany(BitConverter.GetBytes)]) > 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_normal_map_of_two_channels_turns_only_those(float blue)
    {
        var normals = Pictures.Draw(64, 64, 3, PixelDepth.Bits8, (x, _) => new Vector4(0.8f + x % 2 / 255f, 0.5f, blue, 0));
        var turned = Synthesizer.Synthesize(Pictures.Noise(64, 64), new() { Rotate = true }).Map.Apply(normals, new() { Normals = NormalConvention.OpenGl });
        Assert.Contains(turned.Values(), value => value.Y > 0.75f);
        Assert.All(turned.Values(), value =>
        {
            Assert.Equal(blue, value.Z);
            Assert.Equal(0.3, double.Hypot(value.X - 0.5, value.Y - 0.5), 0.012);
        });
    }
}
