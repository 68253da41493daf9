using System.Numerics;
using NativeSynth.Kernels;

namespace NativeSynth.Tests.Kernels;

public class SortingNetworkTests
{
    /// <summary>A network that sorts every row of zeros and ones sorts anything.</summary>
    [Fact]
    public void Nine_zeros_and_ones_come_out_in_order_in_each_channel()
    {
        for (int bits = 0; bits < 1 << 9; bits++)
        {
            Vector4[] given = [.. Enumerable.Range(0, 9).Select(i => new Vector4(bits >> i & 1, ~bits >> i & 1, i, -i))], sorted = [.. given];
            SortingNetwork.SortNine(sorted);
            Assert.All(Enumerable.Range(0, 4), channel => Assert.Equal(given.Select(value => value[channel]).Order(), sorted.Select(value => value[channel])));
        }
    }
}
