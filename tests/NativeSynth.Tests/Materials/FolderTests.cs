using System.Numerics;

namespace NativeSynth.Tests.Materials;

public class FolderTests : Scratch
{
    [Theory]
    [InlineData("rough_metal_diff_1k.jpg Color, rough_metal_arm_1k.jpg Packed, rough_metal_disp_1k.png Height, rough_metal_nor_dx_1k.exr Normal DirectX, "
        + "rough_metal_nor_gl_1k.exr Normal OpenGl, rough_metal_rough_1k.exr Roughness")]
    [InlineData("Metal01_1K-JPG_Color.jpg Color, Metal01.png, Metal01_1K-JPG_AmbientOcclusion.jpg Occlusion, Metal01_1K-JPG_Displacement.jpg Height, "
        + "Metal01_1K-JPG_NormalDX.jpg Normal DirectX, Metal01_1K-JPG_NormalGL.jpg Normal OpenGl")]
    [InlineData("xy4_2K_Albedo.jpg Color, xy4_2K_AO.jpg Occlusion, xy4_2K_Cavity.jpg Other, xy4_2K_Normal.jpg Normal OpenGl, xy4_Preview.png")]
    [InlineData("Wall_BaseColor.png Color, Wall_Emissive.png Emission, Wall_ID.png Ids, Wall_Metallic.png Metalness, Wall_Normal_DirectX.png Normal DirectX")]
    [InlineData("Cobble_COL_2K_METALNESS.png Color, Cobble_DISP16_2K_METALNESS.png Height, Cobble_METALNESS_2K_METALNESS.png Metalness, "
        + "Cobble_NRM_2K_METALNESS.png Normal OpenGl, Cobble_Preview1.png")]
    [InlineData("Cloth_COL_VAR1_1K.jpg Color, Cloth_COL_VAR2_1K.jpg Color, Cloth_OBJECTID_1K.png Ids")]
    [InlineData("wall_basecolor.png Color, wall_diffuse.png Color, wall_glossiness.png Other")]
    [InlineData("Rock_044_BaseColor.jpg Color, Material_1705.jpg, Rock_044_OCC.jpg Occlusion")]
    [InlineData("Wall_BaseMap.png Color, Wall_MaskMap.png Other, Wall_OcclusionMap.png Occlusion")]
    [InlineData("Wall_AlbedoTransparency.png Color, Wall_MetallicSmoothness.png Other")]
    [InlineData("T_Rock_BC.png Color, T_Rock_H.png Height, T_Rock_ORM.png Packed")]
    [InlineData("mask_color.png Color, mask_ao.png Occlusion, mask_height.png Height")]
    [InlineData("color.png Color, ao-rough-metal.png Packed, specular_color.png Other")]
    public void Each_source_s_names_are_understood(string expected)
    {
        string[] files = expected.Split(", ");
        Array.ForEach(files, file => (file.Contains(" Normal") ? Normals(!file.EndsWith('X')) : Pictures.Noise(64, 64)).Save(PathOf(file.Split(' ')[0])));
        var material = Material.Load(Folder);
        Assert.Equal(files.Where(file => file.Contains(' ')), material.Maps.Select(map => $"{map.Name} {map.Role} {map.Normals}".Replace(" None", "")));
        Assert.Equal(files.Length, material.Report.Count);
    }

    [Theory]
    [InlineData(true, NormalConvention.OpenGl)]
    [InlineData(false, NormalConvention.DirectX)]
    public void The_curl_tells_a_convention_that_the_name_does_not(bool greenUp, NormalConvention convention) => Assert.Equal(
        convention, Material.Of([Raster.Decode(Normals(greenUp).Encoded(), "a_normal.png"), Raster.Decode(Normals(true).Encoded(), "a.png")]).Maps[1].Normals);

    [Theory]
    [InlineData("a_diff.png", "b_albedo.png")]
    [InlineData("a_rough.png", "a_height.png")]
    public void The_colours_of_two_surfaces_or_none_are_listed(params string[] names)
    {
        Array.ForEach(names, name => Pictures.Noise(20, 20).Save(PathOf(name)));
        Refuse("synth . -o out", names);
        Assert.False(Directory.Exists(PathOf("out")));
    }

