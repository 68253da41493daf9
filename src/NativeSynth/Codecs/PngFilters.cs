namespace NativeSynth.Codecs;

/// <summary>Undoes PNG's five ways to predict a byte from its neighbours.</summary>
internal static class PngFilters
{
    /// <summary>Both rows start with <paramref name="step"/> zeros, a black pixel that spares the filters a special case.</summary>
    public static void Undo(byte filter, byte[] line, byte[] above, int step)
    {
        switch (filter)
        {
            case 0: break;
            case 1: AddPredictions<Left>(line, above, step); break;
            case 2: AddPredictions<Up>(line, above, step); break;
            case 3: AddPredictions<Average>(line, above, step); break;
            case 4: AddPredictions<Paeth>(line, above, step); break;
            default: throw new InvalidDataException("its pixel data is damaged");
        }
    }

    private static void AddPredictions<TFilter>(byte[] line, byte[] above, int step) where TFilter : struct, IFilter
    {
        for (int i = step; i < line.Length; i++)
        {
            line[i] += (byte)TFilter.Predict(line[i - step], above[i], above[i - step]);
        }
    }

    private interface IFilter
    {
        static abstract int Predict(int left, int up, int corner);
    }

    private readonly struct Left : IFilter
    {
        public static int Predict(int left, int up, int corner) => left;
    }

    private readonly struct Up : IFilter
    {
        public static int Predict(int left, int up, int corner) => up;
    }

    private readonly struct Average : IFilter
    {
        public static int Predict(int left, int up, int corner) => left + up >> 1;
    }

    /// <summary>Whichever neighbour is nearest to left + up - corner, without branches, since the winner cannot be predicted.</summary>
    private readonly struct Paeth : IFilter
    {
        public static int Predict(int left, int up, int corner)
        {
            int offLeft = Size(up - corner), offUp = Size(left - corner), offCorner = Size(left + up - 2 * corner);
            int other = IfNegative(offCorner - offUp, corner, up);
            return IfNegative(offUp - offLeft | offCorner - offLeft, other, left);
        }

        private static int Size(int value) => (value ^ value >> 31) - (value >> 31);

        private static int IfNegative(int test, int then, int otherwise) => otherwise ^ (then ^ otherwise) & test >> 31;
    }
}
