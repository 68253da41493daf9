using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Lattices;

/// <summary>How well a structure matches itself under each shift, from -1 to 1, and its power at each frequency.</summary>
internal sealed class Autocorrelation
{
    /// <summary>The longest shift, as a share of the picture's side, and the least share of it that must still overlap.</summary>
    private const float LongestShift = 0.62f, LeastOverlap = 0.25f;

    private readonly Plane<float> likeness, overlaps;
    private readonly int reachX, reachY;

    public Autocorrelation(Structure structure)
    {
        var (width, height) = (structure.Edges.Width, structure.Edges.Height);
        (reachX, reachY) = ((int)(LongestShift * width), (int)(LongestShift * height));

        // With the two as real and imaginary part, the real part of the result is the sum of their own autocorrelations.
        var transform = new Fourier(width + reachX, height + reachY);
        Paste(structure.Edges, transform.Real);
        Paste(structure.Brightness, transform.Imaginary);
        transform.Forward();
        transform.Square();
        Spectrum = new Spectrum(transform, structure.Known.Pixels.Count(Masks.On));
        transform.Inverse();
        likeness = Shifts(transform.Real);
        overlaps = Overlaps(structure.Known, transform);
        float variance = likeness[reachX, reachY] + 1e-9f;
        for (int i = 0; i < likeness.Pixels.Length; i++)
        {
            likeness.Data[i] = overlaps.Data[i] >= LeastOverlap ? likeness.Data[i] / variance / overlaps.Data[i] : 0;
        }
    }

    public Spectrum Spectrum { get; }

    /// <summary>The share of the picture that overlaps under a shift, or zero if that is too little to judge by.</summary>
    public float Overlap(Vector2 shift) =>
        Math.Abs(shift.X) < reachX - 2 && Math.Abs(shift.Y) < reachY - 2
            && overlaps[reachX + (int)MathF.Round(shift.X), reachY + (int)MathF.Round(shift.Y)] is >= LeastOverlap and var overlap ? overlap : 0;

    public float At(Vector2 shift) => Resampling.Bilinear(likeness, reachX + shift.X, reachY + shift.Y);

    /// <summary>One of each two opposite shifts that match better than all around them, and at least as well as <paramref name="least"/>.</summary>
    public IEnumerable<Vector2> Peaks(float least)
    {
        for (int y = reachY; y < likeness.Height - 2; y++)
        {
            for (int x = y == reachY ? reachX + 1 : 2; x < likeness.Width - 2; x++)
            {
                if (likeness[x, y] >= least && Uphill(x, y) == (x, y))
                {
                    yield return Summit(x, y);
                }
            }
        }
    }

    /// <summary>The top of the slope on which a shift lies, if it is within <paramref name="steps"/> pixels.</summary>
    public Vector2? Climb(Vector2 shift, int steps)
    {
        var at = (X: reachX + (int)MathF.Round(shift.X), Y: reachY + (int)MathF.Round(shift.Y));
        for (int step = 0; step <= steps && Overlap(new(at.X - reachX, at.Y - reachY)) > 0; step++)
        {
            var next = Uphill(at.X, at.Y);
            if (next == at)
            {
                return Summit(at.X, at.Y);
            }

            at = next;
        }

        return null;
    }

    private static void Paste(Plane<float> part, Plane<float> whole)
    {
        for (int y = 0; y < part.Height; y++)
        {
            part.Row(y).CopyTo(whole.Row(y));
        }
    }

    private Plane<float> Shifts(Plane<float> wrapped) => wrapped.Repeated(new Box(-reachX, -reachY, 2 * reachX + 1, 2 * reachY + 1));

    /// <summary>The autocorrelation of the mask. That of a plain box needs no transform.</summary>
    private Plane<float> Overlaps(Plane<byte> known, Fourier transform)
    {
        if (known.Pixels.Contains((byte)0))
        {
            transform.Imaginary.Pixels.Clear();
            Paste(known.Select(value => (float)(value & 1)), transform.Real.Filled(0));
            transform.Forward();
            transform.Square();
            transform.Inverse();
            float whole = transform.Real[0, 0] + 1e-9f;
            return Shifts(transform.Real).Select(count => count / whole);
        }

        var shares = new Plane<float>(2 * reachX + 1, 2 * reachY + 1);
        float[] across = [.. Enumerable.Range(-reachX, shares.Width).Select(x => 1 - (float)Math.Abs(x) / known.Width)];
        for (int y = 0; y < shares.Height; y++)
        {
            Blur.AddScaled(shares.Row(y), across, 1 - (float)Math.Abs(y - reachY) / known.Height);
        }

        return shares;
    }

    private (int X, int Y) Uphill(int x, int y)
    {
        var best = (X: x, Y: y);
        foreach (var (dx, dy) in Neighbours.Ring)
        {
            // In a pattern of single pixels two peaks touch at a corner, with a valley between them.
            const float Valley = 0.5f;
            bool isParted = Math.Max(likeness[x + dx, y], likeness[x, y + dy]) < likeness[x, y] - Valley;
            best = !isParted && likeness[x + dx, y + dy] > likeness[best.X, best.Y] ? (x + dx, y + dy) : best;
        }

        return best;
    }

    /// <summary>The top of the paraboloid through a pixel and its neighbours, which may lie aslant.</summary>
    private Vector2 Summit(int x, int y)
    {
        float here = likeness[x, y], left = likeness[x - 1, y], right = likeness[x + 1, y], above = likeness[x, y - 1], below = likeness[x, y + 1];
        var slope = new Vector2(right - left, below - above) / 2;
        float bendX = 2 * here - left - right, bendY = 2 * here - above - below;
        float twist = (likeness[x + 1, y - 1] + likeness[x - 1, y + 1] - likeness[x + 1, y + 1] - likeness[x - 1, y - 1]) / 4;
        float determinant = bendX * bendY - twist * twist;
        var step = determinant > 1e-12f ? new Vector2(bendY * slope.X - twist * slope.Y, bendX * slope.Y - twist * slope.X) / determinant : default;
        return new Vector2(x - reachX, y - reachY) + Vector2.Clamp(step, -Vector2.One, Vector2.One);
    }
}
