using NativeSynth.Execution;
using NativeSynth.Features;
using NativeSynth.Kernels;
using NativeSynth.Mapping;
using NativeSynth.Methods.PatchMatch;

namespace NativeSynth.Tests.Methods;

/// <summary>The loops that take eight pixels at once, against one at a time.</summary>
public class PatchMatchKernelTests
{
    private readonly Random random = new(4);

    [Fact]
    public void Each_lane_holds_its_texel_and_foretells_what_that_does()
    {
        for (int trial = 0; trial < 100; trial++)
        {
            Texel[] texels = [.. Enumerable.Range(0, TexelLanes.Count).Select(_ => RandomTexel(scaled: trial % 2 == 0))];
            Texel[] next = [.. texels.Select(texel => Shaken(texel, texel.Continued(3, 0)))];
            var lanes = new TexelLanes(texels);
            var stride = lanes.Stride(3);
            var foretold = lanes.Foretells(new TexelLanes(next), stride.X, stride.Y);
            foreach (var (lane, texel) in texels.Index())
            {
                Assert.Equal((texel.Sample, texel.Position), (lanes.Sample[lane], new FinePoint(lanes.X[lane], lanes.Y[lane])));
                Assert.Equal(texel.Continued(3, 0), new FinePoint(lanes.X[lane] + stride.X[lane], lanes.Y[lane] + stride.Y[lane]));
                Assert.Equal(texel.RunsOnInto(next[lane], 3, 0), foretold[lane] != 0);
            }
        }
    }

    [Fact]
    public void A_turned_square_holds_the_points_of_its_grid_at_every_side()
    {
        var plane = RandomPlane(80, 80);
        for (int side = 1; side <= 25; side++)
        {
            const int Corner = 40 * 256 * FinePoint.One;
            var axis = Rosy.AtAngle(side) * 256 * FinePoint.One;
            var (cos, sin) = ((int)axis.X, (int)axis.Y);
            var expected = Pictures.PlaneOf(side, side, (x, y) => GuidePixel.Sample(plane, Corner + x * cos + y * sin >> 8, Corner - x * sin + y * cos >> 8));
            var query = new PatchQuery(side, side);
            query.SetTurnedSquare(plane, Corner, Corner, cos, sin, side);
            Assert.Equal((side * side, 0), (query.PixelCount, query.Distance(expected, 0, 0)));
        }
    }

    [Theory]
    [InlineData(1, Tiling.None)]
    [InlineData(3, Tiling.Both)]
    [InlineData(21, Tiling.None)]
    [InlineData(21, Tiling.Both)]
    public void A_vote_is_the_weighted_mean_of_nine_patches(int width, Tiling tiling)
    {
        const int Spacing = 2;
        Plane<uint>[] guides = [RandomPlane(20, 30), RandomPlane(30, 20)];
        SourceLevel[] sources = [.. guides.Select(guide => new SourceLevel(guide, null, new LevelPlan(0, 7, 1), null, new Workers(1, default)))];
        var entries = TexelGrid.Allocate(new Extent(width, 6, tiling), []);
        foreach (var (x, y) in Pictures.Points(width, 6))
        {
            entries.Row(y)[x] = Texel.Whole(random.Next(2), random.Next(20), random.Next(20));
        }

        int Vote(int x, int y, int i, int j, int channel)
        {
            int dx = entries.Extent.Column(x + i * Spacing) < 0 ? 0 : i * Spacing, dy = entries.Extent.Row(y + j * Spacing) < 0 ? 0 : j * Spacing;
            var voter = entries[entries.Extent.Column(x + dx), entries.Extent.Row(y + dy)];
            uint pixel = guides[voter.Sample].Clamped(voter.Position.NearestX - dx, voter.Position.NearestY - dy);
            return (2 - Math.Abs(i)) * (2 - Math.Abs(j)) * GuidePixel.Channel(pixel, channel);
        }

        var vote = new RowVote(entries, sources, Spacing);
        foreach (var (x, y) in Pictures.Points(width, 6))
        {
            for (int channel = 0; channel < 4; channel++)
            {
                int sum = Pictures.Points(3, 3).Sum(at => Vote(x, y, at.X - 1, at.Y - 1, channel));
                Assert.Equal((sum + 8) / 16, GuidePixel.Channel(vote.Of(y)[x], channel));
            }
        }
    }

    private Plane<uint> RandomPlane(int width, int height) => Pictures.PlaneOf(width, height, (_, _) => (uint)random.NextInt64());

    private Texel RandomTexel(bool scaled) => new(
        random.Next(Texel.MaxSamples), new FinePoint(random.Next(1000, 1_000_000), random.Next(1000, 1_000_000)), random.Next(Texel.AngleSteps),
        scaleStep: scaled ? random.Next(-32, 32) : 0);

    private Texel Shaken(Texel like, FinePoint position) =>
        new(like.Sample ^ random.Next(8) / 7, new FinePoint(position.X + random.Next(-40, 40), position.Y + random.Next(-40, 40)), mirrored: random.Next(8) == 0);
}
