namespace NativeSynth.Codecs;

internal static class ByteWriter
{
    public static byte[] Little(long value, int size) => [.. Enumerable.Range(0, size).Select(place => (byte)(value >> 8 * place))];

    public static byte[] Big(long value, int size) => [.. Enumerable.Range(0, size).Select(place => (byte)(value >> 8 * (size - 1 - place)))];
}
