using System.Numerics;
using NativeSynth.Analysis;
using NativeSynth.Execution;
using NativeSynth.Imaging;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Patching;
using NativeSynth.Seams;

namespace NativeSynth.Methods.Quilting;

/// <summary>
/// Lays a stretch of the sample's border along the target's. The patch is turned so that the two run the same way, and each of its
/// pixels then slides across the border until it lies as deep in its area as the target asks.
/// </summary>
internal sealed class BorderPlacer(Canvas canvas, SourceView view, PatchGeometry geometry, SampleBorders borders, TargetLabels target)
{
    /// <summary>Within this distance of the border a patch has the last word on labels, and its own rags may show.</summary>
    public const float Band = 2.5f;

    /// <summary>A patch serves where the border has turned by less than about 35 degrees from its middle. Beyond that it would smear.</summary>
    private const float Straight = 0.8f;

    /// <summary>For each pixel, in squared guide levels: a slide of one pixel, a wrong label or none, and the least.</summary>
    private const float SlideCost = 10, MissCost = 3000, Floor = 100;

    /// <summary>The share by which a half turn raises a cost, and the most by which chance does.</summary>
    private const float TurnCost = 0.3f, Jitter = 0.3f;

    /// <summary>A patch must show along this share of its side each way, which leaves the rest for a seam.</summary>
    private const float OwnShare = 0.36f;

    private const int Tried = 96, TapsPerSide = 9;

    private readonly PatchWindow window = new(geometry);
    private readonly SeamCutter cutter = new(geometry, SeamStyle.Photograph);
    private readonly Plane<uint> pixels = new(geometry.Width, geometry.Height);
    private readonly Plane<Texel> texels = new(geometry.Width, geometry.Height);
    private readonly List<(int X, int Y)> taps = [];
    private BorderShape wanted = null!, own = null!;
    private Plane<byte> labels = null!;
    private Vector2 middle, normal;
    private Box box;

    /// <summary>Takes the patch's box, and the pixel of the border in it.</summary>
    public void Place(Box under, BorderPixel at, ulong random)
    {
        Load(under, at);
        var pose = Choose(borders.Between(at.Inner, at.Outer), random);
        Render(pose);
        window.Summarize();
        cutter.Cut(window.Levels, 0, pixels);
        Paste(cutter.Taken(0));
    }

    private float WantedAt(int x, int y) => wanted.Distance[x + BorderShape.Margin, y + BorderShape.Margin];

    private byte LabelAt(int x, int y) => labels[x + BorderShape.Margin, y + BorderShape.Margin];

    private void Load(Box under, BorderPixel at)
    {
        (box, middle) = (under, new(at.X - under.X, at.Y - under.Y));
        labels = target.Under(box.Grown(BorderShape.Margin));
        (wanted, own) = (new BorderShape(labels, at.Inner), borders.ShapeOf(at.Inner));
        normal = wanted.Normal((int)middle.X + BorderShape.Margin, (int)middle.Y + BorderShape.Margin, geometry.Width / 8);
        window.Load(canvas, box);
        taps.Clear();
        int step = Math.Max(1, geometry.Width / TapsPerSide);
        for (int y = step / 2; y < box.Height; y += step)
        {
            for (int x = step / 2; x < box.Width; x += step)
            {
                if (Serves(x, y))
                {
                    taps.Add((x, y));
                }
            }
        }
    }

    private bool Serves(int x, int y) => Vector2.Dot(wanted.Slope(x + BorderShape.Margin, y + BorderShape.Margin, 1), normal) > Straight;

    private Pose Choose((Vector2 Place, Vector2 Normal)[] stretches, ulong random)
    {
        (Pose Pose, float Cost) best = (default, float.MaxValue);
        for (int i = 0; i < Tried; i++)
        {
            var (place, inward) = stretches[Hash.Below(Hash.Of(random, i), stretches.Length)];
            var pose = new Pose(place, inward, IsMirrored: i % 2 == 1);

            // Light comes from one side in a photograph, so a border that already runs this way is better.
            float handicap = (1 + TurnCost * (1 - Vector2.Dot(inward, normal)) / 2) * (1 + Jitter * Hash.Unit(Hash.Of(random, i, 1)));
            float cost = Cost(pose, best.Cost / handicap) * handicap;
            best = i == 0 || cost < best.Cost ? (pose, cost) : best;
        }

        return best.Pose;
    }

