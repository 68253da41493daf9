using System.Runtime.InteropServices;

namespace NativeSynth.Kernels;

/// <summary>
/// The libpng and libjpeg inside OpenCV print their complaints about a damaged file, whatever its log level. Redirecting the
/// process's standard error would swallow the host's own lines, so this rebinds `stderr` for that one library, to /dev/null.
/// </summary>
internal static unsafe partial class OpenCvSilencer
{
    private const string C = "libc.so.6", Loader = "libdl.so.2";
    private const int LazyAndOnlyIfLoaded = 0x5, AskForLinkMap = 2, ReadAndWrite = 3;
    private const int RelocationsTag = 7, RelocationBytesTag = 8, BindsGlobalData = 6;

    /// <summary>Does nothing on a platform whose loader it does not know.</summary>
    public static void Install()
    {
        LinkMap* map;
        if (RuntimeInformation.ProcessArchitecture != Architecture.X64 || !OperatingSystem.IsLinux() || !NativeLibrary.TryLoad(Loader, out _)
            || Open("libOpenCvSharpExtern.so", LazyAndOnlyIfLoaded) is not (not 0 and var library) || Describe(library, AskForLinkMap, &map) != 0)
        {
            return;
        }

        nint standardError = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "stderr");
        foreach (var relocation in Relocations(map))
        {
            var slot = (nint*)(map->Base + relocation.Offset);
            if (relocation.Kind == BindsGlobalData && *slot == standardError && OpenFile("/dev/null", "we") is not 0 and var nowhere
                && Protect((nint)slot & -Environment.SystemPageSize, Environment.SystemPageSize, ReadAndWrite) == 0)
            {
                var replacement = (nint*)NativeMemory.Alloc((nuint)sizeof(nint));
                *replacement = nowhere;
                *slot = (nint)replacement;
            }
        }
    }

    private static ReadOnlySpan<Relocation> Relocations(LinkMap* map)
    {
        nint start = 0, bytes = 0;
        for (nint* entry = map->TagsAndValues; entry[0] != 0; entry += 2)
        {
            start = entry[0] == RelocationsTag ? entry[1] : start;
            bytes = entry[0] == RelocationBytesTag ? entry[1] : bytes;
        }

        // glibc has made the address absolute; other loaders leave it relative.
        return new((void*)(start < map->Base ? map->Base + start : start), (int)(bytes / sizeof(Relocation)));
    }

    [LibraryImport(Loader, EntryPoint = "dlopen", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Open(string name, int flags);

    [LibraryImport(Loader, EntryPoint = "dlinfo")]
    private static partial int Describe(nint library, int request, LinkMap** map);

    [LibraryImport(C, EntryPoint = "fopen", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint OpenFile(string path, string mode);

    [LibraryImport(C, EntryPoint = "mprotect")]
    private static partial int Protect(nint page, nint length, int access);

    [StructLayout(LayoutKind.Sequential)]
    private struct LinkMap
    {
        public nint Base, Name;
        public nint* TagsAndValues;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Relocation
    {
        public nint Offset;
        public int Kind, Symbol;
        public nint Addend;
    }
}
