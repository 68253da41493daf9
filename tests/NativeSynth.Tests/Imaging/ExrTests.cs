using System.Numerics;

namespace NativeSynth.Tests.Imaging;

/// <summary>OpenImageIO writes the files, and tells what is in them by way of a float TIFF.</summary>
public class ExrTests : Scratch
{
    public static TheoryData<string> Compressions => ["none", "rle", "zips", "zip", "piz", "dwaa", "dwab"];

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Every_layout_reads_as_in_OpenImageIO(string compression)
    {
        foreach (var (channels, layout) in new[] { (1, "-d half"), (3, "-d float"), (3, "-d half --tile 32 16"), (4, "-d half"), (1, "-d float --tile 64 64") })
        {
            Scene(channels).Save(PathOf("in.tif"));
            Oiio($"in.tif {layout} --compression {compression} -o in.exr");
            Oiio("in.exr -d float -o truth.tif");
            double tolerance = compression.StartsWith("dwa", StringComparison.Ordinal) ? 0.01 : 1e-6;
            var (truth, ours) = (Load("truth.tif"), Load("in.exr"));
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
        Assert.Matches($"(?s){channels} channel, {type} .*compression: \"zip\"", Oiio("--info -v out.exr"));
        Oiio("in.exr out.exr --fail 1e-6 --diff");
    }

    [Theory]
    [InlineData("--compression pxr24", "PXR24")]
    [InlineData("-d half --compression b44", "B44")]
    [InlineData("in.tif --siappend -a", "multi-part")]
    public void What_is_not_read_is_refused_by_name(string how, string name)
    {
        Scene(3).Save(PathOf("in.tif"));
        Oiio($"in.tif {how} -o in.exr");
        string message = Pictures.Refusal(() => Load("in.exr"));
        Assert.Contains(name, message);
        Assert.DoesNotContain("damaged", message);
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
