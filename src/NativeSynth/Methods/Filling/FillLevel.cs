using NativeSynth.Analysis;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Filling;

/// <summary>
/// A hole and its source at one size. The top byte of each guide pixel holds the strength of the grain, which halving would otherwise
/// wipe out together with thin lines, after Newson, Almansa, Gousseau and Pérez.
/// </summary>
/// <param name="Extent">Of the picture.</param>
/// <param name="Picture">Its guide.</param>
/// <param name="Open">What is to be filled.</param>
/// <param name="Known">What the filling must meet. Other holes are neither open nor known.</param>
/// <param name="Source">The guide to draw from, which may be the picture's.</param>
/// <param name="Usable">What may be drawn.</param>
internal sealed record FillLevel(Extent Extent, Plane<uint> Picture, Plane<byte> Open, Plane<byte> Known, Plane<uint> Source, Plane<byte> Usable)
{
    /// <summary>A seam is judged two pixels beyond a piece's last, also for a trial shift of one.</summary>
    public const int Margin = 3;

    private const int MostGrain = 127;

    /// <summary>The grain is the gain times the root of the mean slope, so that faint noise is told from none as well as bark from stone.</summary>
    private const float GrainSigma = 1.5f, GrainGain = 18;

    /// <summary>How often the full size was halved.</summary>
    public int Level { get; private init; }

    public bool IsOwnSource => ReferenceEquals(Picture, Source);

    /// <summary>With a <see cref="Margin"/> all round.</summary>
    public Plane<uint> PaddedSource { get; } = Source.Padded(Margin);

    /// <summary>Where a patch may lie. At a reduced size it keeps a pixel away from what is not usable, so that it has room to shift at the next.</summary>
    public Plane<byte> Allowed { get; private init; } = Usable;

    /// <summary>The full size. The first of the samples is the task's part of the picture, and the last is the source.</summary>
    public static FillLevel Of(SourceSet sources, FillTask task)
    {
        Plane<uint>[] guides = [.. sources.Guides.Zip(sources.Samples, (guide, sample) => WithGrain(guide, sample.Seen))];
        var usable = sources.Samples[^1].Usable ?? new Plane<byte>(guides[^1].Width, guides[^1].Height).Filled(Masks.On);
        return new(new Extent(task.Box.Width, task.Box.Height, task.Tiling), guides[0], task.Open, task.Known, guides[^1], usable);
    }

    /// <summary>A guide with its grain, measured where <paramref name="seen"/>.</summary>
    private static Plane<uint> WithGrain(Plane<uint> guide, Plane<byte>? seen)
    {
        Plane<float> slopes = new(guide.Width, guide.Height), weights = new(guide.Width, guide.Height);
        for (int y = 0; y + 1 < guide.Height; y++)
        {
            for (int x = 0; x + 1 < guide.Width; x++)
            {
                if (seen is null || (seen[x, y] & seen[x + 1, y] & seen[x, y + 1]) != 0)
                {
                    int here = GuidePixel.Brightness(guide[x, y]);
                    slopes[x, y] = Math.Abs(GuidePixel.Brightness(guide[x + 1, y]) - here) + Math.Abs(GuidePixel.Brightness(guide[x, y + 1]) - here);
                    weights[x, y] = 1;
                }
            }
        }

        (slopes, weights) = (Blur.Gaussian(slopes, GrainSigma), Blur.Gaussian(weights, GrainSigma));
        var result = new Plane<uint>(guide.Width, guide.Height);
        for (int i = 0; i < result.Pixels.Length; i++)
        {
            float grain = GrainGain * MathF.Sqrt(slopes.Data[i] / (weights.Data[i] + 1e-6f));
            result.Data[i] = guide.Data[i] | (uint)Math.Min(MostGrain, grain + 0.5f) << 24;
        }

        return result;
    }

    public FillLevel Halved()
    {
        var picture = GuidePixel.Halve(Picture);
        var usable = Masks.ReduceAll(Usable, 1);
        var extent = Extent with { Width = picture.Width, Height = picture.Height };
        return new(extent, picture, Masks.ReduceAny(Open, 1), Masks.ReduceAll(Known, 1), IsOwnSource ? picture : GuidePixel.Halve(Source), usable)
        {
            Level = Level + 1,
            Allowed = WithoutBorder(Masks.Shrink(usable, 1)),
        };
    }

    public bool Allows(int x, int y) => Allowed.Contains(x, y) && Allowed[x, y] != 0;

    /// <summary>The index in <see cref="PaddedSource"/> of a pixel of the source.</summary>
    public int IndexOf(int x, int y) => (y + Margin) * PaddedSource.Width + x + Margin;

    public (int X, int Y) PlaceOf(int index) => (index % PaddedSource.Width - Margin, index / PaddedSource.Width - Margin);

    private static Plane<byte> WithoutBorder(Plane<byte> mask)
    {
        mask.Row(0).Clear();
        mask.Row(mask.Height - 1).Clear();
        for (int y = 0; y < mask.Height; y++)
        {
            mask[0, y] = mask[mask.Width - 1, y] = 0;
        }

        return mask;
    }
}
