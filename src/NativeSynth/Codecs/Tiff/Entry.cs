using System.Buffers.Binary;
using System.Text;

namespace NativeSynth.Codecs.Tiff;

internal enum FieldType : ushort
{
    Byte = 1,
    Ascii = 2,
    Short = 3,
    Long = 4,
    Rational = 5,
    Undefined = 7,
    Long8 = 16,
}

/// <summary>One field of a directory, with its values in little-endian order.</summary>
internal sealed record Entry(FieldType Type, byte[] Data)
{
    /// <summary>The directory that this entry points to, such as EXIF's.</summary>
    public TiffDirectory? Child { get; init; }

    /// <summary>Where its values lay in the file.</summary>
    public long Position { get; init; }

    public int Count => Data.Length / SizeOf(Type);

    public string Text => Encoding.UTF8.GetString(Data).TrimEnd('\0');

    public long this[int index] => new ByteReader(Data.AsSpan(index * SizeOf(Type)), bigEndian: false).Number(SizeOf(Type));

    /// <summary>The bytes of one value, or 0 for a type that no specification has.</summary>
    public static int SizeOf(FieldType type) => (int)type switch { 1 or 2 or 6 or 7 => 1, 3 or 8 => 2, 4 or 9 or 11 or 13 => 4, 5 or 10 or 12 or 16 or 17 or 18 => 8, _ => 0 };

    public static Entry Of(FieldType type, params IEnumerable<long> values) => new(type, [.. values.SelectMany(value => ByteWriter.Little(value, SizeOf(type)))]);

    public static Entry Of(string text) => new(FieldType.Ascii, [.. Encoding.UTF8.GetBytes(text), 0]);

    public static Entry Fraction(double value)
    {
        // A PNG's pixels per metre are never a whole number per inch, but are meant as one.
        long parts = Math.Abs(value - Math.Round(value)) < 0.013 && value >= 1 ? 1 : 1000;
        return new(FieldType.Rational, [.. ByteWriter.Little((long)Math.Min(uint.MaxValue, Math.Round(value * parts)), 4), .. ByteWriter.Little(parts, 4)]);
    }

    public double AsFraction() => Type == FieldType.Rational
        ? (double)BinaryPrimitives.ReadUInt32LittleEndian(Data) / BinaryPrimitives.ReadUInt32LittleEndian(Data.AsSpan(4))
        : this[0];
}
