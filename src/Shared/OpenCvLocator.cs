using System.Runtime.InteropServices;

namespace NativeSynth;

/// <summary>
/// NativeAOT does not look for a library beside its own binary. The front ends do it for OpenCV; the library cannot,
/// because a .NET host may have a resolver of its own.
/// </summary>
internal static unsafe partial class OpenCvLocator
{
    private const string FileName = "libOpenCvSharpExtern.so";

    public static void Install()
    {
        if (OperatingSystem.IsLinux() && !System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeCompiled && OwnFolder() is { } folder)
        {
            NativeLibrary.SetDllImportResolver(typeof(OpenCvSharp.Cv2).Assembly, (name, _, _) =>
                name == "OpenCvSharpExtern"
                    && new[] { folder, Path.Combine(folder, "..", "lib") }.Select(place => Path.Combine(place, FileName)).FirstOrDefault(File.Exists) is { } path
                    ? NativeLibrary.Load(path)
                    : 0);
        }
    }

    /// <summary>The loader knows a shared library's path, but only the name by which an executable was called.</summary>
    private static string? OwnFolder()
    {
#if SHARED_LIBRARY
        string? path = FindAddress((nint)(delegate* unmanaged<void>)&Landmark, out var info) != 0 ? Marshal.PtrToStringUTF8(info.FileName) : null;
        path = path is null || Path.IsPathRooted(path) ? path : MappedAt(info.FileBase) ?? path;
#else
        string? path = Environment.ProcessPath;
#endif
        return path is null ? null : Path.GetDirectoryName(StagedFile.Resolve(path));
    }

#if SHARED_LIBRARY
    private const string Mappings = "/proc/self/maps";

    /// <summary>The loader keeps a relative path as it was given, and the working folder may have changed since.</summary>
    private static string? MappedAt(nint start) => File.Exists(Mappings)
        ? File.ReadLines(Mappings).Where(line => line.StartsWith($"{start:x8}-", StringComparison.Ordinal)).Select(line => line[line.IndexOf('/')..]).FirstOrDefault()
        : null;

    [UnmanagedCallersOnly]
    private static void Landmark()
    {
        // Only its address matters.
    }

    [LibraryImport("libc.so.6", EntryPoint = "dladdr")]
    private static partial int FindAddress(nint address, out AddressInfo info);

    [StructLayout(LayoutKind.Sequential)]
    private struct AddressInfo
    {
        public nint FileName, FileBase, SymbolName, SymbolAddress;
    }
#endif
}
