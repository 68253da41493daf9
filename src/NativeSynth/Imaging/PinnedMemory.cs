using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NativeSynth.Imaging;

/// <summary>The arrays behind pictures. They never move, so hot loops and OpenCV can keep pointers into them.</summary>
internal static unsafe partial class PinnedMemory
{
    private const int HugePage = 2 << 20, WantsHugePages = 14;

    /// <summary>A zeroed array. A large one asks Linux for huge pages, since faulting in small ones can take a quarter of a job.</summary>
    public static T[] Allocate<T>(int length) where T : unmanaged
    {
        var array = GC.AllocateArray<T>(length, pinned: true);
        long start = (long)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
        long first = start + HugePage - 1 & -HugePage, end = start + (long)length * sizeof(T) & -HugePage;
        if (first < end && OperatingSystem.IsLinux())
        {
            // It is only advice, so a refusal does not matter.
            _ = Advise((nint)first, (nint)(end - first), WantsHugePages);
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
