using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using NativeSynth.Codecs;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;

namespace NativeSynth.Fields;

/// <summary>NumPy's .npy and .npz, as far as a field needs it: floats, as rows by columns of angles or of vectors.</summary>
internal static partial class NumpyFile
{
    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static Plane<Vector2> Read(byte[] file, string name)
    {
        var reader = new ByteReader(file, bigEndian: false);
        reader.Take(Signature.Length);
        bool shortHeader = reader.Take(2)[0] == 1;
        string header = Encoding.Latin1.GetString(reader.Take(reader.Number(shortHeader ? 2 : 4)));
        string type = Type().Match(header).Groups[1].Value, shape = Shape().Match(header).Groups[1].Value;
        if (type is not ['<' or '>', 'f', '4' or '8'])
        {
            throw new InvalidDataException($"its type is '{type}', but a field is float32 or float64");
        }

        long[] sides = [.. shape.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(side => long.TryParse(side, out long length) ? length : -1)];
        if (sides is not ([_, _] or [_, _, 1 or 2]))
        {
            throw new InvalidDataException($"its shape is ({shape}), but a field is (rows, columns) of angles or (rows, columns, 2) of vectors");
        }

        Limits.CheckSize(sides[1], sides[0], name);
        int height = (int)sides[0], width = (int)sides[1], parts = sides is [_, _, 2] ? 2 : 1, size = type[2] - '0';
        reader.Take((long)width * height * parts * size);
        int start = reader.Position - width * height * parts * size;
        bool columnsFirst = FortranOrder().IsMatch(header);
        float Value(int x, int y, int part) =>
            ToFloat(file.AsSpan(start + size * (columnsFirst ? (part * width + x) * height + y : (y * width + x) * parts + part), size), type[0] == '>');

        var vectors = new Plane<Vector2>(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                vectors[x, y] = parts == 1 ? Rosy.AtAngle(Value(x, y, 0)) : new Vector2(Value(x, y, 0), Value(x, y, 1));
            }
        }

        return vectors;
    }

    public static byte[] OnlyArrayOf(byte[] archive, string name)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(archive, writable: false));
            ZipArchiveEntry[] arrays = [.. zip.Entries.Where(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal))];
            if (arrays is not [var array])
            {
                string listed = string.Concat(arrays.Take(8).Select(entry => $" '{Path.GetFileNameWithoutExtension(entry.Name)}'"));
                throw new InputException($"{name}: holds {arrays.Length} arrays{listed}, but a field is one; save that one with numpy.save");
            }

            Limits.CheckMemory(array.Length, $"{name}: its array");
            var content = new byte[array.Length is >= 0 and < int.MaxValue / 2 ? array.Length : throw new InvalidDataException("its array is larger than 1 GB")];
            using var stream = array.Open();
            stream.ReadExactly(content);
            return content;
        }
        catch (Exception error) when (error is IOException or NotSupportedException or ArgumentException)
        {
            throw new InvalidDataException("its archive is damaged or cut short", error);
        }
    }

    public static void Write(Plane<Vector2> vectors, Stream stream)
    {
        // The data starts at byte 128, as NumPy aligns it.
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({vectors.Height}, {vectors.Width}, 2), }}".PadRight(117) + "\n";
        stream.Write([.. Signature, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
        for (int y = 0; y < vectors.Height; y++)
        {
            stream.Write(MemoryMarshal.AsBytes(vectors.Row(y)));
        }
    }

    private static float ToFloat(ReadOnlySpan<byte> bytes, bool bigEndian) => bytes.Length == 4
        ? bigEndian ? BinaryPrimitives.ReadSingleBigEndian(bytes) : BinaryPrimitives.ReadSingleLittleEndian(bytes)
        : (float)(bigEndian ? BinaryPrimitives.ReadDoubleBigEndian(bytes) : BinaryPrimitives.ReadDoubleLittleEndian(bytes));

    [GeneratedRegex("""descr['"]\s*:\s*['"]([ -&(-~]{0,16})['"]""")]
    private static partial Regex Type();

    [GeneratedRegex("""shape['"]\s*:\s*\(([0-9, ]{0,64})\)""")]
    private static partial Regex Shape();

    [GeneratedRegex("""fortran_order['"]\s*:\s*True""")]
    private static partial Regex FortranOrder();
}
