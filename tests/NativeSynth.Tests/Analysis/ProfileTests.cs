using System.Text.Json;
using NativeSynth.Analysis;

namespace NativeSynth.Tests.Analysis;

public class ProfileTests : Scratch
{
    [Theory]
    [InlineData("gravel", 0, false, FeatureDetector.Edges)]
    [InlineData("grass", 0, false, FeatureDetector.Edges)]
    [InlineData("cells", 1, false, FeatureDetector.Ridges)]
    [InlineData("contours", 1, false, FeatureDetector.Ridges)]
    [InlineData("rings", 1, true, FeatureDetector.Ridges)]
    [InlineData("leaves", 1, true, FeatureDetector.Ridges)]
    public void Noise_and_JPEG_do_not_change_the_plan(string name, float drawn, bool isRigid, FeatureDetector detector)
    {
        var clean = Pictures.Sample(name);
        var patch = PatchOf(Pictures.PlanOf(clean));
        Assert.All([clean, clean.Noisy(3), clean.Noisy(6), clean.AsJpeg(75)], sample =>
        {
            var plan = Pictures.PlanOf(sample);
            Assert.Equal((drawn, isRigid, detector), (plan.Drawn, plan.KeepsElementsRigid, plan.Effort.Detector));
            Assert.InRange(PatchOf(plan).Width - patch.Width, -2, 2);
        });
    }

    [Theory]
    [InlineData("gravel")]
    [InlineData("bricks")]
    [InlineData("discs")]
    [InlineData("grid")]
    public void A_masked_sample_is_measured_as_its_crop_is(string name)
    {
        var sample = Pictures.Sample(name);
        var masked = Pictures.PlanOf(sample, Pictures.Mask(256, 256, (x, y) => x >= 128 && y < 128));
        var cropped = Pictures.PlanOf(sample.Crop(new Box(128, 0, 128, 128)));
        Assert.Equal((cropped.Profile.Grain, cropped.Profile.Repeat?.Basis, PatchOf(cropped)), (masked.Profile.Grain, masked.Profile.Repeat?.Basis, PatchOf(masked)));
        Assert.Equal((cropped.Drawn, cropped.Lined, cropped.KeepsElementsRigid), (masked.Drawn, masked.Lined, masked.KeepsElementsRigid));
    }

    [Fact]
    public void What_a_mask_hides_changes_nothing()
    {
        static bool IsUsable(int x, int y) => float.Hypot(x - 150, y - 110) > 40;
        var bricks = Pictures.Sample("bricks");
        Raster Grown(Func<int, int, float> hidden) => Synthesizer.Synthesize(
            Pictures.Grey(256, 256, (x, y) => IsUsable(x, y) ? bricks.Get(x, y).X : hidden(x, y)),
            new() { Width = 300, Height = 300, SourceMasks = [Pictures.Mask(256, 256, IsUsable)] }).Image;
        Pictures.AssertSame(Grown((_, _) => 0), Grown((x, _) => x % 2));
    }

    [Fact]
    public void The_order_of_the_samples_does_not_matter()
    {
        Raster gravel = Pictures.Sample("gravel"), cells = Pictures.Sample("cells");
        Pictures.AssertSame(Synthesizer.Synthesize([gravel, cells]).Image, Synthesizer.Synthesize([cells, gravel]).Image);
    }

    [Fact]
    public void A_lattice_counts_only_if_every_sample_has_it()
    {
        Raster grid = Pictures.Sample("grid"), gravel = Pictures.Sample("gravel");
        Assert.Null(new Exemplar([grid, gravel]).Profile.Lattice);
        Assert.Equal(new Lattice(16, 0, 0, 16), new Exemplar([grid, grid.Crop(new Box(5, 9, 200, 180))]).Profile.Lattice);
    }

    [Fact]
    public void A_poor_sample_is_told_why()
    {
        var gravel = Pictures.Sample("gravel");
        (Raster Sample, Raster[] Masks, string Cause)[] cases =
        [
            (Pictures.Grey(99, 99, (_, _) => 0.3f), [], "one flat colour"),
            (gravel.Crop(new Box(0, 0, 20, 200)), [], "only 20 px"),
            (gravel, [Pictures.Mask(256, 256, (_, y) => y % 12 < 6)], "its mask leaves room"),
            (Pictures.Sample("leaves").Crop(new Box(40, 40, 70, 70)), [], "fewer than 3 fit"),
            (Pictures.Grey(256, 256, (x, y) => gravel.Get(x, y).X * (x < 128 ? 0.3f : 1)), [], "light is uneven"),
            (Prints.Weave(Prints.Bases["oblique"], bend: 11), [], "pattern is bent"),
        ];
        Assert.All(cases, each => Assert.Contains(each.Cause, Assert.Single(new Exemplar(each.Sample, new() { SourceMasks = each.Masks }).Profile.Warnings)));

        // The broad layer takes care of a slow change, but not of a shadow's edge.
        Assert.Empty(new Exemplar(Pictures.Grey(256, 256, (x, y) => gravel.Get(x, y).X * (0.2f + x / 250f))).Profile.Warnings);
        Assert.All(["gravel", "grass", "bricks", "garden", "cells", "leaves"], name => Assert.Empty(new Exemplar(Pictures.Sample(name)).Profile.Warnings));
    }

    [Fact]
    public void Inspect_prints_words_or_JSON()
    {
        Assert.Matches("(?s)lattice: +16,0 and 0,16\n.*patch: +112x112", Run("inspect samples/grid.png").Output);
        var bricks = JsonDocument.Parse(Run("inspect samples/bricks.png --json --patch 50").Output).RootElement;
        Assert.Equal(JsonValueKind.Null, bricks.GetProperty("lattice").ValueKind);
        Assert.Equal(22, bricks.GetProperty("courses")[1].GetDouble(), 0.2);
        Assert.Equal([50, 50], bricks.GetProperty("patch").EnumerateArray().Select(side => side.GetInt32()));
        Refuse("inspect missing.png", "missing.png", "no such file");
    }

    private static PatchGeometry PatchOf(Plan plan) => plan.ChoosePatch(null, [default], Pictures.NewJob());
}
