using System.Runtime.CompilerServices;

namespace NativeSynth.Execution;

/// <summary>Random numbers as a function of seed and position, so that the order of work cannot matter.</summary>
internal static class Hash
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong seed, int a, int b = 0) => Mix(Mix(seed) ^ ((ulong)(uint)a << 32 | (uint)b));

    /// <summary>From 0 up to but not including 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Unit(ulong hash) => (int)(hash >> 40) * (1f / (1 << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(ulong hash, int count) => (int)((hash >> 32) * (ulong)count >> 32);

    /// <summary>One step of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 27) * 0x94D049BB133111EB;
        return value ^ value >> 31;
    }
}
