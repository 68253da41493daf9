using NativeSynth.Kernels;

namespace NativeSynth.Tests.Kernels;

public class ManagedKernelTests
{
    private readonly ManagedKernels managed = new();
    private readonly OpenCvKernels openCv = new();
    private readonly Plane<byte> gravel = Pictures.Sample("gravel").ToPlane();

    [Fact]
    public void Bilateral_is_within_one_level_of_OpenCV() =>
        Assert.InRange(managed.Bilateral(gravel, 2, 10).Data.Zip(openCv.Bilateral(gravel, 2, 10).Data, (a, b) => Math.Abs(a - b)).Max(), 0, 1);

    [Fact]
    public void Canny_finds_the_edges_that_OpenCV_finds()
    {
        byte[] ours = managed.Canny(gravel, 80, 240).Data, theirs = openCv.Canny(gravel, 80, 240).Data;
        Assert.InRange(theirs.Count(value => value != 0), 3000, 30000);
        Assert.InRange(ours.Zip(theirs).Count(pair => pair.First != pair.Second), 0, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(200)]
    public void Distances_equal_an_exhaustive_search(int count)
    {
        var random = new Random(count);
        var points = Enumerable.Range(0, count).Select(_ => (X: random.Next(53), Y: random.Next(41))).ToHashSet();
        var marks = Pictures.PlaneOf(53, 41, (x, y) => points.Contains((x, y)) ? Masks.On : (byte)0);
        var (ours, theirs, ourNearest, theirNearest) = (managed.Distance(marks), openCv.Distance(marks), managed.Nearest(marks), openCv.Nearest(marks));
        foreach (var (x, y) in Pictures.Points(53, 41))
        {
            double least = points.Min(point => double.Hypot(point.X - x, point.Y - y));
            double To(int index) => marks.Data[index] == 0 ? double.NaN : double.Hypot(index % 53 - x, index / 53 - y);
            Assert.All([ours[x, y], theirs[x, y], To(ourNearest[x, y])], distance => Assert.Equal(least, distance, 1e-3));

            // OpenCV's labels come from a 5x5 chamfer, which is a few percent off.
            Assert.InRange(To(theirNearest[x, y]), least - 1e-6, least * 1.04 + 1e-6);
        }
    }

    [Fact]
    public void With_no_marks_nothing_is_near() => Assert.All<IImageKernels>([managed, openCv], kernels =>
    {
        Assert.Equal(-1, kernels.Nearest(new Plane<byte>(9, 5))[4, 2]);
        Assert.True(kernels.Distance(new Plane<byte>(9, 5))[4, 2] > 11);
    });

    [Theory]
    [InlineData(1, PixelDepth.Bits8)]
    [InlineData(3, PixelDepth.Bits8)]
    [InlineData(3, PixelDepth.Bits16)]
    public void Remap_is_within_one_level_of_OpenCV(int channels, PixelDepth depth)
    {
        var (source, random) = (Pictures.Noise(20, 15, channels, depth), new Random(3));
        FinePoint[] points = [.. Enumerable.Range(0, 500).Select(_ => new FinePoint(random.Next(19 * 32), random.Next(14 * 32)))];
        Raster ours = source.Blank(500, 1), theirs = source.Blank(500, 1);
        managed.Remap(source, points, ours.Row(0));
        openCv.Remap(source, points, theirs.Row(0));
        Assert.InRange(ours.Values().Zip(theirs.Values(), (a, b) => Math.Abs(a.X - b.X)).Max(), 0, depth == PixelDepth.Bits8 ? 1.01 / 255 : 1.01 / 65535);
    }

    [Fact]
    public void A_failure_to_load_names_the_missing_library_and_the_cures()
    {
        string message = OpenCvRuntime.Explain(new DllNotFoundException(
            "/app/OpenCvSharpExtern.so: cannot open shared object file: No such file\nlibgtk-3.so.0: cannot open shared object file: No such file"));
        Assert.All(["libgtk-3.so.0", "libgtk-3-0", "`Kernels`"], word => Assert.Contains(word, message));
    }
}