    [Fact]
    public void A_single_map_with_data_in_its_alpha_comes_out_as_in_a_folder()
    {
        Directory.CreateDirectory(PathOf("set"));
        Pictures.Sample("gravel").Save(PathOf("set/color.png"));
        Pictures.Noise(256, 256, channels: 4).Save(PathOf("set/MaskMap.png"));
        const string Single = "set/color.png --with set/MaskMap.png";
        foreach (string job in new[] { "synth {0} --blend on --save-map grown.nsmap", "prepare {0} --width 100" })
        {
            Succeed($"{string.Format(null, job, "set")} -o whole.png --quiet");
            Succeed($"{string.Format(null, job, Single)} -o data.png --data-alpha set/MaskMap.png");
            Succeed($"{string.Format(null, job, Single)} -o opacity.png");
            Pictures.AssertSame(Load("whole_MaskMap.png"), Load("data_MaskMap.png"));
            Assert.NotEqual(Load("data_MaskMap.png").Bytes(), Load("opacity_MaskMap.png").Bytes());
        }

        Succeed("apply grown.nsmap set/MaskMap.png -o applied.png --alpha-is-data");
        Succeed("apply grown.nsmap set -o whole.png --quiet");
        Pictures.AssertSame(Load("whole_MaskMap.png"), Load("applied.png"));
        Refuse("synth set/color.png -o out.png --data-alpha set/MaskMap.png", "--data-alpha", "--with");
    }

    [Fact]
    public void A_folder_keeps_its_names_and_depths_and_data_is_written_without_loss_or_not_at_all()
    {
        Pictures.Noise(64, 64).Save(PathOf("a_color.jpg"));
        Pictures.Noise(64, 64, 1, PixelDepth.Bits16).Save(PathOf("a_height.png"));
        Normals(greenUp: false).Save(PathOf("a_normal.jpg"));
        var outcome = Run("synth . -o out --size 80 --rotate");
        Assert.Matches("(?s)a_height.png: height, which guides.*a_normal.jpg: normal, DirectX by its slopes", outcome.Errors);

        var material = Material.Load(Folder);
        var map = Synthesizer.Synthesize(material.Color, new() { Width = 80, Height = 80, Rotate = true, Guides = material.Guides }).Map;
        var made = material.Apply(map).Maps;
        Assert.Equal(["a_color.jpg", "a_height.png", "a_normal.png"], made.Select(each => each.Name));
        Assert.All(made.Skip(1), each => Pictures.AssertSame(each.Image, Load($"out/{each.Name}")));

        Directory.CreateDirectory(PathOf("blocked/a_normal.png"));
        Assert.Equal(2, Run("tile . -o blocked").ExitCode);
        Assert.Empty(Directory.GetFiles(PathOf("blocked")));
    }

    [Theory]
    [InlineData("a_normal.png", NormalConvention.None, NormalConvention.DirectX)]
    [InlineData("a_normal_gl.png", NormalConvention.None, NormalConvention.DirectX)]
    [InlineData("a_normal.png", NormalConvention.OpenGl, NormalConvention.OpenGl)]
    public void The_height_tells_the_convention_where_the_curl_cannot_and_the_option_overrules_it(
        string name, NormalConvention option, NormalConvention expected)
    {
        var planks = Pictures.Grey(64, 64, (_, y) => 0.5f + MathF.Sin(y / 3f) / 4);
        var normals = Pictures.Draw(128, 128, 3, PixelDepth.Bits8, (_, y) =>
            new Vector4(Vector3.Normalize(new(0, -MathF.Cos(y / 6f), 2)) / 2 + new Vector3(0.5f), 0));
        var material = Material.Of([planks.Named("a_color.png"), planks.Named("a_height.png"), normals.Named(name)], new() { Normals = option });
        Assert.Equal(expected, material.Maps[2].Normals);
    }

    [Theory]
    [InlineData("a_BumpMap.png", false)]
    [InlineData("a_unheard_of.png", false)]
    [InlineData("slopes.png", true)]
    public void A_normal_map_is_known_by_its_pixels_and_is_turned(string name, bool lacksZ)
    {
        var normals = Hills.Map(3, (x, y) => Hills.Normal(x, y) * new Vector4(1, 1, lacksZ ? 0 : 1, 1));
        var made = Turned(Material.Of([Hills.Colours().Named("a_color.png"), normals.Named(name)]));
        Assert.InRange(Hills.Agreement(made.Of(MapRole.Normal), made.Color), 0.85, 1);
    }

