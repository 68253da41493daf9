using System.Numerics;

namespace NativeSynth.Tests.Imaging;

/// <summary>OpenImageIO writes the files, and tells what is in them by way of a float TIFF.</summary>
public class ExrTests : Scratch
{
    public static TheoryData<string> Compressions =>
        ["none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a", "dwaa", "dwab"];

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Every_layout_reads_as_in_OpenImageIO(string compression)
    {
        (int Channels, string Options)[] layouts =
        [
            (1, "-d half --scanline"), (3, "-d float --scanline"), (3, "-d half --tile 32 16"),
            (4, "-d half --scanline"), (1, "-d float --tile 64 64"),
        ];
        Array.ForEach([1, 3, 4], channels => Scene(channels).Save(PathOf($"in{channels}.tif")));

        // In one call, since its start takes longer than its work.
        Oiio(string.Join(' ', layouts.Select((layout, i) =>
            $"in{layout.Channels}.tif {layout.Options} --compression {compression} -o {i}.exr "
            + $"{i}.exr -d float --scanline --compression none -o {i}.tif")));
        foreach (var (i, (channels, options)) in layouts.Index())
        {
            const int TiledFlag = 2;
            double tolerance = compression.StartsWith("dwa", StringComparison.Ordinal) ? 0.01 : 1e-6;
            var (truth, ours) = (Load($"{i}.tif"), Load($"{i}.exr"));
            Assert.Equal(options.Contains("tile"), (File.ReadAllBytes(PathOf($"{i}.exr"))[5] & TiledFlag) != 0);
            Assert.Equal((truth.Width, truth.Height, channels), (ours.Width, ours.Height, ours.Channels));
            Assert.InRange(truth.Values().Zip(ours.Values(), Vector4.Distance).Max(), 0, tolerance);
        }
    }

    [Theory]
    [InlineData(1, "half")]
    [InlineData(3, "half")]
    [InlineData(3, "float")]
    [InlineData(4, "float")]
    public void What_is_written_is_ZIP_of_the_same_type_and_values(int channels, string type)
    {
        Scene(channels).Save(PathOf("in.tif"));
        Oiio($"in.tif -d {type} --compression piz -o in.exr");
        Load("in.exr").Save(PathOf("out.exr"));
        string printed = Oiio("-i:info=2 out.exr in.exr --fail 0 --warn 0 --diff");
        Assert.Matches($"(?s){channels} channel, {type} .*compression: \"zip\"", printed);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--tile 32 16")]
    public void Of_several_parts_the_finished_picture_is_taken_and_that_is_said(string layout)
    {
        Scene(3).Save(PathOf("in.tif"));
        static string Named(string pass) =>
            $"--chnames V.{pass}.R,V.{pass}.G,V.{pass}.B --attrib oiio:subimagename V.{pass}";
        Oiio($"in.tif --mulc 2 {Named("Albedo")} in.tif {Named("Combined")} --siappend {layout} -o in.exr");
        var picture = Load("in.exr");
        Pictures.AssertSame(Load("in.tif"), picture);
        Assert.EndsWith("in.exr: has 2 parts, of which V.Combined was taken", Assert.Single(picture.Warnings));
        Fuzzing.Run(File.ReadAllBytes(PathOf("in.exr")), 200, file => Raster.Decode(file, "fuzzed"));
    }

    [Theory]
    [InlineData("R,G,B,A", "-d float")]
    [InlineData("R,G,B,A", "-d half")]
    [InlineData("R,G,B,Z", "-d half -d Z=float")]
    [InlineData("N.X,N.Y,N.Z,N.W", "-d float")]
    public void An_edit_keeps_the_header_and_every_other_pixel_bit_for_bit(string names, string types)
    {
        var noise = Pictures.Noise(64, 48, 4, PixelDepth.Bits32Float);
        noise.Metadata = new() { LastChannelIsData = true };
        noise.Save(PathOf("in.tif"));
        Oiio($"in.tif --chnames {names} {types} --origin +30-20 --fullsize 200x160+0+0 "
            + "--attrib colorInteropID lin_ap1_scene "
            + "--attrib:type=float PixelAspectRatio 2 --attrib:type=int take 7 --compression zip -o in.exr");
        var hole = Pictures.Mask(64, 48, (x, y) => x is > 20 and < 40 && y is > 30 and < 40);
        Assert.Empty(Synthesizer.Fill(Load("in.exr"), hole).Image.Save(PathOf("out.exr")));
        string[] Header(string file) => [.. Oiio($"--info -v {file}").Split('\n').Where(line => line.StartsWith(' '))];
        Assert.Equal(Header("in.exr"), Header("out.exr"));
        Oiio("in.exr --crop 64x30+30-20 out.exr --crop 64x30+30-20 --fail 0 --warn 0 --diff");

        var grown = Synthesizer.Synthesize(Load("in.exr"), new() { Width = 70, Height = 70 }).Image;
        grown.Save(PathOf("new.exr"));
        Assert.Matches("(?s)^(?!.*(take|display)).*lin_ap1_scene.*PixelAspectRatio: 2", Oiio("--info -v new.exr"));
        Assert.Contains(grown.Save(PathOf("new.tif")), warning => warning.Contains("colorInteropID"));
    }

    [Fact]
    public void A_deep_file_is_refused_by_name()
    {
        byte[] file = Scene(1).Encoded(ImageFormat.Exr);
        file[5] |= 8;
        Assert.Contains("deep", Pictures.Refusal(() => Raster.Decode(file, "in.exr")));
    }

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Mutations_give_an_error_or_a_picture(string compression)
    {
        Scene(4, 40, 24).Save(PathOf("in.tif"));
        Oiio($"in.tif -d half {(compression.Length == 3 ? "--tile 32 16" : "")} --compression {compression} -o in.exr");
        Fuzzing.Run(File.ReadAllBytes(PathOf("in.exr")), 1500, file => Assert.InRange(Raster.Decode(file, "fuzzed").Channels, 1, 4));
    }

    /// <summary>Its sides are no multiples of a block, and its values leave 0 to 1.</summary>
    private static Raster Scene(int channels, int width = 101, int height = 267) => Pictures.Draw(width, height, channels, PixelDepth.Bits32Float, (x, y) =>
        new(MathF.Round(8 * MathF.Sin(x / 9f) * MathF.Cos(y / 13f)) / 6, x / 101f, y % 50 / 40f, 0.5f + x / 256f));

    private string Oiio(string arguments) => Tool("oiiotool", arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
