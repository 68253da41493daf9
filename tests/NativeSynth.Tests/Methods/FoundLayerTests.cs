using System.Numerics;
using NativeSynth.Features;
using NativeSynth.Methods.LevelSet;

namespace NativeSynth.Tests.Methods;

public class FoundLayerTests
{
    [Theory]
    [InlineData(0, 0, 0.95, 0.88)]
    [InlineData(6, 0, 0.85, 0.8)]
    [InlineData(0, 70, 0.85, 0.8)]
    public void Overlapping_leaves_are_parted_in_their_order(float noise, int quality, double top, double bottom)
    {
        var leaves = Pictures.Sample("leaves").Noisy(noise);
        var masks = Found(quality == 0 ? leaves : leaves.AsJpeg(quality)).Masks;
        Assert.Equal(2, masks.Length);
        Assert.InRange(Agreement(masks[0], Pictures.Sample("leaves-top")), top, 1);
        Assert.InRange(Agreement(masks[1], Pictures.Sample("leaves-bottom")), bottom, 1);
    }

    [Fact]
    public void Colours_that_never_overlap_share_a_layer() => Assert.Single(Found(Pictures.Sample("discs")).Masks);

    [Fact]
    public void Art_without_a_ground_has_curves_between_all_its_colours()
    {
        Vector4[] colours = [new(0.8f, 0.2f, 0.2f, 1), new(0.2f, 0.7f, 0.3f, 1), new(0.2f, 0.3f, 0.8f, 1), new(0.9f, 0.8f, 0.2f, 1)];
        static int Colour(int x, int y) => (float.SinPi(x / 30f + float.SinPi(y / 50f) / 3) > 0 ? 1 : 0) + (float.SinPi(y / 26f + float.SinPi(x / 41f) / 3) > 0 ? 2 : 0);
        var masks = Found(Pictures.Draw(256, 256, 3, PixelDepth.Bits8, (x, y) => colours[Colour(x, y)]).Noisy(3).AsJpeg(85)).Masks;
        Assert.Equal(3, masks.Length);
        Assert.All(masks, mask => Assert.InRange(Enumerable.Range(0, 4).Max(colour => Agreement(mask, Pictures.Mask(256, 256, (x, y) => Colour(x, y) == colour))), 0.9, 1));
    }

    [Fact]
    public void Thick_ink_on_unevenly_lit_paper_is_the_layer()
    {
        static bool IsInk(int x, int y) => x % 32 < 8 || y % 37 < 8;
        var scan = Pictures.Grey(256, 256, (x, y) => IsInk(x, y) ? 0.05f : 0.65f + y / 1000f).Noisy(2);
        Assert.InRange(Agreement(Assert.Single(Found(scan).Masks), Pictures.Mask(256, 256, IsInk)), 0.98, 1);
    }

    [Fact]
    public void The_beads_on_top_of_a_pile_are_found_and_stay_whole()
    {
        const int Radius = 22;
        var random = new Random(3);
        var beads = Enumerable.Range(0, 260)
            .Select(_ => (Centre: new Vector2(random.Next(-10, 266), random.Next(-10, 266)), Colour: new Vector4(random.NextSingle(), random.NextSingle(), random.NextSingle(), 1)))
            .ToArray();
        Vector4 Shaded(int x, int y) => beads.FirstOrDefault(bead => Vector2.Distance(bead.Centre, new(x, y)) < Radius) is var (centre, colour)
            ? colour * (1 - Vector2.Distance(centre - new Vector2(7), new(x, y)) / 55)
            : default;
        var pile = Pictures.Draw(256, 256, 3, PixelDepth.Bits8, Shaded).Noisy(4);
        var things = RoundThings.Find(Pictures.PlanOf(pile).Plain.Guides[0], null, Pictures.NewJob());
        Assert.InRange(things.Count, 6, 20);
        Assert.InRange(things.Average(thing => beads.Any(bead => Vector2.Distance(bead.Centre, Elements.Centre(thing)) < 2.5) ? 1.0 : 0), 0.7, 1);

        // A cut takes a third off one thing.
        var map = NativeSynth.Mapping.TexelGrid.Allocate(new Extent(256, 256), [(256, 256)]);
        int cut = (int)Elements.Centre(things[0]).X + 4;
        foreach (var (x, y) in Pictures.Points(256, 256))
        {
            map.Row(y)[x] = NativeSynth.Mapping.Texel.Whole(0, x, x < cut ? y : (y + 100) % 256);
        }

        new PileMender([things[0]], Pictures.PlanOf(pile).Sources.Guides[0], map, Pictures.NewJob()).Mend();
        Assert.InRange(things[0].Where(at => at.X >= cut).Average(at => map[at.X, at.Y].Position.NearestY == at.Y ? 1.0 : 0), 0.5, 1);
    }

    [Fact]
    public void Colour_counts_with_four_layers()
    {
        Plane<float>[] layers = [.. Enumerable.Range(0, 4).Select(_ => new Plane<float>(8, 8))];
        uint[] Packed(uint colour) => [.. new PatternImage(new Plane<uint>(8, 8).Filled(colour), layers, Tiling.None).Pack(0.25f, Pictures.NewJob()).Select(plane => plane[0, 0])];
        Assert.Equal([Packed(0)[0], 0x102030u], Packed(0x204060));
    }

    [Fact]
    public void A_hull_is_what_trying_every_triangle_gives()
    {
        var random = new Random(9);
        for (int round = 0; round < 30; round++)
        {
            (int X, int Y)[] points = [.. Enumerable.Range(0, 6).Select(_ => (random.Next(14), random.Next(14)))];
            static int Side((int X, int Y) a, (int X, int Y) b, (int X, int Y) at) => (b.X - a.X) * (at.Y - a.Y) - (b.Y - a.Y) * (at.X - a.X);
            bool IsInside((int X, int Y) at) => points.Any(a => points.Any(b => points.Any(c =>
                Side(a, b, c) > 0 && Side(a, b, at) >= 0 && Side(b, c, at) >= 0 && Side(c, a, at) >= 0)));
            Assert.Equal(Pictures.Points(14, 14).Where(IsInside), ConvexHull.Fill(points));
        }
    }

    private static FoundLayers Found(Raster sample) => FoundLayers.Of(Pictures.PlanOf(sample), Pictures.NewJob());

    /// <summary>Intersection over union.</summary>
    private static double Agreement(Plane<byte> found, Raster truth)
    {
        var wanted = MaskReader.Read(truth, false, "truth");
        return (double)Masks.Both(found, wanted).Pixels.Count(Masks.On) / Masks.Either(found, wanted).Pixels.Count(Masks.On);
    }
}
