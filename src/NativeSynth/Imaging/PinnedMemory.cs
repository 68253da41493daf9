using System.Runtime.InteropServices;

namespace NativeSynth.Imaging;

/// <summary>The arrays behind pictures. They never move, so hot loops and OpenCV can keep pointers into them.</summary>
internal static unsafe partial class PinnedMemory
{
    private const int HugePage = 2 << 20, WantsHugePages = 14, NotNeeded = 4;

    /// <summary>From this size on, an array takes memory only as it is written.</summary>
    private const int Vast = 64 << 20;

    /// <summary>A zeroed array. A large one asks Linux for huge pages, since faulting in small ones can take a quarter of a job.</summary>
    public static T[] Allocate<T>(int length) where T : unmanaged
    {
        // The collector clears memory that it has used before, which would bring back all of what was released.
        bool isLazy = OperatingSystem.IsLinux() && (long)length * sizeof(T) >= Vast;
        var array = isLazy
            ? GC.AllocateUninitializedArray<T>(length, pinned: true)
            : GC.AllocateArray<T>(length, pinned: true);
        AdviseOn<T>(array, WantsHugePages);
        if (isLazy)
        {
            int end = AdviseOn<T>(array, NotNeeded) ? HugePage / sizeof(T) + 1 : length;
            array.AsSpan(0, end).Clear();
            array.AsSpan(length - end).Clear();
        }

        return array;
    }

    /// <summary>
    /// Gives a large part of such an array back to Linux, after which any of its elements may be zero. The collector
    /// might not come to it until the job's peak has passed.
    /// </summary>
    public static void Release<T>(Span<T> part) where T : unmanaged => AdviseOn(part, NotNeeded);

    /// <summary>Only for the huge pages that lie wholly inside it. False if the advice was not taken.</summary>
    private static bool AdviseOn<T>(Span<T> part, int advice) where T : unmanaged
    {
        fixed (T* start = part)
        {
            long first = (long)start + HugePage - 1 & -HugePage, end = (long)(start + part.Length) & -HugePage;
            return first < end && OperatingSystem.IsLinux() && Advise((nint)first, (nint)(end - first), advice) == 0;
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
