using System.Buffers.Binary;
using System.IO.Compression;
using NativeSynth.Codecs;

namespace NativeSynth.Tests.Imaging;

/// <summary>The PNG writer's own parts of zlib's format, against zlib.</summary>
public class DeflateTests
{
    private static readonly Dictionary<string, Func<Random, int>> Sources = new()
    {
        ["noise"] = random => random.Next(256),
        ["a filtered photograph"] = random => random.Next(20) - random.Next(20),
        ["white"] = _ => 255,

        // Each value is half as likely as the one before, which asks for codes longer than deflate allows.
        ["skewed"] = random => int.TrailingZeroCount(random.Next()),
    };

    public static TheoryData<string> Kinds => [.. Sources.Keys];

    private static IEnumerable<int> Lengths => [.. Enumerable.Range(1, 70), 4099, 400_003];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Literal_blocks_follow_each_other_and_inflate_to_what_was_given(string kind)
    {
        byte[][] strips = [.. Lengths.Select(length => Bytes(kind, length))];
        using var inflater = new DeflateStream(new MemoryStream([.. strips.SelectMany(Packed), 0x03, 0x00]), CompressionMode.Decompress);
        using var inflated = new MemoryStream();
        inflater.CopyTo(inflated);
        Assert.Equal([.. strips.SelectMany(strip => strip)], inflated.ToArray());
    }

    [Fact]
    public void A_literal_block_is_close_to_the_entropy()
    {
        byte[] data = Bytes("a filtered photograph", 1 << 17);
        double bits = data.CountBy(value => value).Sum(count => count.Value * Math.Log2((double)data.Length / count.Value));
        Assert.InRange(8 * Packed(data).Length / bits, 1, 1.015);
    }

    [Fact]
    public void Flat_stretches_are_left_to_zlib()
    {
        byte[] photograph = Bytes("a filtered photograph", 1 << 17);
        Assert.True(LiteralBlock.Suits(photograph));
        Assert.False(LiteralBlock.Suits([.. photograph, .. new byte[photograph.Length / 20]]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_checksums_of_two_parts_add_up_to_that_of_the_whole(string kind)
    {
        foreach (byte[] data in Lengths.Select(length => Bytes(kind, length)))
        {
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.NoCompression))
            {
                zlib.Write(data);
            }

            var checksum = Adler.Of(data.AsSpan(..(data.Length / 5))).Then(Adler.Of(data.AsSpan(data.Length / 5)));
            Assert.Equal(BinaryPrimitives.ReadUInt32BigEndian(packed.ToArray().AsSpan(^4)), checksum.Value);
        }
    }

    private static byte[] Bytes(string kind, int length)
    {
        var random = new Random(length);
        return [.. Enumerable.Range(0, length).Select(_ => (byte)Sources[kind](random))];
    }

    private static byte[] Packed(byte[] data)
    {
        byte[] packed = new byte[LiteralBlock.MostBytes(data.Length)];
        return packed[..LiteralBlock.Write(data, packed)];
    }
}
