using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Fields;

/// <summary>Measures which way a picture's lines run, by the structure tensor raised to N folds.</summary>
internal static class Orientation
{
    private const float Firmness = 6;

    public static DirectionField Estimate(Raster image, EstimateOptions options, Job job)
    {
        Limits.CheckRange(options.Symmetry, 2, Rosy.MostFolds, nameof(options.Symmetry));
        if (options.Symmetry % 2 == 1)
        {
            throw new InputException($"`Symmetry` must be even here, not {options.Symmetry}: a picture does not show which way its lines point");
        }

        Limits.CheckRange(options.Smoothing, 1, 256, nameof(options.Smoothing));
        var sample = SampleReader.Read([image], new SynthesisOptions())[0];
        sample = options.Mask is null ? sample : sample.Without(MaskReader.Read(options.Mask, options.InvertMask, "the mask", image, "the picture"));
        int cell = Math.Max(1, (int)(options.Smoothing / 2));
        var (powers, energies) = StructureTensor.Of(new SourceSet([sample], 0, job).Guides[0], sample.Usable, options.Symmetry, cell, job);

        float sigma = (float)options.Smoothing / cell;
        Plane<float> xs = Blur.Gaussian(powers.Select(power => power.X), sigma), ys = Blur.Gaussian(powers.Select(power => power.Y), sigma);
        var energy = Blur.Gaussian(energies, sigma);
        float faint = 0.15f * energy.Data.Sum() / energy.Pixels.Length;
        if (!(faint > 0))
        {
            throw new InputException(
                $"{image.Called("the picture")}: no lines can be seen in it{(options.Mask is null ? "" : " outside the mask")}, so it has no direction");
        }

        Plane<float> confidence = new(powers.Width, powers.Height), weights = new(powers.Width, powers.Height);
        for (int i = 0; i < powers.Pixels.Length; i++)
        {
            // Noise has energy but no agreement; a blank has neither. Both should give way to their surroundings.
            var agreed = new Vector2(xs.Data[i], ys.Data[i]);
            confidence.Data[i] = energies.Data[i] > 0 ? agreed.Length() / (energy.Data[i] + faint) : 0;
            weights.Data[i] = Firmness * MathF.Pow(confidence.Data[i], 5);
            powers.Data[i] = weights.Data[i] * Rosy.Unit(agreed);
        }

        var smooth = SmoothField.Solve(powers, weights, job);
        var (vectors, clarity) = (new Plane<Vector2>(image.Width, image.Height), new Plane<byte>(image.Width, image.Height));
        job.ForRows(image.Width, image.Height, y =>
        {
            for (int x = 0; x < image.Width; x++)
            {
                float column = (x + 0.5f) / cell - 0.5f, row = (y + 0.5f) / cell - 0.5f;
                vectors[x, y] = Rosy.AtAngle(Rosy.Angle(Rosy.Bilinear(smooth, column, row), options.Symmetry));
                clarity[x, y] = (byte)(byte.MaxValue * Resampling.Bilinear(confidence, column, row));
            }
        });
        return new DirectionField(vectors, options.Symmetry, clarity.ToRaster());
    }
}
