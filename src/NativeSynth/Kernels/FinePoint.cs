using System.Runtime.CompilerServices;

namespace NativeSynth.Kernels;

/// <summary>A position in 32nds of a pixel, which is also the precision of OpenCV's remap.</summary>
internal readonly record struct FinePoint(int X, int Y)
{
    public const int Bits = 5, One = 1 << Bits, Fraction = One - 1;

    public bool IsWhole => ((X | Y) & Fraction) == 0;

    public int NearestX => X + One / 2 >> Bits;

    public int NearestY => Y + One / 2 >> Bits;

    public FinePoint Moved(int columns, int rows) => new(X + (columns << Bits), Y + (rows << Bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FinePoint From(float x, float y) =>
        new(float.ConvertToIntegerNative<int>(MathF.Round(x * One)), float.ConvertToIntegerNative<int>(MathF.Round(y * One)));
}
