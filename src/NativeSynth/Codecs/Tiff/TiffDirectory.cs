using static NativeSynth.Codecs.ByteWriter;

namespace NativeSynth.Codecs.Tiff;

/// <summary>A list of tagged fields, which a TIFF, a BigTIFF and an EXIF block all consist of.</summary>
internal sealed class TiffDirectory : SortedDictionary<Tag, Entry>
{
    public bool IsBigEndian { get; init; }

    /// <summary>Where the link to the next directory lay.</summary>
    public long LinkPosition { get; set; }

    public static int HeaderBytes(bool isBig) => isBig ? 16 : 8;

    public static byte[] Header(long directoryAt, bool isBig) => isBig ? [.. "II+\0"u8, 8, 0, 0, 0, .. Little(directoryAt, 8)] : [.. "II*\0"u8, .. Little(directoryAt, 4)];

    public long Number(Tag tag, long fallback = 0) => TryGetValue(tag, out var entry) ? entry[0] : fallback;

    public long[] Numbers(Tag tag) => TryGetValue(tag, out var entry) ? [.. Enumerable.Range(0, entry.Count).Select(index => entry[index])] : [];

    public byte[]? Bytes(Tag tag) => this.GetValueOrDefault(tag)?.Data;

    public TiffDirectory Only(Func<Tag, bool> keeps) => new TiffDirectory().With(this.Where(field => keeps(field.Key)));

    /// <summary>Adds the fields that it lacks.</summary>
    public TiffDirectory With(IEnumerable<KeyValuePair<Tag, Entry>> fields)
    {
        foreach (var (tag, entry) in fields)
        {
            this.TryAdd(tag, entry);
        }

        return this;
    }

    /// <summary>With a header of its own, as EXIF is stored. Null if it is empty.</summary>
    public byte[]? ToBlock() => Count == 0 ? null : [.. Header(HeaderBytes(false), false), .. Encode(HeaderBytes(false), false)];

    /// <summary>The directory, and after it the values that it points to, for a place in a little-endian file.</summary>
    public byte[] Encode(long position, bool isBig)
    {
        int word = isBig ? 8 : 4, countBytes = isBig ? 8 : 2;
        long valuesAt = position + countBytes + Count * (4 + 2 * word) + word;
        using MemoryStream table = new(), values = new();
        table.Write(Little(Count, countBytes));
        foreach (var (tag, entry) in this)
        {
            long next = valuesAt + values.Length;
            var (type, count) = entry.Child is null ? (entry.Type, entry.Count) : (isBig ? FieldType.Long8 : FieldType.Long, 1);
            table.Write([.. Little((int)tag, 2), .. Little((int)type, 2), .. Little(count, word)]);
            if (entry.Child is null && entry.Data.Length <= word)
            {
                table.Write([.. entry.Data, .. new byte[word - entry.Data.Length]]);
                continue;
            }

            table.Write(Little(next, word));
            values.Write(entry.Child?.Encode(next, isBig) ?? entry.Data);
            values.Write(new byte[values.Length % 2]);
        }

        table.Write(new byte[word]);
        values.WriteTo(table);
        return table.ToArray();
    }
}
