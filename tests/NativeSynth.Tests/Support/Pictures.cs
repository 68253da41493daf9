using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;

namespace NativeSynth.Tests.Support;

/// <summary>Inputs for tests, and ways to compare outputs.</summary>
internal static class Pictures
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string SamplePath(string name) => Path.Combine(Root, "samples", name);

    public static Raster Sample(string name) => Raster.Load(SamplePath(name + ".png"));

    public static Job NewJob(KernelSet kernels = KernelSet.OpenCv) => new(new SynthesisOptions { Kernels = kernels }, null, default);

    public static Plan PlanOf(Raster sample, Raster? mask = null) => PlanOf([sample], new() { SourceMasks = mask is null ? [] : [mask] });

    public static Plan PlanOf(Raster[] samples, SynthesisOptions options) => new(new SourceSet(SampleReader.Read(samples, options), 1, NewJob()), new(), NewJob());

    /// <summary>In colour, with Gaussian noise of <paramref name="sigma"/> 8-bit levels in each channel.</summary>
    public static Raster Noisy(this Raster picture, float sigma)
    {
        var random = new Random(7);
        float Normal() => sigma / 255 * MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * float.CosPi(2 * random.NextSingle());
        return Draw(picture.Width, picture.Height, 3, PixelDepth.Bits8, (x, y) => picture.GetRgba(x, y) + new Vector4(Normal(), Normal(), Normal(), 0));
    }

    public static Raster AsJpeg(this Raster picture, int quality)
    {
        using var pixels = OpenCvSharp.Cv2.ImDecode(picture.Encoded(), OpenCvSharp.ImreadModes.Color);
        return Raster.Decode(pixels.ImEncode(".jpg", [(int)OpenCvSharp.ImwriteFlags.JpegQuality, quality]), "jpeg");
    }

    public static Raster Draw(int width, int height, int channels, PixelDepth depth, Func<int, int, Vector4> pixel)
    {
        var raster = new Raster(width, height, channels, depth);
        foreach (var (x, y) in Points(width, height))
        {
            raster.Set(x, y, pixel(x, y));
        }

        return raster;
    }

    public static Raster Grey(int width, int height, Func<int, int, float> value, PixelDepth depth = PixelDepth.Bits8) =>
        Draw(width, height, 1, depth, (x, y) => new Vector4(value(x, y)));

    public static Raster Mask(int width, int height, Func<int, int, bool> on) => Grey(width, height, (x, y) => on(x, y) ? 1 : 0);

    public static Plane<T> PlaneOf<T>(int width, int height, Func<int, int, T> value) where T : unmanaged
    {
        var plane = new Plane<T>(width, height);
        foreach (var (x, y) in Points(width, height))
        {
            plane[x, y] = value(x, y);
        }

        return plane;
    }

    public static Plane<byte> ToPlane(this Raster raster) => PlaneOf(raster.Width, raster.Height, (x, y) => (byte)MathF.Round(255 * raster.Get(x, y).X));

    public static Raster Noise(int width, int height, int channels = 3, PixelDepth depth = PixelDepth.Bits8, int seed = 1)
    {
        var random = new Random(seed);
        return Draw(width, height, channels, depth, (_, _) => new Vector4(random.NextSingle(), random.NextSingle(), random.NextSingle(), random.NextSingle()));
    }

    /// <summary>Each pixel holds its own position, so applying a map to it shows where the map reads.</summary>
    public static Raster Coordinates(int width, int height) => Draw(width, height, 3, PixelDepth.Bits32Float, (x, y) => new Vector4(x, y, 0, 0));

    public static IEnumerable<(int X, int Y)> Points(int width, int height) =>
        from y in Enumerable.Range(0, height) from x in Enumerable.Range(0, width) select (x, y);

    public static IEnumerable<(int X, int Y)> Points(this Raster raster) => Points(raster.Width, raster.Height);

    public static IEnumerable<Vector4> Values(this Raster raster) => raster.Points().Select(at => raster.Get(at.X, at.Y));

    public static byte[] Bytes(this Raster raster) => [.. Enumerable.Range(0, raster.Height).SelectMany(y => raster.Row(y).ToArray())];

    public static byte[] Encoded(this Raster raster, ImageFormat format = ImageFormat.Png)
    {
        using var stream = new MemoryStream();
        raster.Encode(stream, format);
        return stream.ToArray();
    }

    public static void AssertSame(Raster expected, Raster actual)
    {
        Assert.Equal((expected.Width, expected.Height, expected.Channels, expected.Depth), (actual.Width, actual.Height, actual.Channels, actual.Depth));
        Assert.True(expected.Bytes().AsSpan().SequenceEqual(actual.Bytes()), "the pixels differ");
    }

    public static double MeanDifference(Raster a, Raster b) =>
        a.Points().Average(at => Vector4.Sum(Vector4.Abs(a.GetRgba(at.X, at.Y) - b.GetRgba(at.X, at.Y))) / 3);

    public static string Refusal(Action action) => Assert.Throws<InputException>(action).Message;

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "NativeSynth.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
