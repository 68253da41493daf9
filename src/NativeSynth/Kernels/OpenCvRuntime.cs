using System.Text.RegularExpressions;
using NativeSynth.Imaging;
using OpenCvSharp;

namespace NativeSynth.Kernels;

/// <summary>Loads OpenCV on first use, and wraps our pinned buffers as its matrices.</summary>
internal static partial class OpenCvRuntime
{
    private static readonly Lazy<Exception?> LoadFailure = new(Load);

    /// <summary>Disposing waits for the load, since a process that ends in the middle of it could crash. A failure shows only on use.</summary>
    public static IDisposable? StartLoading() => LoadFailure.IsValueCreated ? null : new Loading(Task.Run(() => LoadFailure.Value));

    public static void Require()
    {
        if (LoadFailure.Value is { } failure)
        {
            // Its library takes a few hundred megabytes of address space, and the loader does not say that this was the cause.
            throw failure.ToString().Contains("failed to map segment", StringComparison.Ordinal)
                ? new InsufficientMemoryException("there is not enough memory to load OpenCV", failure)
                : new DllNotFoundException(Explain(failure), failure);
        }
    }

    public static unsafe Mat View(Raster raster)
    {
        var type = raster.Depth switch
        {
            PixelDepth.Bits8 => MatType.CV_8UC(raster.Channels),
            PixelDepth.Bits16 => MatType.CV_16UC(raster.Channels),
            _ => MatType.CV_32FC(raster.Channels),
        };
        return Mat.FromPixelData(raster.Height, raster.Width, type, (nint)raster.Address());
    }

    public static unsafe Mat View<T>(Plane<T> plane, MatType type) where T : unmanaged =>
        Mat.FromPixelData(plane.Height, plane.Width, type, (nint)plane.Address);

    internal static string Explain(Exception failure)
    {
        // The loader lists every path that it tried; a dependency among them is the real cause.
        string missing = MissingLibrary().Matches(failure.ToString()).Select(match => match.Groups[1].Value)
            .FirstOrDefault(name => !name.Contains("OpenCvSharpExtern", StringComparison.Ordinal)) ?? "libOpenCvSharpExtern";
        return $"OpenCV cannot be loaded, because {missing} is missing. Install it (on Debian and Ubuntu, OpenCV needs the package libgtk-3-0), "
            + "or set `Kernels` to managed and use pixels in memory, or EXR, TGA, PFM, or plain PNG or TIFF files";
    }

    private static Exception? Load()
    {
        try
        {
            Cv2.SetLogLevel(LogLevel.SILENT);
            OpenCvSilencer.Install();
            return null;
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or OpenCvSharpException)
        {
            return error;
        }
    }

    [GeneratedRegex(@"([^\s/:]+): cannot open shared object file")]
    private static partial Regex MissingLibrary();

    private sealed class Loading(Task task) : IDisposable
    {
        public void Dispose() => task.Wait();
    }
}
