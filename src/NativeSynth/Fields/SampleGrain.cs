using System.Numerics;
using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;

namespace NativeSynth.Fields;

/// <summary>
/// Which way a sample's lines run, as a whole and at each place. The places are measured from a wide window down to a narrow one, and
/// each listens only to the lines near the direction so far. So it follows fur round a bend, and is not turned by the joints across a course.
/// </summary>
internal sealed class SampleGrain
{
    /// <summary>Below this agreement a sample has no direction of its own, and is taken as it lies.</summary>
    private const float Directionless = 0.04f;

    /// <summary>A window size counts as far as the lines in such windows agree. Gravel stays below the first figure.</summary>
    private const float Random = 0.35f, Combed = 0.55f;

    /// <summary>The direction so far weighs as much as this share of the mean energy, so a blank place keeps it.</summary>
    private const float Inertia = 0.1f;

    /// <summary>A sample whose places differ from the whole by less than this, in radians of the power vector, has one direction.</summary>
    private const float Uniform = 0.1f;

    private const int Cell = 4;

    /// <summary>In cells.</summary>
    private static readonly float[] Windows = [12, 6, 3, 1.5f];

    private readonly Plane<Vector2>? bends;
    private readonly int folds, cell;

    public SampleGrain(float angle) => Angle = angle;

    public SampleGrain(Plane<uint> guide, Plane<byte>? usable, int symmetry, Workers workers)
    {
        folds = symmetry % 2 == 0 ? symmetry : 2 * symmetry;
        int level = Math.Max(0, int.Log2(Math.Min(guide.Width, guide.Height)) - 8);
        cell = Cell << level;
        var tensor = StructureTensor.Of(GuidePixel.Pyramid(guide, level)[level], usable is null ? null : Masks.ReduceAll(usable, level), folds, Cell, workers);
        float angle = tensor.Total.Length() > Directionless * tensor.Energy ? Rosy.Angle(tensor.Total, folds) : 0;
        Angle = folds == 2 && angle > MathF.PI / 4 ? angle - MathF.PI : angle;

        var main = Rosy.AtAngle(folds * Angle);
        var directions = Windows.Aggregate(tensor.Powers.Select(_ => main), (soFar, sigma) => Refined(soFar, tensor, sigma));
        var turns = directions.Select(direction => Rosy.Times(direction, main with { Y = -main.Y }));
        bends = Statistics.Quantile(turns.Select(turn => Math.Abs(Rosy.Angle(turn, 1))), null, 0.75f) > Uniform ? turns : null;
    }

    /// <summary>The main direction in radians. Upright lines point up.</summary>
    public float Angle { get; }

    /// <summary>How far each pixel of a reduced sample is turned from <see cref="Angle"/>, in the steps of a texel. Null if none is.</summary>
    public Plane<short>? Bends(int width, int height, int level)
    {
        if (bends is null)
        {
            return null;
        }

        var steps = new Plane<short>(width, height);
        float scale = (float)(1 << level) / cell;
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                steps[x, y] = (short)Texel.AngleOf(Rosy.Angle(Rosy.Bilinear(bends, (x + 0.5f) * scale - 0.5f, (y + 0.5f) * scale - 0.5f), folds));
            }
        }

        return steps;
    }

    private static Plane<Vector2> Refined(Plane<Vector2> directions, StructureTensor tensor, float sigma)
    {
        float agreement = Blurred(tensor.Powers, sigma).Data.Sum(power => power.Length()) / (tensor.Energy + 1);
        float trust = Statistics.Ramp(agreement, Random, Combed), inertia = Inertia * tensor.Energy / directions.Pixels.Length + 1;
        var heard = new Plane<Vector2>(directions.Width, directions.Height);
        for (int i = 0; i < heard.Pixels.Length; i++)
        {
            float closeness = (1 + Vector2.Dot(Rosy.Unit(tensor.Powers.Data[i]), directions.Data[i])) / 2;
            heard.Data[i] = closeness * tensor.Powers.Data[i] + inertia * directions.Data[i];
        }

        heard = Blurred(heard, sigma);
        for (int i = 0; i < heard.Pixels.Length; i++)
        {
            heard.Data[i] = Rosy.Unit(Vector2.Lerp(directions.Data[i], Rosy.Unit(heard.Data[i]), trust));
        }

        return heard;
    }

    private static Plane<Vector2> Blurred(Plane<Vector2> vectors, float sigma)
    {
        Plane<float> xs = Blur.Gaussian(vectors.Select(vector => vector.X), sigma), ys = Blur.Gaussian(vectors.Select(vector => vector.Y), sigma);
        var blurred = new Plane<Vector2>(vectors.Width, vectors.Height);
        for (int i = 0; i < blurred.Pixels.Length; i++)
        {
            blurred.Data[i] = new(xs.Data[i], ys.Data[i]);
        }

        return blurred;
    }
}
