using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Search;

/// <summary>The eight principal components of the blocks of one size in a plane. A kd-tree is no help over raw pixels.</summary>
internal sealed class BlockBasis
{
    private const int Channels = 3;

    private readonly Vector256<float>[] axes;
    private readonly uint meanPixel;
    private readonly int width, height;

    /// <summary>Learns from the blocks at <paramref name="corners"/>, whose taps lie <paramref name="spacing"/> apart.</summary>
    public BlockBasis(int width, int height, int spacing, IReadOnlyList<(Plane<uint> Plane, int X, int Y)> corners)
    {
        (this.width, this.height) = (width, height);
        int dimensions = Channels * width * height, next = 0;
        var blocks = new float[corners.Count * dimensions];
        foreach (var (plane, x, y) in corners)
        {
            for (int i = 0; i < dimensions; i++)
            {
                blocks[next++] = GuidePixel.Channel(plane[x + i / Channels % width * spacing, y + i / Channels / width * spacing], i % Channels);
            }
        }

        var (mean, found) = PrincipalAxes.Find(blocks, dimensions, KdTree.PartLength, iterations: 6);
        axes = [.. Enumerable.Range(0, dimensions).Select(i => Vector256.Create([.. found.Select(axis => axis[i])]))];
        meanPixel = (uint)((int)mean[0] | (int)mean[1] << 8 | (int)mean[2] << 16);
    }

    public unsafe Vector256<float> Project(Plane<uint> plane, int x, int y, int spacing)
    {
        Vector256<float> first = default, second = default, third = default;
        fixed (Vector256<float>* start = axes)
        {
            var axis = start;
            for (int row = 0; row < height; row++)
            {
                byte* pixel = (byte*)(plane.Address + (y + row * spacing) * plane.Width + x);
                for (int column = 0; column < width; column++, pixel += spacing * sizeof(uint), axis += Channels)
                {
                    (first, second, third) = (first + axis[0] * pixel[0], second + axis[1] * pixel[1], third + axis[2] * pixel[2]);
                }
            }
        }

        return first + second + third;
    }

    /// <summary>What stands in for a pixel of a query that is not known.</summary>
    public uint Neutral => meanPixel;
}