    [Fact]
    public void A_height_in_alpha_guides_and_has_no_cliffs_and_a_roughness_in_alpha_is_not_turned()
    {
        var colour = Hills.Map(4, (x, y) => Hills.Colour(x, y) with { W = Hills.Level(x, y) });
        var normals = Hills.Map(4, (x, y) => Hills.Normal(x, y) with { W = 0.25f });
        var material = Material.Of([colour.Named("rock_alb_ht.png"), normals.Named("rock_nrm_rgh.png")]);
        Assert.Equal(colour.Values().Select(pixel => pixel.W), material.Guides[0].Values().Select(pixel => pixel.X));

        var made = Turned(material);
        static float Steepest(Raster picture) =>
            picture.Points().Max(at => Math.Abs(picture.Get(at.X, at.Y).W - picture.Get((at.X + 1) % picture.Width, at.Y).W));
        Assert.InRange(Steepest(made.Color), 0, 1.3f * Steepest(colour));
        Assert.InRange(Hills.Agreement(made.Of(MapRole.Normal), made.Color, channel: 3), 0.93, 1);
        Assert.All(made.Of(MapRole.Normal).Values(), pixel => Assert.Equal(0.25f, pixel.W, 0.003f));
        made.Save(Folder);
        Pictures.AssertSame(made.Color, Load("rock_alb_ht.png"));
    }

    [Theory]
    [InlineData("w_MaskMap.png")]
    [InlineData("w_unheard_of.png")]
    public void Data_in_alpha_does_not_move_the_other_channels(string name)
    {
        var four = Hills.Map(4, (x, y) => new(Hills.Level(x, y), Hills.Level(y, x), 0.2f, x / 8 % 2));
        var three = Hills.Map(3, four.Get);
        var material = Material.Of([Hills.Colours().Named("w_Albedo.png"), four.Named(name), three.Named("w_without.png")]);
        var made = material.Apply(Synthesizer.Synthesize(material.Color, new() { Blend = Blending.On }).Map).Maps;
        Assert.Equal(made[2].Image.Values(), made[1].Image.Values().Select(pixel => pixel with { W = 0 }));
    }

    [Fact]
    public void A_scan_s_lean_does_not_turn_with_its_patches()
    {
        var leaning = Hills.Map(3, (x, y) => Hills.Normal(x, y) + new Vector4(0.07f, 0, 0, 0));
        var made = Turned(Material.Of([Hills.Colours().Named("a_color.png"), leaning.Named("a_normal.png")])).Of(MapRole.Normal);
        var means = made.Points().GroupBy(at => (at.X / 64, at.Y / 64)).Select(block => block.Average(at => made.Get(at.X, at.Y).X));
        Assert.All(means, mean => Assert.Equal(0.57f, mean, 0.025f));
    }

    [Fact]
    public void Materials_of_either_convention_go_into_one_job()
    {
        Material With(bool greenUp) => Material.Of([Hills.Colours().Named("a_color.png"), Hills.Normals(greenUp).Named("a_normal.png")]);
        var (first, second) = (With(greenUp: true), With(greenUp: false));
        Assert.InRange(Pictures.MeanDifference(first.Maps[1].Image, second.Counterpart(first, first.Maps[1]).Image), 0, 0.001);
    }

    [Fact]
    public void A_role_overrules_a_guess_and_a_wrong_one_lists_the_known()
    {
        Hills.Colours().Save(PathOf("one.png"));
        Hills.Heights().Save(PathOf("two_rough.png"));
        Hills.Normals().Save(PathOf("three.png"));
        Refuse("tile . -o out", "--role");
        Refuse("tile . -o out --role one.png=paint", "--role", "'paint'", "normal-dx", "mask-map");
        Refuse("tile . -o out --role four.png=color", "--role", "four.png", "three.png");
        var outcome = Run("tile . -o out --role one.png=color --role two_rough.png=height --role three.png=normal-dx");
        Assert.Matches("(?s)three.png: normal.*DirectX as given.*two_rough.png: height, as given, which guides", outcome.Errors);
    }

    [Fact]
    public void A_colour_that_is_written_as_jpeg_unasked_gets_a_warning()
    {
        Hills.Colours().Save(PathOf("a_diff.jpg"));
        Assert.Contains("warning: out/a_diff.jpg: is written as JPEG", Run("tile . -o out").Errors);
        Assert.DoesNotContain("warning", Run("tile . -o asked --quality 95").Errors);
        Assert.Contains("JPEG", Assert.Single(Material.Load(Folder).Save(PathOf("saved"))));
    }

    private static Material Turned(Material material) => material.Apply(Synthesizer.Synthesize(
        material.Color, new() { Width = 256, Height = 256, Tiling = Tiling.Both, Rotate = true, Guides = material.Guides }).Map);

    /// <summary>Of the surface sin(x / 5) sin(y / 7).</summary>
    private static Raster Normals(bool greenUp) => Pictures.Draw(64, 64, 3, PixelDepth.Bits8, (x, y) =>
    {
        float across = MathF.Cos(x / 5f) * MathF.Sin(y / 7f) / 5, down = MathF.Sin(x / 5f) * MathF.Cos(y / 7f) / 7;
        return new Vector4(Vector3.Normalize(new(-across, greenUp ? down : -down, 0.3f)) / 2 + new Vector3(0.5f), 0);
    });
}
