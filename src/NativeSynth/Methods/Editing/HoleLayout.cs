using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;

namespace NativeSynth.Methods.Editing;

/// <summary>Where the patches of a fill go, and in which order.</summary>
internal sealed class HoleLayout
{
    private readonly Plane<float> depth;

    /// <summary>Takes the pixels outside the holes, and the box round the holes.</summary>
    public HoleLayout(Plane<byte> outside, Box holes)
    {
        Bounds = holes.Grown(1).Intersect(new Box(0, 0, outside.Width, outside.Height));

        // The managed transform need not wait for OpenCV to load.
        var near = DistanceTransform.Distance(outside.Crop(Bounds));
        depth = new Plane<float>(outside.Width, outside.Height);
        for (int y = 0; y < near.Height; y++)
        {
            near.Row(y).CopyTo(depth.Row(Bounds.Y + y)[Bounds.X..]);
        }

        Deepest = Math.Min(near.Data.Max(), Math.Max(depth.Width, depth.Height));
    }

    /// <summary>The box round the holes and their rims.</summary>
    public Box Bounds { get; }

    public float Deepest { get; }

    /// <summary>A patch is about as wide as its hole: a thin scratch is best matched by what lies close beside it.</summary>
    public static float SideFor(float depth) => 1.7f * depth + 24;

    /// <summary>Boxes centred on the shallowest pixel that is still uncovered, so that about half of each is known.</summary>
    public Box[] RimInward(PatchGeometry patch, bool followThickness)
    {
        var whole = new Box(0, 0, depth.Width, depth.Height);
        var covered = new Plane<bool>(depth.Width, depth.Height);
        List<long> order = [];
        for (int i = 0; i < depth.Pixels.Length; i++)
        {
            if (depth.Data[i] > 0)
            {
                order.Add((long)Math.Min(depth.Data[i] / 4, 1e6f) << 32 | (uint)i);
            }
        }

        order.Sort();
        var boxes = new List<Box>();
        foreach (int at in order.Select(key => (int)key).Where(at => !covered.Data[at]))
        {
            var (y, x) = Math.DivRem(at, depth.Width);
            Box Centred(int width, int height) => new Box(x - width / 2, y - height / 2, width, height).Intersect(whole);
            var reach = Centred(patch.Width, patch.Height);
            int side = followThickness ? Math.Max(8 << patch.SearchLevel, (int)SideFor(DeepestIn(reach))) : int.MaxValue;
            var box = Centred(Math.Min(side, patch.Width), Math.Min(side, patch.Height));
            boxes.Add(box);
            for (int row = box.Y; row < box.Bottom; row++)
            {
                covered.Row(row).Slice(box.X, box.Width).Fill(true);
            }
        }

        return [.. boxes];
    }

    private float DeepestIn(Box box)
    {
        float deepest = 0;
        for (int y = box.Y; y < box.Bottom; y += 2)
        {
            foreach (float value in depth.Row(y).Slice(box.X, box.Width))
            {
                deepest = Math.Max(deepest, value);
            }
        }

        return Math.Min(deepest, Limits.MaxSide);
    }
}
