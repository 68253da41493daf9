using NativeSynth.Execution;

namespace NativeSynth.Codecs;

/// <summary>Reads a user's file, and turns each way in which that fails into a line that names it.</summary>
internal static class InputFile
{
    private const int StartBytes = 1 << 16;

    /// <summary>Reads a whole file. <paramref name="checkStart"/> sees the first bytes of a long one, and may refuse it early.</summary>
    public static byte[] Read(string path, Action<byte[], Stream>? checkStart = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            var start = new byte[StartBytes];
            int length = stream.ReadAtLeast(start, StartBytes, throwOnEndOfStream: false);
            if (length < StartBytes)
            {
                return start[..length];
            }

            checkStart?.Invoke(start, stream);
            return stream.CanSeek && stream.Length > 0 ? ReadAgain(stream, path) : ReadPipe(stream, start);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ when Directory.Exists(path) => "is a folder, not a file",
                UnauthorizedAccessException => "cannot be read: permission denied",
                ArgumentException => "is not a file name",
                _ => $"cannot be read: {error.Message}",
            };
            throw new InputException($"{(path.Length == 0 ? "''" : path)}: {cause}", error);
        }
    }

    private static byte[] ReadAgain(FileStream stream, string path)
    {
        if (stream.Length > Array.MaxLength)
        {
            throw new InputException($"{path}: files of more than 2 GB cannot be read; crop it, or save it compressed");
        }

        Limits.CheckMemory(stream.Length, path);
        var content = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.Position = 0;
        stream.ReadExactly(content);
        return content;
    }

    private static byte[] ReadPipe(FileStream stream, byte[] start)
    {
        using var content = new MemoryStream();
        content.Write(start);
        stream.CopyTo(content);
        return content.ToArray();
    }
}
