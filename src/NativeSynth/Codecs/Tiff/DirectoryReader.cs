namespace NativeSynth.Codecs.Tiff;

/// <summary>Reads the directories of a TIFF, a BigTIFF or an EXIF block, in either byte order. No offset or count is trusted.</summary>
internal sealed class DirectoryReader
{
    private const int BigTiffVersion = 43, DeepestNesting = 2;

    private readonly Stream file;
    private readonly bool isBigEndian;
    private readonly int word;

    /// <summary>Fields may all point at the same bytes, so together they get no more than the file has.</summary>
    private long allowance;

    public DirectoryReader(Stream file)
    {
        (this.file, allowance) = (file, Math.Min(2 * file.Length, Array.MaxLength));
        isBigEndian = Bytes(0, 1)[0] == 'M';
        word = Number(2, 2) == BigTiffVersion ? 8 : 4;
    }

    public static TiffDirectory FirstOf(byte[] file) => new DirectoryReader(new MemoryStream(file, writable: false)).First();

    public TiffDirectory First() => Read(Number(word, word), 0);

    public TiffDirectory? After(TiffDirectory directory) => Number(directory.LinkPosition, word) is not 0 and var next ? Read(next, 0) : null;

    private TiffDirectory Read(long position, int nesting)
    {
        int countBytes = word == 8 ? 8 : 2, entryBytes = 4 + 2 * word;
        long count = Math.Clamp(Number(position, countBytes), 0, ushort.MaxValue);
        byte[] table = Bytes(position + countBytes, count * entryBytes);
        var directory = new TiffDirectory { IsBigEndian = isBigEndian, LinkPosition = position + countBytes + table.Length };
        var reader = new ByteReader(table, isBigEndian);
        for (int i = 0; i < count; i++)
        {
            var (tag, type) = ((Tag)reader.Number(2), (FieldType)reader.Number(2));
            long values = reader.Number(word), inlineAt = position + countBytes + reader.Position, offset = reader.Number(word);
            long length = Math.Clamp(values, 0, int.MaxValue) * Entry.SizeOf(type);
            try
            {
                if (length > 0 && !directory.ContainsKey(tag))
                {
                    directory[tag] = WithChild(tag, ReadEntry(type, length <= word ? inlineAt : offset, length), nesting);
                }
            }
            catch (InvalidDataException)
            {
                // A field that leads nowhere is left out. Whoever needs it finds it missing.
            }
        }

        return directory;
    }

    private Entry ReadEntry(FieldType type, long position, long length)
    {
        byte[] data = Bytes(position, length);
        int unit = (int)type is 5 or 10 ? 4 : Entry.SizeOf(type);
        for (int at = 0; isBigEndian && unit > 1 && at < data.Length; at += unit)
        {
            data.AsSpan(at, unit).Reverse();
        }

        return new Entry(type, data) { Position = position };
    }

    private Entry WithChild(Tag tag, Entry entry, int nesting) => tag is not (Tag.ExifDirectory or Tag.GpsDirectory or Tag.InteropDirectory) ? entry
        : nesting < DeepestNesting ? entry with { Child = Read(entry[0], nesting + 1) }
        : throw new InvalidDataException("its directories form a loop");

    private long Number(long position, int size) => new ByteReader(Bytes(position, size), isBigEndian).Number(size);

    private byte[] Bytes(long position, long length)
    {
        if (position < 0 || length > file.Length - position || length > allowance)
        {
            throw new InvalidDataException("its header is damaged or cut short");
        }

        var bytes = new byte[length];
        (file.Position, allowance) = (position, allowance - length);
        file.ReadExactly(bytes);
        return bytes;
    }
}
