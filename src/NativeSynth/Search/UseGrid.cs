using System.Numerics;
using System.Runtime.Intrinsics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Search;

/// <summary>The cells of the samples in which their use is counted, and how much a repeat of each would catch the eye.</summary>
internal sealed class UseGrid
{
    private const int CellsPerPatch = 12, MostCellsPerSide = 40;

    /// <summary>A cell is striking from this many deviations off the sample's mean colour, and from twice as many it counts double.</summary>
    private const float Striking = 1.5f, MostSaliency = 1;

    /// <summary>By the sample's index. One that no view shows has no cells.</summary>
    private readonly (Box Cells, int First)[] samples;

    private readonly CellSums saliency;

    public UseGrid(SourceView[] views, PatchGeometry geometry)
    {
        SourceView[] unturned = [.. views.DistinctBy(view => view.Sample.Index)];
        int longest = unturned.Max(view => Math.Max(view.Sample.Width, view.Sample.Height));
        Cell = Math.Max(2, Math.Max(Math.Max(geometry.Width, geometry.Height) / CellsPerPatch, longest / MostCellsPerSide));
        samples = new (Box, int)[unturned.Max(view => view.Sample.Index) + 1];
        int count = 0;
        foreach (var sample in unturned.Select(view => view.Sample))
        {
            var cells = new Box(sample.Origin.X, sample.Origin.Y, (sample.Width + Cell - 1) / Cell, (sample.Height + Cell - 1) / Cell);
            samples[sample.Index] = (cells, count);
            count += cells.Width * cells.Height;
        }


        // Whole vectors, whose last cells are empty.
        count += Extent.Wrap(-count, Vector256<float>.Count);
        (Areas, Weights) = (new float[count], new float[count]);
        Survey(unturned);
        saliency = new CellSums(this);
        saliency.Fill([.. Weights.Select(weight => Math.Max(0, weight - 1))]);
    }

    /// <summary>A cell's side.</summary>
    public int Cell { get; }

    /// <summary>The output is probed at every so many columns and rows.</summary>
    public int ProbeStep => Cell / 2;

    /// <summary>The usable pixels in each cell.</summary>
    public float[] Areas { get; }

    /// <summary>One for a cell like most others, and more for a striking one.</summary>
    public float[] Weights { get; }

    public int SampleCount => samples.Length;

    /// <summary>How many cells a sample has each way, and the index of its first.</summary>
    public (int Columns, int Rows, int First) Layout(int sample) => (samples[sample].Cells.Width, samples[sample].Cells.Height, samples[sample].First);

    /// <summary>A texel's place among its sample's cells.</summary>
    public Vector2 Place(Texel texel) =>
        (new Vector2(texel.Position.NearestX, texel.Position.NearestY) - new Vector2(samples[texel.Sample].Cells.X, samples[texel.Sample].Cells.Y)) / Cell;

    /// <summary>The index of the cell that a texel shows, or -1 if it is of no source.</summary>
    public int CellOf(Texel texel)
    {
        if (texel.Sample >= samples.Length)
        {
            return -1;
        }

        var sample = samples[texel.Sample];
        int x = (texel.Position.NearestX - sample.Cells.X) / Cell, y = (texel.Position.NearestY - sample.Cells.Y) / Cell;
        return (uint)x < (uint)sample.Cells.Width && (uint)y < (uint)sample.Cells.Height ? sample.First + y * sample.Cells.Width + x : -1;
    }

    /// <summary>The area of striking cells under a box of a view, weighted by how striking they are.</summary>
    public float StrikingArea(SourceView view, Box box) => saliency.Mean(view, box) * box.Width * box.Height;

    /// <summary>The probes of four quarters of each sample, at random places that wrap, so that no cell is likelier than another.</summary>
    public int[] RandomCover(ulong seed)
    {
        List<int> probes = [];
        foreach (var (sample, (cells, first)) in samples.Index())
        {
            for (int quarter = 0; quarter < 4; quarter++)
            {
                ulong random = Hash.Of(seed, sample, quarter);
                int left = Hash.Below(random, cells.Width), top = Hash.Below(Hash.Mix(random), cells.Height), columns = cells.Width / 2;
                for (int i = 0; i < columns * (cells.Height / 2); i++)
                {
                    int cell = first + (top + i / columns) % cells.Height * cells.Width + (left + i % columns) % cells.Width;
                    for (float area = Areas[cell]; 2 * area > ProbeStep * ProbeStep; area -= ProbeStep * ProbeStep)
                    {
                        probes.Add(cell);
                    }
                }
            }
        }

        return [.. probes];
    }

    private void Survey(SourceView[] views)
    {
        var colours = new Vector3[Areas.Length];
        foreach (var view in views)
        {
            int level = Math.Min(view.Levels.Length - 1, int.Log2(ProbeStep)), step = Math.Max(1, Cell / 3);
            for (int y = step / 2; y < view.Height; y += step)
            {
                for (int x = step / 2; x < view.Width; x += step)
                {
                    if (view.Usable?[x, y] != 0 && CellOf(view.ToTexel(x << FinePoint.Bits, y << FinePoint.Bits)) is >= 0 and var cell)
                    {
                        uint pixel = view.Levels[level][x >> level, y >> level];
                        colours[cell] += step * step * new Vector3(GuidePixel.Channel(pixel, 0), GuidePixel.Channel(pixel, 1), GuidePixel.Channel(pixel, 2));
                        Areas[cell] += step * step;
                    }
                }
            }
        }

        int[] seen = [.. Enumerable.Range(0, Areas.Length).Where(cell => Areas[cell] > 0)];
        var mean = colours.Aggregate(Vector3.Add) / (Areas.Sum() + 1e-6f);
        float Gap(int cell) => Vector3.Distance(colours[cell] / Areas[cell], mean);
        float deviation = MathF.Sqrt(seen.Sum(cell => Gap(cell) * Gap(cell)) / Math.Max(1, seen.Length) + 1);
        Array.ForEach(seen, cell => Weights[cell] = 1 + MostSaliency * Statistics.Ramp(Gap(cell) / deviation, Striking, 2 * Striking));
    }
}
