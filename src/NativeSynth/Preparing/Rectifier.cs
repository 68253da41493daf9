using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Rendering;

namespace NativeSynth.Preparing;

/// <summary>
/// Resamples a picture through a projection, tile by tile. A tile is first sampled on a grid that is at least as fine as the picture is there,
/// so that nothing aliases, and that grid is then filtered down along the output's own axes.
/// </summary>
internal sealed class Rectifier(LinearLight source, Homography projection, NormalTurner? turner, Raster output)
{
    private const int TileSide = 96, LanczosLobes = 3;

    /// <summary>A reduction by less than this needs no filter, which would blur more than aliasing could harm.</summary>
    private const float Unreduced = 1.1f;

    /// <summary>The picture is reduced beforehand until about so many of its pixels span an output pixel, and no more than so many along the other axis.</summary>
    private const float FewestFinePixels = 3, MostFinePixels = 16;

    public static void Nearest(Raster source, Homography projection, Raster output, Job job) => job.ForRows(output.Width, output.Height, y =>
    {
        for (int x = 0; x < output.Width; x++)
        {
            var (fromX, fromY) = projection.PixelAt(x + 0.5, y + 0.5, source);
            source.Row(fromY).Slice(fromX * source.PixelBytes, source.PixelBytes).CopyTo(output.Row(y)[(x * source.PixelBytes)..]);
        }
    });

    public void Run(Job job)
    {
        int across = (output.Width + TileSide - 1) / TileSide, count = across * ((output.Height + TileSide - 1) / TileSide);
        job.BeginStage(1, count);
        job.For(count, () => new Scratch(new SourceWindow(source)), (index, scratch) =>
        {
            var tile = new Box(index % across * TileSide, index / across * TileSide, TileSide, TileSide);
            Resample(tile.Intersect(new Box(0, 0, output.Width, output.Height)), scratch);
            job.Step();
        });
    }

    /// <summary>The weights of the fine samples for one output pixel, with <paramref name="fineness"/> of them to a pixel.</summary>
    private static float[] Lanczos(int fineness)
    {
        static double Sinc(double t) => t == 0 ? 1 : double.SinPi(t) / (Math.PI * t);

        int taps = fineness == 1 ? 1 : (2 * LanczosLobes - 1) * fineness + fineness / 2 * 2;
        double[] weights = [.. Enumerable.Range(0, taps).Select(tap => (tap - (taps - 1) / 2.0) / fineness).Select(t => Sinc(t) * Sinc(t / LanczosLobes))];
        double sum = weights.Sum();
        return [.. weights.Select(weight => (float)(weight / sum))];
    }

    private void Resample(Box tile, Scratch scratch)
    {
        var scale = ScaleOver(tile);
        int reduction = Math.Max(1, (int)Math.Max(Math.Min(scale.X, scale.Y) / FewestFinePixels, Math.Max(scale.X, scale.Y) / MostFinePixels));
        int Fineness(float pixels) => pixels < Unreduced ? 1 : (int)MathF.Ceiling(pixels / reduction - 0.01f);
        var (columns, rows) = (new Axis(tile.X, tile.Width, Fineness(scale.X), output.Width), new Axis(tile.Y, tile.Height, Fineness(scale.Y), output.Height));
        var (left, right, top, bottom) = (columns.Places[0], columns.Places[^1], rows.Places[0], rows.Places[^1]);
        scratch.Window.Load([projection.At(left, top), projection.At(right, top), projection.At(left, bottom), projection.At(right, bottom)], reduction);

        var fine = SourceWindow.Sized(ref scratch.Fine, columns.Places.Length);
        var narrowed = SourceWindow.Sized(ref scratch.Narrowed, tile.Width * rows.Places.Length);
        for (int j = 0; j < rows.Places.Length; j++)
        {
            var row = narrowed.Slice(j * tile.Width, tile.Width);
            scratch.Window.Sample(projection, columns.Places, rows.Places[j], columns.Fineness == 1 ? row : fine);
            for (int x = 0; columns.Fineness > 1 && x < row.Length; x++)
            {
                row[x] = SourceWindow.Weighted(fine[(x * columns.Fineness)..], 1, columns.Weights);
            }
        }

        for (int y = 0; y < tile.Height; y++)
        {
            var row = narrowed.Slice(y * tile.Width, tile.Width);
            for (int x = 0; rows.Fineness > 1 && x < row.Length; x++)
            {
                row[x] = SourceWindow.Weighted(narrowed[(y * rows.Fineness * tile.Width + x)..], tile.Width, rows.Weights);
            }

            Write(tile.X, tile.Y + y, row, scratch.Window);
        }
    }

    /// <summary>The most pixels of the picture that one output pixel spans, across and down. A projection has its extremes at corners.</summary>
    private Vector2 ScaleOver(Box tile) => Enumerable.Range(0, 4)
        .Select(corner => projection.StepsAt(tile.X + corner % 2 * tile.Width, tile.Y + corner / 2 * tile.Height))
        .Select(steps => new Vector2(steps.Right.Length(), steps.Down.Length())).Aggregate(Vector2.Max);

    private void Write(int left, int y, Span<Vector4> pixels, SourceWindow window)
    {
        window.KeepInRange(pixels);
        source.Restore(pixels);
        for (int x = 0; turner is not null && x < pixels.Length; x++)
        {
            // The rotation that is nearest to the projection there. Its shear is the camera's, and bends no slope.
            var (right, down) = projection.StepsAt(left + x + 0.5, y + 0.5);
            var axis = Vector2.Normalize(right) + Vector2.Normalize(new Vector2(down.Y, -down.X));
            pixels[x] = turner.Turn(pixels[x], Vector2.Normalize(axis), isMirrored: false);
        }

        if (output.Channels == output.ColorChannels)
        {
            output.WriteColours(left, y, pixels);
            return;
        }

        for (int x = 0; x < pixels.Length; x++)
        {
            output.Set(left + x, y, pixels[x]);
        }
    }

    /// <summary>The fine samples along one side of a tile. Those beyond the output repeat its edge, so that nothing outside the corners shows.</summary>
    private sealed class Axis
    {
        public Axis(int start, int pixels, int fineness, int limit)
        {
            (Fineness, Weights) = (fineness, Lanczos(fineness));
            double first = start + 0.5 - (Weights.Length - 1) / 2.0 / fineness, inset = 0.5 / fineness;
            Places = new double[(pixels - 1) * fineness + Weights.Length];
            for (int i = 0; i < Places.Length; i++)
            {
                Places[i] = Math.Clamp(first + (double)i / fineness, inset, limit - inset);
            }
        }

        public int Fineness { get; }

        public float[] Weights { get; }

        public double[] Places { get; }
    }

    private sealed class Scratch(SourceWindow window)
    {
        public Vector4[] Fine = [], Narrowed = [];

        public SourceWindow Window => window;
    }
}