    private float Cost(Pose pose, float limit)
    {
        float cost = Floor * taps.Count;
        foreach (var (x, y) in taps)
        {
            var (from, slide) = Source(pose, x, y);
            cost += !Fits(from, x, y) ? MissCost
                : SlideCost * slide * slide + GuidePixel.Distance(window.Levels[0].Guide[x, y], view.Levels[0][from.NearestX, from.NearestY]);
            if (cost > limit)
            {
                break;
            }
        }

        return cost;
    }

    /// <summary>Where a pixel of the box comes from, and by how much more it had to slide than a straight border of the sample would make it.</summary>
    private (FinePoint From, float Slide) Source(Pose pose, int x, int y)
    {
        float along = Vector2.Cross(normal, new Vector2(x, y) - middle) * (pose.IsMirrored ? -1 : 1), depth = WantedAt(x, y);
        var side = new Vector2(-pose.Inward.Y, pose.Inward.X);

        // The border is found at the foot of the pixel, so the sample's other borders further in have no say.
        var foot = pose.Place + along * side;
        float slide = -Resampling.Bilinear(own.Distance, foot.X, foot.Y);
        slide -= Resampling.Bilinear(own.Distance, foot.X + slide * pose.Inward.X, foot.Y + slide * pose.Inward.Y);
        var from = foot + (slide + depth) * pose.Inward;
        float straightDepth = Vector2.Dot(new Vector2(x, y) - middle, normal);
        return (FinePoint.From(from.X, from.Y), slide + depth - straightDepth);
    }

    private bool Fits(FinePoint from, int x, int y) => from.X >= 0 && from.Y >= 0 && view.Allows(from.X >> FinePoint.Bits, from.Y >> FinePoint.Bits, 2, 2)
        && (borders.Labels[from.NearestX, from.NearestY] == LabelAt(x, y) || Math.Abs(WantedAt(x, y)) < Band);

    /// <summary>Reads the patch, and tells the cut where it must show and where it may.</summary>
    private void Render(Pose pose)
    {
        var overlap = window.Levels[0];
        pixels.Reshape(box.Width, box.Height);
        texels.Reshape(box.Width, box.Height);
        float turn = MathF.Atan2(pose.Inward.Y, pose.Inward.X) - MathF.Atan2(normal.Y, pose.IsMirrored ? -normal.X : normal.X);
        for (int y = 0; y < box.Height; y++)
        {
            for (int x = 0; x < box.Width; x++)
            {
                var from = Source(pose, x, y).From;
                pixels[x, y] = GuidePixel.Sample(view.Levels[0], from.X, from.Y);
                if (overlap.Claims[x, y] == Claim.Keep || !Serves(x, y) || !Fits(from, x, y))
                {
                    overlap.Claims[x, y] = Claim.Keep;
                    continue;
                }

                texels[x, y] = new Texel(0, from, Texel.AngleOf(turn), pose.IsMirrored);
                bool isServed = target.IsServed(box.X + x, box.Y + y);
                if (!isServed && Math.Abs(WantedAt(x, y)) < Band + 1 && Vector2.Distance(new(x, y), middle) < geometry.Width * OwnShare)
                {
                    overlap.Claims[x, y] = Claim.Replace;
                }
            }
        }
    }

    private void Paste(Plane<byte> taken)
    {
        for (int y = 0; y < box.Height; y++)
        {
            for (int x = 0; x < box.Width; x++)
            {
                if (taken[x, y] != 0)
                {
                    canvas.Set(box.X + x, box.Y + y, pixels[x, y], texels[x, y]);
                    target.MarkServed(box.X + x, box.Y + y);
                }
            }
        }

        window.RecordSeams(taken, cutter.Costs(0));
    }

    /// <summary>A place on the sample's border, and the direction into the inner label there.</summary>
    private readonly record struct Pose(Vector2 Place, Vector2 Inward, bool IsMirrored);
}
