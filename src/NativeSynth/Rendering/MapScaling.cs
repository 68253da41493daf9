using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Fits a map to samples of another resolution.</summary>
internal static class MapScaling
{
    public static TexelGrid Resize(TexelGrid map, int width, int height, IReadOnlyList<(int Width, int Height)> sampleSizes, Workers workers)
    {
        Limits.CheckMemory(8L * width * height, $"a map of {width}x{height}");
        var resized = TexelGrid.Allocate(new Extent(width, height, map.Extent.Tiling), sampleSizes);
        resized.IsEdit = map.IsEdit;
        resized.VoteRadius = Math.Min(TexelGrid.MaxVoteRadius, (map.VoteRadius * width + map.Width - 1) / map.Width);
        workers.ForRows(width, height, y =>
        {
            var (row, dy) = Locate(y, height, map.Height);
            var texels = resized.Row(y);
            for (int x = 0; x < width; x++)
            {
                var (column, dx) = Locate(x, width, map.Width);
                var texel = map[column, row];
                var (from, to) = (map.SampleSizes[texel.Sample], sampleSizes[texel.Sample]);
                var position = new FinePoint(Rescale(texel.Position.X, from.Width, to.Width), Rescale(texel.Position.Y, from.Height, to.Height));

                // The step is taken in the new sample's pixels, so that whole positions stay whole.
                FinePoint start = texel.Position, end = texel.Continued(dx * to.Width / from.Width, dy * to.Height / from.Height);
                texels[x] = texel.MovedTo(new FinePoint(position.X + end.X - start.X, position.Y + end.Y - start.Y), to);
            }
        });
        return resized;
    }

    /// <summary>The old pixel under a new one, and how far the new centre lies from the old.</summary>
    private static (int Index, float Offset) Locate(int index, int size, int oldSize)
    {
        double centre = (index + 0.5) * oldSize / size;
        return ((int)centre, (float)(centre - (int)centre - 0.5));
    }

    private static int Rescale(int fine, int from, int to) => (int)Math.Round((fine + FinePoint.One / 2.0) * to / from) - FinePoint.One / 2;
}
