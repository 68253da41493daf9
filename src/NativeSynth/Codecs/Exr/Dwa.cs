using System.Runtime.InteropServices;
using System.Text;

namespace NativeSynth.Codecs.Exr;

/// <summary>DWAA and DWAB. Rules in each block say by a channel's name whether it went through a cosine transform, run lengths or plain zlib.</summary>
internal static class Dwa
{
    private const int FirstVersionWithRules = 2, NoPlace = -1;

    private enum Scheme
    {
        Plain = 0,
        Cosine = 1,
        Runs = 2,
    }

    public static void Unpack(ReadOnlySpan<byte> packed, ExrBlock block)
    {
        var reader = new ByteReader(packed, bigEndian: false);
        long version = reader.Number(8), plainLength = reader.Number(8);
        long plainBytes = reader.Number(8), acBytes = reader.Number(8), dcBytes = reader.Number(8), runBytes = reader.Number(8);
        long codedRunLength = reader.Number(8), runLength = reader.Number(8), acCount = reader.Number(8), dcCount = reader.Number(8);
        bool acIsHuffman = reader.Number(8) == 0;
        var rules = version < FirstVersionWithRules ? FirstRules() : ReadRules(reader.Take(reader.Number(2) - 2));
        Rule[] chosen = [.. block.Channels.Select(channel => rules.FindLast(rule => rule.Matches(channel)) ?? new("", channel.Type, Scheme.Plain, NoPlace, false))];

        // Squares may hang over the block's edge, and run lengths may grow what they pack.
        long most = Math.Min(int.MaxValue / 2, 8L * (block.Width + 8) * (block.Height + 8) * block.Channels.Length);
        T[] Buffer<T>(long length) => length >= 0 && length <= most ? new T[length] : throw ExrBlock.Damaged();

        byte[] plain = Buffer<byte>(plainLength), codedRuns = Buffer<byte>(codedRunLength), runs = Buffer<byte>(runLength);
        ushort[] ac = Buffer<ushort>(acCount), dc = Buffer<ushort>(dcCount);
        Zlib.Inflate(reader.Take(plainBytes), plain);
        if (acIsHuffman && acCount > 0)
        {
            Huffman.Decode(reader.Take(acBytes), ac);
        }
        else
        {
            Zlib.Inflate(reader.Take(acBytes), MemoryMarshal.AsBytes(ac.AsSpan()));
        }

        BytePacking.Unzip(reader.Take(dcBytes), MemoryMarshal.AsBytes(dc.AsSpan()));
        Zlib.Inflate(reader.Take(runBytes), codedRuns);
        BytePacking.ExpandRuns(codedRuns, runs);

        var cosines = new DwaCosines(ac, dc, block);
        CosineGroups(block.Channels, chosen).ForEach(cosines.Decode);
        ReadOnlySpan<byte> plainLeft = plain, runsLeft = runs;
        for (int channel = 0; channel < chosen.Length; channel++)
        {
            plainLeft = chosen[channel].Scheme == Scheme.Plain ? block.TakePlane(channel, plainLeft) : plainLeft;
            runsLeft = chosen[channel].Scheme == Scheme.Runs ? TakeBytePlanes(block, channel, runsLeft) : runsLeft;
        }
    }

    /// <summary>The red, green and blue of a layer were transformed together. All such groups come before the single channels.</summary>
    private static List<int[]> CosineGroups(ExrChannel[] channels, Rule[] rules)
    {
        int[] lossy = [.. Enumerable.Range(0, channels.Length).Where(channel => rules[channel].Scheme == Scheme.Cosine)];
        List<int[]> groups =
        [
            .. from layer in lossy.GroupBy(channel => channels[channel].Layer).OrderBy(layer => layer.Key, StringComparer.Ordinal)
               let triple = Enumerable.Range(0, 3).Select(place => layer.LastOrDefault(channel => rules[channel].Place == place, NoPlace)).ToArray()
               where !triple.Contains(NoPlace)
               select triple,
        ];
        return [.. groups, .. lossy.Except(groups.SelectMany(group => group)).Select(channel => new[] { channel })];
    }

    /// <summary>The first bytes of all samples come first, then the second ones.</summary>
    private static ReadOnlySpan<byte> TakeBytePlanes(ExrBlock block, int channel, ReadOnlySpan<byte> planes)
    {
        var reader = new ByteReader(planes, bigEndian: false);
        int size = block.Channels[channel].Bytes;
        for (int part = 0; part < size * block.Height; part++)
        {
            var from = reader.Take(block.Width);
            var line = block.Line(channel, part % block.Height)[(part / block.Height)..];
            for (int x = 0; x < from.Length; x++)
            {
                line[x * size] = from[x];
            }
        }

        return reader.Rest;
    }

    private static List<Rule> ReadRules(ReadOnlySpan<byte> list)
    {
        var reader = new ByteReader(list, bigEndian: false);
        List<Rule> rules = [];
        while (!reader.Rest.IsEmpty)
        {
            string suffix = Encoding.UTF8.GetString(reader.Terminated());
            int flags = (int)reader.Number(1);
            var rule = new Rule(suffix, (ExrType)reader.Number(1), (Scheme)(flags >> 2 & 3), Place: (flags >> 4) - 1, IgnoresCase: (flags & 1) != 0);
            rules.Add(Enum.IsDefined(rule.Scheme) ? rule : throw ExrBlock.Damaged());
        }

        return rules;
    }

    /// <summary>What OpenEXR did before it wrote its rules down.</summary>
    private static List<Rule> FirstRules()
    {
        string[][] byPlace = [["y", "by", "ry"], ["r", "red"], ["g", "grn", "green"], ["b", "blu", "blue"]];
        return
        [
            .. byPlace.SelectMany((names, i) => names.Select(name => new Rule(name, ExrType.Half, Scheme.Cosine, i - 1, true))),
            .. Enum.GetValues<ExrType>().Select(type => new Rule("a", type, Scheme.Runs, NoPlace, true)),
        ];
    }

    /// <summary>Its place is 0, 1 or 2 for red, green or blue.</summary>
    private sealed record Rule(string Suffix, ExrType Type, Scheme Scheme, int Place, bool IgnoresCase)
    {
        public bool Matches(ExrChannel channel) =>
            channel.Type == Type && channel.Suffix.Equals(Suffix, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }
}
