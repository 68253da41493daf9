namespace NativeSynth.Tests.Support;

internal static class Fuzzing
{
    /// <summary>Feeds seeded mutations of a good file to a parser. It may accept one or refuse it clearly; nothing else.</summary>
    public static void Run(byte[] good, int rounds, Action<byte[]> parse)
    {
        var random = new Random(good.Length);
        int refused = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] file = round % 5 == 0 ? good[..random.Next(good.Length)] : [.. good];
            for (int edits = round % 5; edits > 0; edits--)
            {
                // Headers lie at the start, and a TIFF's at the end.
                int near = random.Next(Math.Min(file.Length, 160));
                file[random.Next(3) switch { 0 => near, 1 => file.Length - 1 - near, _ => random.Next(file.Length) }] = (byte)(random.Next(4) == 0 ? 0 : random.Next(256));
            }

            try
            {
                parse(file);
            }
            catch (InputException error)
            {
                Assert.StartsWith("fuzzed", error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, rounds / 10, rounds);
    }
}
